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

    private async Task SendAsync(JobRun run)
    {
        // News of a failure is stale once the job has been replayed.
        if (run.Job.ParentId is { } failedJobId)
        {
            var failed = await store.FindAsync(failedJobId, run.Cancellation);
            if (failed?.Status != JobStatus.Failed)
            {
                return;
            }
        }

        await mail.SendOnceAsync(run, _ => Task.FromResult(run.Input<Letter>()));
    }
}
