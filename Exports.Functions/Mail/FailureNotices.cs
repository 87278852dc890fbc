using Exports.Functions.Jobs;
using Exports.Quoting.Documents;

namespace Exports.Functions.Mail;

/// <summary>Tells whoever was waiting for a job's mail that it is not coming, unless mail itself is what failed.</summary>
public sealed class FailureNotices(Branding branding) : IJobFollowUps
{
    // The only kind whose mails go to buyers, and so are translated.
    private const string QuoteKind = "quote";

    public IEnumerable<NewJob> After(Job ended)
    {
        var failedBeforeItsMail = ended.Status == JobStatus.Failed && ended.Step != MailSender.Step;
        var recipients = ended.Email?.To ?? [];
        if (!failedBeforeItsMail || recipients.Count == 0 || ended.IsWithheld || ended.Error is null)
        {
            return [];
        }

        return [NoticeJob.For(LetterAbout(ended, ended.Error), recipients)];
    }

    private Letter LetterAbout(Job job, JobError error)
    {
        var isQuote = job.Kind == QuoteKind;
        var texts = branding.TextsFor(isQuote ? job.Language : "en");
        var subject = isQuote ? texts["mail_failed"] : $"We could not make your {job.Kind}";

        // What went wrong on our side is never translated.
        List<string> paragraphs = [];
        if (!job.IsDeadLetter || texts.Language == "en")
        {
            paragraphs.Add(error.Message);
        }

        paragraphs.Add(job.IsDeadLetter ? texts["mail_ourFault"] : texts["mail_sendAgain"]);

        List<Letter.Fact> facts = [];
        facts.AddIfKnown(texts["reference"], job.Reference);
        facts.Add(new(texts["job"], job.Id));
        return new Letter(subject, subject, paragraphs, facts)
        {
            Language = texts.Language,
            Thread = MailThread.Automatic,
        };
    }
}
