namespace Exports.Quoting.Words;

/// <summary>What a word means that a mail program writes above a quoted mail, or before a subject.</summary>
[Flags]
internal enum MailWord : ulong
{
    /// <summary>"On Monday, Ann wrote:". Only replies have it.</summary>
    Wrote = 1UL << 0,

    /// <summary>"Original Message". Replies and forwards both have it.</summary>
    Original = 1UL << 1,

    /// <summary>"Forwarded message".</summary>
    Forwarded = 1UL << 2,

    From = 1UL << 3,
    Sent = 1UL << 4,
    Subject = 1UL << 5,

    /// <summary>Any other label of a mail's header, such as "To".</summary>
    Field = 1UL << 6,

    /// <summary>"Re".</summary>
    ReplyPrefix = 1UL << 7,

    /// <summary>"Fwd".</summary>
    ForwardPrefix = 1UL << 8,
}

internal static class MailWords
{
    private const int LongestLabel = 16;

    private static readonly Glossary<MailWord> Glossary = new("mail");

    public static Gloss<MailWord> Of(string text) => Glossary.Read(text);

    /// <summary>Where the label of "Subject: bolts" ends. -1 if the line has no label.</summary>
    public static int EndOfLabel(string line)
    {
        var colon = line.AsSpan().IndexOfAny(':', '：');
        return colon is > 0 and <= LongestLabel ? colon : -1;
    }

    public static bool HasLabel(string line, MailWord labels)
    {
        var end = EndOfLabel(line);
        return end > 0 && Of(line[..end]).Is(labels);
    }

    /// <summary>What follows the label.</summary>
    public static string ValueOf(string line) => line[(EndOfLabel(line) + 1)..].Trim();
}
