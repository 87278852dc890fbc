using Exports.Functions.Http;
using Exports.Functions.Mail;
using Exports.Functions.Settings;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Exports.Functions.Access;

/// <summary>Checks access tokens against their issuer's OpenID metadata, and maps their app roles to ours.</summary>
public sealed class TokenValidator(EntraSettings settings, IHttpClientFactory clients, TimeProvider clock)
{
    private static readonly TimeSpan ClockSkew = TimeSpan.FromMinutes(1);

    private readonly JsonWebTokenHandler handler = new();
    private readonly TokenIssuer[] issuers =
    [
        .. settings.AllAuthorities().Select(authority => new TokenIssuer(authority, clients, clock)),
    ];

    /// <summary>Null when the token is not valid.</summary>
    public async Task<Caller?> ValidateAsync(string text)
    {
        if (issuers.Length == 0 || Parse(text) is not { } token)
        {
            return null;
        }

        var metadata = await Task.WhenAll(issuers.Select(issuer => issuer.MetadataAsync(token.Issuer, token.Kid)));
        if (metadata.FirstOrDefault(candidate => candidate?.Issuer == token.Issuer) is not { } trusted)
        {
            return metadata.Contains(null)
                ? throw Problem.Unavailable("The sign-in service cannot be reached. Try again shortly.")
                : null;
        }

        var now = clock.GetUtcNow().UtcDateTime;
        var result = await handler.ValidateTokenAsync(
            token,
            new TokenValidationParameters
            {
                ValidIssuer = trusted.Issuer,
                ValidAudiences = SettingsReader.Split(settings.Audiences),
                IssuerSigningKeys = trusted.SigningKeys,
                ValidAlgorithms = [SecurityAlgorithms.RsaSha256],
                LifetimeValidator = (notBefore, expires, _, _) =>
                    expires > now - ClockSkew && !(notBefore > now + ClockSkew),
            }
        );
        return result.IsValid ? ToCaller(token) : null;
    }

    private JsonWebToken? Parse(string text)
    {
        try
        {
            return handler.ReadJsonWebToken(text);
        }
        catch (Exception error) when (error is ArgumentException or SecurityTokenException)
        {
            return null;
        }
    }

    private Caller? ToCaller(JsonWebToken token)
    {
        string? Claim(string name) =>
            token.Claims.FirstOrDefault(claim => claim.Type == name && !string.IsNullOrWhiteSpace(claim.Value))?.Value;
        bool Has(string role) => token.Claims.Any(claim => claim.Type == "roles" && claim.Value == role);

        // Tenant and object id are the same in v1 and v2 tokens, where issuer and subject are not.
        var id =
            Claim("tid") is { } tenant && Claim("oid") is { } user ? $"{tenant}/{user}"
            : Claim("sub") is { } subject ? $"{token.Issuer}/{subject}"
            : null;
        if (id is null)
        {
            return null;
        }

        var role =
            Has(settings.OperatorRole) ? Role.Operator
            : Has(settings.SalesRole) ? Role.Sales
            : Has(settings.ServiceRole) ? Role.Service
            : Has(settings.CustomerRole) ? Role.Customer
            : throw Problem.Forbidden("You are signed in, but have no role in this app. Ask the seller for one.");
        var customer =
            role != Role.Customer
                ? null
                : Claim(settings.CustomerClaim)
                    ?? throw Problem.Forbidden(
                        "Your sign-in does not say which customer you are. Ask the seller to add it."
                    );
        return new Caller(
            $"token:{id}",
            Claim("name") ?? customer ?? role.Name(),
            role,
            customer,
            Claim(settings.EmailClaim) is { } email && EmailAddress.IsValid(email) ? email : null
        );
    }
}
