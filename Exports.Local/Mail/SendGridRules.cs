using System.Buffers.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Exports.Local.Mail;

/// <summary>What SendGrid documents that it refuses, so that a mail which arrives here would be accepted there.</summary>
internal static partial class SendGridRules
{
    public const int MaxBytes = 30_000_000;

    public static IEnumerable<(string Field, string Message)> Violations(SendRequest mail)
    {
        var parts = mail.Personalizations ?? [];
        var content = mail.Content ?? [];
        var attachments = mail.Attachments ?? [];
        var templated = mail.TemplateId is not null;
        var dynamic = mail.TemplateId?.StartsWith("d-", StringComparison.Ordinal) == true;
        (bool Holds, string Field, string Message)[] rules =
        [
            (
                parts.Count > 0 && parts.All(part => part.To?.Count > 0),
                "personalizations",
                "Each of at least one personalization needs a recipient."
            ),
            (mail.Recipients.All(Email().IsMatch), "personalizations.to", "Does not contain a valid address."),
            (mail.Recipients.Count() <= 1000, "personalizations", "There are more than 1,000 recipients."),
            (
                parts.All(part =>
                    part.Everyone.CountBy(address => $"{address.Email}", StringComparer.OrdinalIgnoreCase)
                        .All(uses => uses.Value == 1)
                ),
                "personalizations",
                "An address may stand only once in to, cc and bcc."
            ),
            (Email().IsMatch(mail.From?.Email ?? ""), "from.email", "Does not contain a valid address."),
            (
                mail.ReplyTo is null || Email().IsMatch(mail.ReplyTo.Email ?? ""),
                "reply_to.email",
                "Does not contain a valid address."
            ),
            (
                templated || parts.All(part => !string.IsNullOrEmpty(part.Subject ?? mail.Subject)),
                "subject",
                "A subject is required without a template."
            ),
            (templated || content.Count > 0, "content", "Content is required without a template."),
            (
                content.All(part => part is { Type.Length: > 0, Value.Length: > 0 }),
                "content",
                "Each part needs a type and a value."
            ),
            (
                content
                    .Select(part =>
                        part.Type switch
                        {
                            "text/plain" => 0,
                            "text/html" => 1,
                            _ => 2,
                        }
                    )
                    .ToList()
                    is var order
                    && order.SequenceEqual(order.Order()),
                "content",
                "text/plain must come first, then text/html."
            ),
            (!templated || TemplateId().IsMatch(mail.TemplateId!), "template_id", "Is not a valid template id."),
            (
                !dynamic || parts.All(part => part.Substitutions is null),
                "personalizations.substitutions",
                "Substitutions may not be used with a dynamic template."
            ),
            (mail.Attachments is not [], "attachments", "If present, it must hold an attachment."),
            (
                attachments.All(file => file.Content is { Length: > 0 } && Base64.IsValid(file.Content)),
                "attachments.content",
                "Must be base64."
            ),
            (
                attachments.All(file => file.Filename is { Length: > 0 } name && !name.AsSpan().ContainsAny(";,\r\n")),
                "attachments.filename",
                "Is required, and may not hold semicolons, commas or line breaks."
            ),
            (
                parts.All(part =>
                    JsonSerializer.SerializeToUtf8Bytes(new[] { part.CustomArgs, mail.CustomArgs }).Length <= 10_000
                ),
                "custom_args",
                "May not exceed 10,000 bytes."
            ),
        ];
        return rules.Where(rule => !rule.Holds).Select(rule => (rule.Field, rule.Message));
    }

    [GeneratedRegex(@"^[^\s@<>,;]+@[^\s@<>,;]+\.[^\s@<>,;.]+\z")]
    private static partial Regex Email();

    [GeneratedRegex(@"^(d-[0-9a-f]{32}|[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12})\z")]
    private static partial Regex TemplateId();
}
