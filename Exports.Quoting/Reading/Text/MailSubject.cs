using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.Text;

/// <summary>Why a mail holds an earlier one.</summary>
internal enum QuotingReason
{
    Unknown,
    Reply,
    Forward,
}

/// <summary>Reads the "Re:" and "Fwd:" that mail programs put before a subject.</summary>
internal static partial class MailSubject
{
    /// <summary>The first prefix is the latest, so "Fwd: Re: bolts" is a forward.</summary>
    public static QuotingReason ReasonIn(string subject)
    {
        var untagged = WithoutTags(subject);
        if (MailWords.HasLabel(untagged, MailWord.ForwardPrefix))
        {
            return QuotingReason.Forward;
        }

        if (MailWords.HasLabel(untagged, MailWord.ReplyPrefix))
        {
            return QuotingReason.Reply;
        }

        return QuotingReason.Unknown;
    }

    /// <summary>"Fwd: Re: bolts" becomes "bolts".</summary>
    public static string WithoutPrefixes(string subject)
    {
        while (ReasonIn(subject) != QuotingReason.Unknown)
        {
            subject = MailWords.ValueOf(WithoutTags(subject));
        }

        return subject;
    }

    private static string WithoutTags(string subject) => LeadingTags().Replace(subject, "");

    // A gateway or a group puts "[EXTERNAL]" or its own name first.
    [GeneratedRegex(@"^(\s*\[[^\]]{1,30}\])+\s*")]
    private static partial Regex LeadingTags();
}
