using System.Text.RegularExpressions;
using MimeKit;

namespace Exports.Functions.Intake;

/// <summary>Recognises bounces, out-of-office notes and list mail (RFC 3834). Replying to one could start a loop.</summary>
internal static partial class AutomaticMail
{
    private static readonly string[] BulkPrecedences = ["bulk", "list", "junk", "auto_reply"];

    private static readonly string[] HeadersOfListsAndRobots =
    [
        "List-Id",
        "List-Unsubscribe",
        "List-Post",
        "X-Autoreply",
        "X-Autorespond",
    ];

    public static bool IsAutomatic(HeaderList headers, string? sender, string? envelopeSender) =>
        IsBounce(headers, envelopeSender)
        || IsAutoSubmitted(headers)
        || IsBulk(headers)
        || HeadersOfListsAndRobots.Any(headers.Contains)
        || RobotAddress().IsMatch(sender ?? "");

    private static bool IsBounce(HeaderList headers, string? envelopeSender)
    {
        var hasNoReturnAddress = envelopeSender is "" or "<>" || headers["Return-Path"]?.Trim() == "<>";
        var contentType = headers[HeaderId.ContentType] ?? "";
        return hasNoReturnAddress || contentType.Contains("multipart/report", StringComparison.OrdinalIgnoreCase);
    }

    private static bool IsAutoSubmitted(HeaderList headers)
    {
        var header = headers["Auto-Submitted"];
        if (header is null)
        {
            return false;
        }

        // Parameters or a comment may follow the keyword.
        var keyword = header.Split(';', '(')[0].Trim();
        return !keyword.Equals("no", StringComparison.OrdinalIgnoreCase);
    }

    private static bool IsBulk(HeaderList headers) =>
        BulkPrecedences.Contains(headers["Precedence"]?.Trim(), StringComparer.OrdinalIgnoreCase);

    [GeneratedRegex(@"^(mailer-daemon|postmaster|no-?reply|do-?not-?reply)@")]
    private static partial Regex RobotAddress();
}
