using Exports.Quoting;
using Exports.Quoting.Reading.Mails;

namespace Exports.Functions.Intake;

/// <summary>Tells a mail that came again from another with the same Message-ID. Headers differ by route, and do not count.</summary>
internal static class MailComparison
{
    public static bool SayTheSame(byte[] one, byte[] other)
    {
        try
        {
            return SayTheSame(MailFile.Open(one), MailFile.Open(other));
        }
        catch (InputException)
        {
            return one.AsSpan().SequenceEqual(other);
        }
    }

    private static bool SayTheSame(MailFile one, MailFile other) =>
        one.Subject == other.Subject
        && one.Text?.TrimEnd() == other.Text?.TrimEnd()
        && one.Html?.TrimEnd() == other.Html?.TrimEnd()
        && one.Attachments.Count == other.Attachments.Count
        && one.Attachments.Zip(other.Attachments).All(pair => HaveSameBytes(pair.First, pair.Second));

    private static bool HaveSameBytes(MailAttachment one, MailAttachment other) =>
        one.Content.AsSpan().SequenceEqual(other.Content);
}
