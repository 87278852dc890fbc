using System.Diagnostics;

namespace Exports.Functions.Tests.Support;

/// <summary>oauth2-mock-server, as a process of its own.</summary>
public sealed class Issuer(Process process, string url) : IDisposable
{
    public const string Audience = "api://exports";

    public string Url => url;

    public static async Task<Issuer> StartAsync(object? signInClaims = null, params string[] keyAndCertificate)
    {
        var start = new ProcessStartInfo(
            "node",
            [
                Repository.PathOf("tools/issuer.mjs"),
                JsonSerializer.Serialize(signInClaims ?? new { }),
                .. keyAndCertificate,
            ]
        )
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        var process = Process.Start(start)!;
        return new Issuer(
            process,
            await process.StandardOutput.ReadLineAsync()
                ?? throw new InvalidOperationException("The issuer did not start.")
        );
    }

    /// <summary>A good operator's token, but for the claims given.</summary>
    public async Task<string> TokenAsync(params (string Name, object? Value)[] changes)
    {
        var claims = new Dictionary<string, object?>
        {
            ["aud"] = Audience,
            ["sub"] = "someone",
            ["roles"] = new[] { "Exports.Operator" },
        };
        Array.ForEach(changes, change => claims[change.Name] = change.Value);
        return (await new ApiClient(url, null).PostAsync("/mint", claims)).Text;
    }

    public Task RotateKeyAsync() => new ApiClient(url, null).PostAsync("/rotate");

    public void Dispose()
    {
        process.StandardInput.Close();
        process.Dispose();
    }
}
