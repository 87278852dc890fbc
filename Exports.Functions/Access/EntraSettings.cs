using Exports.Functions.Settings;

namespace Exports.Functions.Access;

public sealed class EntraSettings : ISettings
{
    /// <summary>Stands for that tenant's v2 and v1 authorities.</summary>
    public string? TenantId { get; init; }

    /// <summary>Further OpenID Connect authorities, such as an External ID tenant for customers.</summary>
    public string? Authorities { get; init; }

    /// <summary>The API's client id, and its application ID URI for v1 tokens.</summary>
    public string? Audiences { get; init; }

    /// <summary>The web app's own registration.</summary>
    public string? ClientId { get; init; }

    /// <summary>What the web app asks for, such as api://exports/access.</summary>
    public string? Scope { get; init; }

    public string CustomerClaim { get; init; } = "customer";

    public string EmailClaim { get; init; } = "email";

    public string OperatorRole { get; init; } = "Exports.Operator";

    public string SalesRole { get; init; } = "Exports.Sales";

    public string ServiceRole { get; init; } = "Exports.Service";

    public string CustomerRole { get; init; } = "Exports.Customer";

    /// <summary>The web app signs in at the first.</summary>
    public IReadOnlyList<string> AllAuthorities() =>
        [
            .. SettingsReader.Split(Authorities).Select(authority => authority.TrimEnd('/')),
            .. TenantId is null
                ? []
                : new[]
                {
                    $"https://login.microsoftonline.com/{TenantId}/v2.0",
                    $"https://login.microsoftonline.com/{TenantId}",
                },
        ];

    public IEnumerable<Rule> Rules() =>
        [
            new(
                TenantId is null || Guid.TryParse(TenantId, out _),
                nameof(TenantId),
                "must be a tenant's id, which is a GUID"
            ),
            new(
                AllAuthorities()
                    .All(authority =>
                        Uri.TryCreate(authority, UriKind.Absolute, out var url)
                        && (url.Scheme == "https" || (url.Scheme == "http" && url.IsLoopback))
                    ),
                nameof(Authorities),
                "must list https addresses"
            ),
            new(
                AllAuthorities().Count == 0 || SettingsReader.Split(Audiences).Length > 0,
                nameof(Audiences),
                "is needed to check tokens"
            ),
            new(
                ClientId is null || (Scope is not null && AllAuthorities().Count > 0),
                nameof(ClientId),
                "needs Scope, and TenantId or Authorities"
            ),
        ];
}
