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
            if (metadata.Contains(null))
            {
                throw Problem.Unavailable("The sign-in service cannot be reached. Try again shortly.");
            }

            return null;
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

    private static string? ClaimOf(JsonWebToken token, string name) =>
        token.Claims.FirstOrDefault(claim => claim.Type == name && !string.IsNullOrWhiteSpace(claim.Value))?.Value;

    // Tenant and object id are the same in v1 and v2 tokens, where issuer and subject are not.
    private static string? UserIdOf(JsonWebToken token)
    {
        if (ClaimOf(token, "tid") is { } tenant && ClaimOf(token, "oid") is { } user)
        {
            return $"{tenant}/{user}";
        }

        return ClaimOf(token, "sub") is { } subject ? $"{token.Issuer}/{subject}" : null;
    }

    private Caller? ToCaller(JsonWebToken token)
    {
        var id = UserIdOf(token);
        if (id is null)
        {
            return null;
        }

        var role = HighestRoleOf(token);
        var customer = role == Role.Customer ? ClaimOf(token, settings.CustomerClaim) : null;
        if (role == Role.Customer && customer is null)
        {
            throw Problem.Forbidden("Your sign-in does not say which customer you are. Ask the seller to add it.");
        }

        var email = ClaimOf(token, settings.EmailClaim);
        if (email is not null && !EmailAddress.IsValid(email))
        {
            email = null;
        }

        var name = ClaimOf(token, "name") ?? customer ?? role.Name();
        return new Caller($"token:{id}", name, role, customer, email);
    }

    private Role HighestRoleOf(JsonWebToken token)
    {
        (string Claim, Role Role)[] highestFirst =
        [
            (settings.OperatorRole, Role.Operator),
            (settings.SalesRole, Role.Sales),
            (settings.ServiceRole, Role.Service),
            (settings.CustomerRole, Role.Customer),
        ];
        foreach (var candidate in highestFirst)
        {
            if (token.Claims.Any(claim => claim.Type == "roles" && claim.Value == candidate.Claim))
            {
                return candidate.Role;
            }
        }

        throw Problem.Forbidden("You are signed in, but have no role in this app. Ask the seller for one.");
    }
}
