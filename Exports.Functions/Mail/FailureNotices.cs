using Exports.Functions.Jobs;

namespace Exports.Functions.Mail;

/// <summary>Tells whoever was waiting for a job's mail that it is not coming, unless mail itself is what failed.</summary>
public sealed class FailureNotices : IJobFollowUps
{
    public IEnumerable<NewJob> After(Job ended)
    {
        if (ended is not { Status: JobStatus.Failed, Email: { To.Count: > 0 } email, Error: { } error, Step: not MailSender.Step, IsWithheld: false })
        {
            yield break;
        }

        var subject = $"We could not make your {ended.Kind}";
        string[] paragraphs = ended.IsDeadLetter
            ? [error.Message, "There is nothing for you to fix. We have kept your request, and you will get the result once it has been run again."]
            : [error.Message, "Please put that right and send it again."];
        Letter.Fact?[] facts = [ended.Reference is null ? null : new("Your reference", ended.Reference), new("Job", ended.Id)];
        yield return NoticeJob.For(new Letter(subject, subject, paragraphs, [.. facts.OfType<Letter.Fact>()]), email.To);
    }
}
