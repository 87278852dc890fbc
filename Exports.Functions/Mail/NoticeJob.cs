using Exports.Functions.Jobs;

namespace Exports.Functions.Mail;

/// <summary>A mail on its own, with a job's retries and dead letters.</summary>
public sealed class NoticeJob(MailSender mail, JobStore store) : IJobKind
{
    public const string Kind = "notice";

    public string Name => Kind;

    public IReadOnlyList<JobStep> Steps => [new(MailSender.Step, SendAsync)];

    public static NewJob For(Letter letter, IReadOnlyList<string> to) =>
        new(Kind, letter) { MailTo = to, IsFollowUp = true };

    // News of a failure is stale once the job has been replayed.
    private async Task SendAsync(JobRun run)
    {
        if (
            run.Job.ParentId is null
            || await store.FindAsync(run.Job.ParentId, run.Cancellation) is { Status: JobStatus.Failed }
        )
        {
            await mail.SendOnceAsync(run, _ => Task.FromResult(run.Input<Letter>()));
        }
    }
}
