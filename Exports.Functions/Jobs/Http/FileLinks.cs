using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Exports.Functions.Http;
using Exports.Functions.Settings;

namespace Exports.Functions.Jobs;

public sealed class LinkSettings : ISettings
{
    /// <summary>The app's address as its users reach it. Taken from the host, unless a custom domain or gateway is in front.</summary>
    public Uri? BaseUrl { get; init; }

    public string? SigningKey { get; init; }

    public TimeSpan Lifetime { get; init; } = TimeSpan.FromDays(7);

    public IEnumerable<Rule> Rules() =>
        [
            Rule.WebAddress(BaseUrl, nameof(BaseUrl)),
            new(SigningKey is null or { Length: >= 32 }, nameof(SigningKey), "must have at least 32 characters"),
            Rule.Between(Lifetime, TimeSpan.FromSeconds(1), TimeSpan.FromDays(365), nameof(Lifetime)),
        ];
}

/// <summary>Expiring links that need no sign-in. Each opens one file of one job.</summary>
public sealed class FileLinks(string baseUrl, string signingKey, TimeSpan lifetime, TimeProvider clock)
{
    public string BaseUrl => baseUrl;

    public static Func<IServiceProvider, FileLinks> From(IConfiguration configuration)
    {
        var settings = configuration.GetSection("Links").Read<LinkSettings>();
        var host = configuration["WEBSITE_HOSTNAME"] ?? "localhost:7071";
        var baseUrl = settings.BaseUrl?.AbsoluteUri.TrimEnd('/')
            ?? $"{(new Uri($"http://{host}").IsLoopback ? "http" : "https")}://{host}";

        // A storage account's key is a secret that every instance has. With a managed identity there is none.
        var connection = configuration[Storage.StorageAccount.Setting];
        var key = settings.SigningKey
            ?? connection
                ?.Split(';')
                .FirstOrDefault(part =>
                    part.StartsWith("AccountKey=", StringComparison.OrdinalIgnoreCase)
                    || part.StartsWith("UseDevelopmentStorage=", StringComparison.OrdinalIgnoreCase)
                )
            ?? throw new SettingException(
                "Links:SigningKey",
                "is needed when storage is reached without an account key"
            );
        return provider => new FileLinks(baseUrl, key, settings.Lifetime, provider.GetRequiredService<TimeProvider>());
    }

    // The signature is in the query, which the host leaves out of its telemetry.
    public (string Url, DateTimeOffset ExpiresAt) Create(string jobId, string file)
    {
        var expires = (clock.GetUtcNow() + lifetime).ToUnixTimeSeconds();
        return (
            $"{baseUrl}/api/files/{jobId}/{Uri.EscapeDataString(file)}?expires={expires}&signature={Sign(jobId, file, $"{expires}")}",
            DateTimeOffset.FromUnixTimeSeconds(expires)
        );
    }

    public void Verify(string jobId, string file, string expires, string signature)
    {
        if (
            !CryptographicOperations.FixedTimeEquals(
                Encoding.UTF8.GetBytes(Sign(jobId, file, expires)),
                Encoding.UTF8.GetBytes(signature)
            )
        )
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
    internal string Signature(params string[] parts) =>
        Base64Url.EncodeToString(
            HMACSHA256.HashData(Encoding.UTF8.GetBytes(signingKey), Encoding.UTF8.GetBytes(Json.Write(parts)))
        );

    private string Sign(string jobId, string file, string expires) => Signature("file", jobId, file, expires);
}
