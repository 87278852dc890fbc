using Exports.Local;

[assembly: AssemblyFixture(typeof(Shared))]

// Most tests wait on other processes, so more run at once than there are cores.
[assembly: CollectionBehavior(MaxParallelThreads = 3)]

namespace Exports.Functions.Tests.Support;

/// <summary>What is too slow to start for each test: one Azurite, and one running app. Both start on first use.</summary>
public sealed class Shared : IAsyncDisposable
{
    private static readonly Lazy<Task<Azurite>> Storage = new(() => Azurite.StartAsync(folder: null, accounts: Enumerable.Range(1, 400).Select(number => $"account{number}")));
    private static readonly Lazy<Task<RunningApp>> Running = new(() => RunningApp.StartAsync(new() { ["Cors__Origins"] = "https://shop.example.com" }));
    private static int accountsUsed;

    /// <summary>Has the sample price list. Tests keep apart by using customers and recipients of their own.</summary>
    public static Task<RunningApp> AppAsync() => Running.Value;

    /// <summary>The connection string of an empty storage account.</summary>
    public static async Task<string> NewStorageAsync() => (await Storage.Value).ConnectionString($"account{Interlocked.Increment(ref accountsUsed)}");

    public static string Unique(string prefix) => prefix + Guid.NewGuid().ToString("N")[..10];

    public async ValueTask DisposeAsync()
    {
        if (Running is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
        {
            await (await Running.Value).DisposeAsync();
        }

        if (Storage.IsValueCreated)
        {
            await (await Storage.Value).DisposeAsync();
        }
    }
}
