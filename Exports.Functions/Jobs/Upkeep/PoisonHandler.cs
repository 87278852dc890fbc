using System.Diagnostics;
using System.Text;
using Exports.Functions.Telemetry;
using Exports.Quoting;

namespace Exports.Functions.Jobs;

/// <summary>The only maker of dead letters. It consumes the message: a replay works from the job's row.</summary>
public sealed class PoisonHandler(JobStore store, JobSubmitter submitter, JobLifecycle lifecycle)
{
    private static readonly JobError Undeliverable = new(
        "internalError",
        "Something went wrong on our side.",
        "The listener could not hand the job's message to a worker, and poisoned it. The host's log has the reason."
    );

    public async Task HandleAsync(string body, string messageId, JobLane lane)
    {
        if (JobMessage.Parse(body) is not { } message)
        {
            await KeepUnreadableAsync(body, messageId, lane);
            return;
        }

        using var span = Tracing.Continue(
            "poison",
            ActivityKind.Consumer,
            message.TraceParent,
            message.TraceState,
            message.JobId
        );
        if (await store.FindAsync(message.JobId) is { } job)
        {
            await lifecycle.MoveAsync(job, Judge);
        }
    }

    // The listener also poisons messages during a storage outage or a neighbour's crashes. That costs the job one attempt, not all.
    private Job? Judge(Job job, DateTimeOffset now) =>
        job switch
        {
            { Status: JobStatus.Queued, GivenUp: { } cause } => job.DeadLettered(cause, now),
            { IsWaiting: true } when job.NotBefore <= now => job.AttemptFailed(
                Undeliverable,
                lifecycle.NextDelay(job),
                now
            ),
            _ => null,
        };

    private async Task KeepUnreadableAsync(string body, string messageId, JobLane lane)
    {
        var holder = await submitter.SubmitAsync(
            new NewJob(UnreadableMessageJob.Kind, lane)
            {
                Upload = Encoding.UTF8.GetBytes(body),
                IdempotencyKey = messageId,
                IsFollowUp = true,

                // So far off that it gets no message: it must not run until an operator replays it.
                RunAt = DateTimeOffset.UnixEpoch.AddYears(1000),
            }
        );
        var cause = new JobError("unreadableMessage", "A queue message could not be read.", Wording.Shorten(body, 600));
        await lifecycle.MoveAsync(holder, (job, now) =>
            job.Status == JobStatus.Scheduled ? job.AttemptFailed(cause, null, now) : null
        );
    }
}
