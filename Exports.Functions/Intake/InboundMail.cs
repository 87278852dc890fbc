using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Exports.Functions.Mail;
using Exports.Functions.Storage;
using Exports.Quoting;
using MimeKit;
using MimeKit.Utils;

namespace Exports.Functions.Intake;

/// <summary>A mail as Inbound Parse posted it: who sent it, whether that is proven, and where it stands in a thread.</summary>
internal sealed partial class InboundMail
{
    private const int MostReferences = 20;

    private readonly ParseForm form;
    private readonly HeaderList headers;

    public InboundMail(ParseForm form)
    {
        (this.form, headers) = (form, form.Headers());
        Sender = OnlyAddress(
            headers
                .Where(header => header.Id == HeaderId.From)
                .Select(header => header.Value)
                .DefaultIfEmpty(form["from"])
                .ToList()
        );
        var references = Ids(headers[HeaderId.References]).Concat(Ids(headers[HeaderId.InReplyTo])).Distinct().ToList();
        Thread = new(
            Wording.Shorten(
                ControlCharacters().Replace(headers[HeaderId.Subject] ?? form["subject"] ?? "", " ").Trim(),
                200
            ),
            Ids(headers[HeaderId.MessageId]).FirstOrDefault(),
            [.. references.Take(1), .. references.Skip(1).TakeLast(MostReferences)]
        );
    }

    /// <summary>In lower case. Null unless From is one valid address.</summary>
    public string? Sender { get; }

    public MailThread Thread { get; }

    /// <summary>By DKIM, or by SPF on the envelope, for just the domain of From. SendGrid's own fields count, never the mail's headers.</summary>
    public bool IsProven =>
        Sender?[Sender.LastIndexOf('@')..] is { } domain
        && (form["from"] is not { } from || OnlyAddress([from]) == Sender)
        && (
            DkimEntry()
                .Matches(form["dkim"] ?? "")
                .Any(entry => entry.Groups[1].Value.Equals(domain, StringComparison.OrdinalIgnoreCase))
            || (
                form["SPF"]?.Trim().ToUpperInvariant() == "PASS"
                && EnvelopeSender()?.EndsWith(domain, StringComparison.OrdinalIgnoreCase) == true
            )
        );

    /// <summary>A bounce, an out-of-office note, list mail and the like (RFC 3834).</summary>
    public bool IsAutomatic =>
        EnvelopeSender() is "" or "<>"
        || headers["Return-Path"]?.Trim() == "<>"
        || headers["Auto-Submitted"]?.Split([';', '('])[0].Trim().ToUpperInvariant() is not (null or "NO")
        || headers["Precedence"]?.Trim().ToUpperInvariant() is "BULK" or "LIST" or "JUNK" or "AUTO_REPLY"
        || headers[HeaderId.ContentType]?.Contains("multipart/report", StringComparison.OrdinalIgnoreCase) == true
        || headers.Any(header =>
            header.Field.ToUpperInvariant()
                is "LIST-ID"
                    or "LIST-UNSUBSCRIBE"
                    or "LIST-POST"
                    or "X-AUTOREPLY"
                    or "X-AUTORESPOND"
        )
        || Robot().IsMatch(Sender ?? "");

    /// <summary>The same for every delivery of one mail.</summary>
    public string Key => KeyOf(Thread.MessageId ?? form.ContentHash(), IsProven);

    /// <summary>A forgery cannot take the place of the mail whose id it borrows.</summary>
    public string KeyOf(string messageId, bool isProven) => Rows.Hash(messageId, Sender, $"{isProven}");

    private static IEnumerable<string> Ids(string? header) =>
        MimeUtils
            .EnumerateReferences(header ?? "")
            .Where(id =>
                id.Length <= 250 && Ascii.IsValid(id) && !id.Any(letter => letter is <= ' ' or '<' or '>' or '\u007F')
            );

    private static string? OnlyAddress(List<string?> fields) =>
        fields is [{ } field]
        && InternetAddressList.TryParse(field, out var list)
        && list is [MailboxAddress { Address: var address }]
        && EmailAddress.IsValid(address)
            ? address.ToLowerInvariant()
            : null;

    private string? EnvelopeSender()
    {
        try
        {
            return JsonElement.Parse(form["envelope"] ?? "{}").TryGetProperty("from", out var from)
                ? from.ToString()
                : null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"(?:^|[{,])\s*[\w.+-]*(@[\w.-]+)\s*:\s*pass\s*(?=[,}]|$)", RegexOptions.IgnoreCase)]
    private static partial Regex DkimEntry();

    [GeneratedRegex(@"^(mailer-daemon|postmaster|no-?reply|do-?not-?reply)@")]
    private static partial Regex Robot();

    [GeneratedRegex(@"[\p{Cc}\u2028\u2029\uFFFE\uFFFF]+")]
    private static partial Regex ControlCharacters();
}
