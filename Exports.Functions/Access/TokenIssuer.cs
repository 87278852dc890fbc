using Microsoft.IdentityModel.Protocols;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace Exports.Functions.Access;

/// <summary>
/// One authority's metadata and keys. The library's own manager refreshes in the background, which would turn away
/// the first callers after a key rollover; this one lets them wait for the new key.
/// </summary>
internal sealed class TokenIssuer(string authority, IHttpClientFactory clients, TimeProvider clock)
{
    private static readonly TimeSpan MaxAge = TimeSpan.FromHours(1);

    // Anyone can send a token with a made-up key id.
    private static readonly TimeSpan MinAge = TimeSpan.FromSeconds(5);

    private readonly Lock gate = new();
    private Task<OpenIdConnectConfiguration?> latest = Task.FromResult<OpenIdConnectConfiguration?>(null);
    private DateTimeOffset fetchedAt;

    /// <summary>Null when the authority has never been reached.</summary>
    public async Task<OpenIdConnectConfiguration?> MetadataAsync(string issuer, string keyId)
    {
        var known = await FetchIfOlderThan(MaxAge);
        return known is null || (known.Issuer == issuer && !known.SigningKeys.Any(key => key.KeyId == keyId))
            ? await FetchIfOlderThan(MinAge)
            : known;
    }

    private Task<OpenIdConnectConfiguration?> FetchIfOlderThan(TimeSpan age)
    {
        lock (gate)
        {
            if (latest.IsCompleted && clock.GetUtcNow() - fetchedAt > age)
            {
                latest = FetchAsync(latest.Result);
                fetchedAt = clock.GetUtcNow();
            }

            return latest;
        }
    }

    private async Task<OpenIdConnectConfiguration?> FetchAsync(OpenIdConnectConfiguration? lastKnown)
    {
        try
        {
            var documents = new HttpDocumentRetriever(clients.CreateClient(nameof(TokenIssuer)))
            {
                RequireHttps = !new Uri(authority).IsLoopback,
            };
            return await OpenIdConnectConfigurationRetriever.GetAsync(
                $"{authority}/.well-known/openid-configuration",
                documents,
                CancellationToken.None
            );
        }
        catch (Exception error)
            when (error
                    is IOException
                        or ArgumentException
                        or System.Text.Json.JsonException
                        or OperationCanceledException
            )
        {
            return lastKnown;
        }
    }
}
