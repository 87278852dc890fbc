[assembly: AssemblyFixture(typeof(Shared))]

// Most tests wait on other processes, so more run at once than there are cores.
[assembly: CollectionBehavior(MaxParallelThreads = 3)]

namespace Exports.Functions.Tests.Support;

/// <summary>One running app for the tests that need no settings of their own. It starts on first use.</summary>
public sealed class Shared : IAsyncDisposable
{
    private static readonly Lazy<Task<RunningApp>> Running = new(() =>
        RunningApp.StartAsync(new() { ["Cors__Origins"] = "https://shop.example.com" })
    );

    public Shared() => ApiClient.Inspect = ApiDescription.Check;

    /// <summary>Has the sample price list. Tests keep apart by using customers and recipients of their own.</summary>
    public static Task<RunningApp> AppAsync() => Running.Value;

    public static string Unique(string prefix) => prefix + Guid.NewGuid().ToString("N")[..10];

    /// <summary>Skips a test whose outside tool is missing, except in CI, which installs them all.</summary>
    public static string Require(string? tool, string what)
    {
        Assert.SkipWhen(tool is null && Environment.GetEnvironmentVariable("CI") is null, $"{what} is not installed.");
        return tool ?? throw new InvalidOperationException($"CI must install {what}.");
    }

    public async ValueTask DisposeAsync()
    {
        if (Running is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
        {
            await (await Running.Value).DisposeAsync();
        }
    }
}
