using System.Diagnostics;
using System.Text;
using Exports.Functions.Telemetry;
using Exports.Quoting;

namespace Exports.Functions.Jobs;

/// <summary>The only maker of dead letters. It consumes the message: a replay works from the job's row.</summary>
public sealed class PoisonHandler(JobStore store, JobSubmitter submitter, JobLifecycle lifecycle)
{
    private const int MaxDetailLength = 600;

    // So far off that a job gets no message, and runs only when an operator replays it.
    private static readonly DateTimeOffset Never = DateTimeOffset.UnixEpoch.AddYears(1000);

    private static readonly JobError Undeliverable = StepErrors.Internal(
        "The listener could not hand the job's message to a worker, and poisoned it. The host's log has the reason."
    );

    public async Task HandleAsync(string body, string messageId, JobLane lane)
    {
        var message = JobMessage.Parse(body);
        if (message is null)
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
        foreach (var id in message.JobIds)
        {
            var job = message.TurnIn is null ? await store.FindAsync(id) : await FindJobOfTurnAsync(message.TurnIn, id);
            if (job is not null)
            {
                await lifecycle.MoveAsync(job, AfterPoisoning);
            }
        }
    }

    // A turn's own job may have run on another turn. The job that is then left without one is the next in its partition.
    private async Task<Job?> FindJobOfTurnAsync(string overflowQueue, string id)
    {
        var named = await store.FindAsync(id);
        if (named is { IsOverflow: true })
        {
            return named;
        }

        var list = JobIndex.TurnsIn(overflowQueue);
        var waiting = await store.ReadPartitionAsync(JobId.PartitionOf(id), list, JobIndex.EndOf(list), limit: 1);
        if (waiting.Count == 0)
        {
            return null;
        }

        return await store.FindAsync(waiting[0].JobId);
    }

    private Job? AfterPoisoning(Job job, DateTimeOffset now)
    {
        if (job.Status == JobStatus.Queued && job.GivenUp is { } cause)
        {
            return job.DeadLettered(cause, now);
        }

        // The listener also poisons messages during a storage outage or a neighbour's crashes, so it costs one attempt only.
        if (job.IsWaiting && job.NotBefore <= now)
        {
            return job.AttemptFailed(Undeliverable, lifecycle.NextDelay(job), now);
        }

        return null;
    }

    private async Task KeepUnreadableAsync(string body, string messageId, JobLane lane)
    {
        var request = new NewJob(UnreadableMessageJob.Kind, lane)
        {
            Upload = Encoding.UTF8.GetBytes(body),
            IdempotencyKey = messageId,
            IsFollowUp = true,
            RunAt = Never,
        };
        var holder = await submitter.SubmitAsync(request);

        // Giving it up sends it through the poison queue, from which it comes back here as a dead letter.
        var cause = new JobError(
            "unreadableMessage",
            "A queue message could not be read.",
            Wording.Shorten(body, MaxDetailLength)
        );
        await lifecycle.MoveAsync(holder, (job, now) =>
            job.Status == JobStatus.Scheduled ? job.AttemptFailed(cause, delay: null, now) : null
        );
    }
}
