using System.Text.RegularExpressions;
using MimeKit;

namespace Exports.Functions.Intake;

/// <summary>Recognises bounces, out-of-office notes and list mail (RFC 3834). Replying to one could start a loop.</summary>
internal static partial class AutomaticMail
{
    private static readonly string[] BulkPrecedences = ["bulk", "junk", "auto_reply"];

    private static readonly string[] HeadersOfLists = ["List-Id", "List-Unsubscribe", "List-Post"];
    private static readonly string[] HeadersOfRobots = ["X-Autoreply", "X-Autorespond"];

    public static bool IsFromRobot(HeaderList headers, string? sender, string? envelopeSender) =>
        IsBounce(headers, envelopeSender)
        || IsAutoSubmitted(headers)
        || BulkPrecedences.Contains(PrecedenceOf(headers))
        || HeadersOfRobots.Any(headers.Contains)
        || RobotAddress().IsMatch(sender ?? "");

    public static bool CameThroughList(HeaderList headers) =>
        PrecedenceOf(headers) == "list" || HeadersOfLists.Any(headers.Contains);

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

    private static string? PrecedenceOf(HeaderList headers) => headers["Precedence"]?.Trim().ToLowerInvariant();

    [GeneratedRegex(@"^(mailer-daemon|postmaster|no-?reply|do-?not-?reply)@")]
    private static partial Regex RobotAddress();
}
