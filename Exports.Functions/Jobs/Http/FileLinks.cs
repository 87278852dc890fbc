using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Exports.Functions.Http;
using Exports.Functions.Settings;
using Exports.Functions.Storage;

namespace Exports.Functions.Jobs;

/// <summary>Expiring links that need no sign-in. Each opens one file of one job.</summary>
public sealed class FileLinks(string baseUrl, string signingKey, TimeSpan lifetime, TimeProvider clock)
{
    public string BaseUrl => baseUrl;

    /// <summary>Reads the settings now, so that a wrong one stops the start.</summary>
    public static Func<IServiceProvider, FileLinks> From(IConfiguration configuration)
    {
        var settings = configuration.GetSection("Links").Read<LinkSettings>();
        var baseUrl = settings.BaseUrl?.AbsoluteUri.TrimEnd('/') ?? HostUrl(configuration);
        var key = settings.SigningKey ?? StorageKey(configuration);
        if (key is null)
        {
            throw new SettingException("Links:SigningKey", "is needed when storage is reached without an account key");
        }

        return provider => new FileLinks(baseUrl, key, settings.Lifetime, provider.GetRequiredService<TimeProvider>());
    }

    public (string Url, DateTimeOffset ExpiresAt) Create(string jobId, string file)
    {
        var expires = (clock.GetUtcNow() + lifetime).ToUnixTimeSeconds();
        var signature = SignFile(jobId, file, $"{expires}");

        // The signature is in the query, which the host leaves out of its telemetry.
        var url = $"{baseUrl}/api/files/{jobId}/{Uri.EscapeDataString(file)}?expires={expires}&signature={signature}";
        return (url, DateTimeOffset.FromUnixTimeSeconds(expires));
    }

    /// <exception cref="ProblemException">The link was not made here, or has expired.</exception>
    public void Verify(string jobId, string file, string expires, string signature)
    {
        var expected = Encoding.UTF8.GetBytes(SignFile(jobId, file, expires));
        if (!CryptographicOperations.FixedTimeEquals(expected, Encoding.UTF8.GetBytes(signature)))
        {
            throw new ProblemException(403, "invalidLink", "This link is not valid. Check that it was copied whole.");
        }

        if (!long.TryParse(expires, out var seconds) || seconds < clock.GetUtcNow().ToUnixTimeSeconds())
        {
            throw new ProblemException(
                410,
                "linkExpired",
                "This link has expired. Sign in, or ask the seller, for a new one."
            );
        }
    }

    /// <param name="parts">The first says what is signed, so that no signature serves two purposes.</param>
    internal string Signature(params string[] parts)
    {
        var hash = HMACSHA256.HashData(Encoding.UTF8.GetBytes(signingKey), Encoding.UTF8.GetBytes(Json.Write(parts)));
        return Base64Url.EncodeToString(hash);
    }

    private static string HostUrl(IConfiguration configuration)
    {
        var host = configuration["WEBSITE_HOSTNAME"] ?? "localhost:7071";
        var scheme = new Uri($"http://{host}").IsLoopback ? "http" : "https";
        return $"{scheme}://{host}";
    }

    // A storage account's key is a secret that every instance has. With a managed identity there is none.
    private static string? StorageKey(IConfiguration configuration)
    {
        var connection = configuration[StorageAccount.Setting] ?? "";
        foreach (var part in connection.Split(';'))
        {
            var isAccountKey = part.StartsWith("AccountKey=", StringComparison.OrdinalIgnoreCase);
            var isEmulator = part.StartsWith("UseDevelopmentStorage=", StringComparison.OrdinalIgnoreCase);
            if (isAccountKey || isEmulator)
            {
                return part;
            }
        }

        return null;
    }

    private string SignFile(string jobId, string file, string expires) => Signature("file", jobId, file, expires);
}
