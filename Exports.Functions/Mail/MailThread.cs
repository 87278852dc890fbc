namespace Exports.Functions.Mail;

/// <summary>What puts a reply into the sender's thread.</summary>
/// <param name="References">Message ids without their brackets, oldest first, checked to be safe in a header.</param>
public sealed record MailThread(string Subject, string? MessageId, IReadOnlyList<string> References)
{
    /// <summary>In no thread, and still marked as automatic.</summary>
    internal static MailThread Automatic { get; } = new("", null, []);

    // Some mail programs keep a thread together only while its subject stays.
    internal string? ReplySubject()
    {
        if (Subject.Length == 0)
        {
            return null;
        }

        var isReply = Subject.StartsWith("Re:", StringComparison.OrdinalIgnoreCase);
        return isReply ? Subject : $"Re: {Subject}";
    }

    /// <summary>RFC 3834's mark keeps the sender's own robots from answering.</summary>
    internal Dictionary<string, string> ReplyHeaders()
    {
        Dictionary<string, string> headers = new()
        {
            ["Auto-Submitted"] = "auto-replied",
            ["X-Auto-Response-Suppress"] = "All",
        };
        if (MessageId is not null)
        {
            headers["In-Reply-To"] = $"<{MessageId}>";
            headers["References"] = string.Join(' ', References.Append(MessageId).Select(id => $"<{id}>"));
        }

        return headers;
    }
}
