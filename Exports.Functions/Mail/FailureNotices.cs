using Exports.Functions.Access;
using Exports.Functions.Jobs;
using Exports.Quoting.Documents;

namespace Exports.Functions.Mail;

/// <summary>Tells whoever was waiting for a job's mail that it is not coming, unless mail itself is what failed.</summary>
public sealed class FailureNotices(Branding branding) : IJobFollowUps
{
    public IEnumerable<NewJob> After(Job ended)
    {
        if (
            ended
            is not {
                Status: JobStatus.Failed,
                Email: { To.Count: > 0 } email,
                Error: { } error,
                Step: not MailSender.Step,
                IsWithheld: false
            }
        )
        {
            yield break;
        }

        // Only a quote's texts are translated, and never what went wrong on our side.
        var texts = branding.TextsFor(ended.Kind == Caller.SalesKind ? ended.Language : "en");
        var subject = ended.Kind == Caller.SalesKind ? texts["mail_failed"] : $"We could not make your {ended.Kind}";
        string?[] paragraphs = ended.IsDeadLetter
            ? [texts.Language == "en" ? error.Message : null, texts["mail_ourFault"]]
            : [error.Message, texts["mail_sendAgain"]];
        Letter.Fact?[] facts =
        [
            ended.Reference is null ? null : new(texts["reference"], ended.Reference),
            new(texts["job"], ended.Id),
        ];
        var letter = new Letter(subject, subject, [.. paragraphs.OfType<string>()], [.. facts.OfType<Letter.Fact>()]);
        yield return NoticeJob.For(letter with { Language = texts.Language, Thread = MailThread.Automatic }, email.To);
    }
}
