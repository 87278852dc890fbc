using System.Buffers.Text;
using Exports.Functions.Settings;

namespace Exports.Functions.Events;

public sealed class WebhookSettings : ISettings
{
    private const string SecretPrefix = "whsec_";

    public Uri? Url { get; init; }

    /// <summary>As Standard Webhooks has it: whsec_ and base64.</summary>
    public string? Secret { get; init; }

    /// <summary>Sends a token of the app's managed identity for this audience, instead of a signature or beside it.</summary>
    public string? Audience { get; init; }

    /// <summary>The types of event wanted, each whole or ending in *.</summary>
    public string Types { get; init; } = EventTypes.Default;

    public byte[]? SigningKey() =>
        Secret?[(Secret.StartsWith(SecretPrefix, StringComparison.Ordinal) ? SecretPrefix.Length : 0)..] is { } encoded
        && Base64.IsValid(encoded)
            ? Convert.FromBase64String(encoded)
            : null;

    public IEnumerable<Rule> Rules() =>
        [
            EventTypes.Rule(Types),
            new(Url is not null, nameof(Url), "is missing"),
            Rule.WebAddress(Url, nameof(Url)),
            new(Secret is not null || Audience is not null, nameof(Secret), "is needed, unless Audience is set"),
            new(
                Secret is null || SigningKey()?.Length >= 24,
                nameof(Secret),
                "must be whsec_ and the base64 of at least 24 bytes"
            ),
        ];
}

public sealed class EventGridSettings : ISettings
{
    /// <summary>Of a topic that takes the CloudEvents 1.0 schema.</summary>
    public Uri? Endpoint { get; init; }

    /// <summary>Without one, the managed identity is used.</summary>
    public string? Key { get; init; }

    /// <summary>The types of event wanted, each whole or ending in *.</summary>
    public string Types { get; init; } = EventTypes.Default;

    public IEnumerable<Rule> Rules() => [Rule.WebAddress(Endpoint, nameof(Endpoint)), EventTypes.Rule(Types)];
}

/// <summary>Who hears of ended jobs. Only settings name an address, never a request.</summary>
public sealed record EventReceivers(IReadOnlyDictionary<string, WebhookSettings> Webhooks, EventGridSettings EventGrid)
{
    /// <summary>The types that Service Bus wants; null if it gets none.</summary>
    internal string? BusTypes { get; init; }
}
