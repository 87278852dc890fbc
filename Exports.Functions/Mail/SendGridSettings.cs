using System.Text.RegularExpressions;
using Exports.Functions.Settings;

namespace Exports.Functions.Mail;

public sealed partial class SendGridSettings : ISettings
{
    /// <summary>Without one, requests that ask for mail are refused.</summary>
    public string? ApiKey { get; init; }

    public Uri? BaseUrl { get; init; }

    public string? From { get; init; }

    public string? ReplyTo { get; init; }

    /// <summary>A dynamic template for the quote mail, in place of the built-in text.</summary>
    public string? TemplateId { get; init; }

    /// <summary>The verification key of the signed Event Webhook.</summary>
    public string? WebhookPublicKey { get; init; }

    /// <summary>The verification key of Inbound Parse's signature.</summary>
    public string? InboundPublicKey { get; init; }

    /// <summary>For basic authentication in Inbound Parse's address, with any user name. While it is changed, two with a comma between them.</summary>
    public string? InboundPassword { get; init; }

    /// <summary>Further requests from one address are held.</summary>
    public int InboundRepliesPerHour { get; init; } = 20;

    /// <summary>How long to wait for an event about a mail whose fate is unknown, before sending it again.</summary>
    public TimeSpan SettleWindow { get; init; } = TimeSpan.FromMinutes(10);

    /// <summary>Base64 adds a third, and many mailboxes take no more than 20 MB.</summary>
    public int MaxAttachmentBytes { get; init; } = 10 * 1024 * 1024;

    public IEnumerable<Rule> Rules() =>
        [
            Rule.WebAddress(BaseUrl, nameof(BaseUrl)),
            new(
                ApiKey is null || (From is not null && EmailAddress.IsValid(From)),
                nameof(From),
                "must be the email address that mail comes from"
            ),
            new(ReplyTo is null || EmailAddress.IsValid(ReplyTo), nameof(ReplyTo), "must be an email address"),
            new(
                TemplateId is null || DynamicTemplateId().IsMatch(TemplateId),
                nameof(TemplateId),
                "must be a dynamic template's id: d- and 32 hex digits"
            ),
            new(
                WebhookPublicKey is null || EventSignature.IsKey(WebhookPublicKey),
                nameof(WebhookPublicKey),
                "must be the Event Webhook's verification key"
            ),
            new(
                InboundPublicKey is null || EventSignature.IsKey(InboundPublicKey),
                nameof(InboundPublicKey),
                "must be Inbound Parse's verification key"
            ),
            Rule.Between(InboundRepliesPerHour, 0, 10_000, nameof(InboundRepliesPerHour)),
            Rule.Between(SettleWindow, TimeSpan.Zero, TimeSpan.FromHours(24), nameof(SettleWindow)),
            Rule.Between(MaxAttachmentBytes, 0, 21_000_000, nameof(MaxAttachmentBytes)),
        ];

    [GeneratedRegex(@"^d-[0-9a-f]{32}\z")]
    private static partial Regex DynamicTemplateId();
}
