using Exports.Functions.Telemetry;

namespace Exports.Functions.Jobs;

/// <summary>Moves jobs from one status to another: first the row, then the messages that the new status calls for.</summary>
public sealed class JobLifecycle(
    JobStore store,
    JobQueue queue,
    IEnumerable<IJobFollowUps> followUps,
    RetrySettings retry,
    TimeProvider clock,
    ILogger<JobLifecycle> logger
)
{
    /// <summary>Null when the job has ended, or is past the point of no return.</summary>
    public Task<Job?> CancelAsync(Job job) =>
        MoveAsync(job, (current, now) =>
            current.Status.CanBecome(JobStatus.Cancelled) && !current.IsCommitted
                ? current.Ended(JobStatus.Cancelled, now)
                : null
        );

    /// <summary>Resumes a failed job at its failed step. Null when it has not failed.</summary>
    public Task<Job?> ReplayAsync(Job job) =>
        MoveAsync(job, (current, now) =>
            current is { Status: JobStatus.Failed, IsExpired: false } ? current.Replayed(now) : null
        );

    /// <summary>Takes a job off the dead letters. It stays failed, and retention may then remove it.</summary>
    public Task<Job?> DiscardAsync(Job job) =>
        store.UpdateAsync(job, current =>
            current.IsDeadLetter ? (current with { IsDeadLetter = false }).Noting(clock.GetUtcNow(), "discarded") : null
        );

    /// <summary>Ends a wait early, because what the job waited for has happened.</summary>
    public Task<Job?> WakeAsync(Job job) =>
        MoveAsync(job, (current, now) => current.Status == JobStatus.Queued ? current.WaitingUntil(now, now) : null);

    /// <summary>The back-off before the next attempt; null if there is to be none.</summary>
    internal TimeSpan? NextDelay(Job job, TimeSpan? askedFor = null) =>
        job.Failures + 1 < retry.MaxAttempts ? retry.DelayAfter(job.Failures + 1, askedFor) : null;

    internal Task<Job?> MoveAsync(Job job, Func<Job, DateTimeOffset, Job?> change) =>
        WriteAsync(job, current =>
            new(change(current, clock.GetUtcNow()) is { } changed ? new JobWrite(changed) : null)
        );

    internal async Task<Job?> WriteAsync(Job job, Func<Job, ValueTask<JobWrite?>> prepare)
    {
        IReadOnlyList<Job> errands = [];
        var moved = await store.WriteAsync(job, async current =>
            await prepare(current) is { } write
                ? write with
                {
                    NewJobs = errands = [.. write.NewJobs, .. FollowUps(write.Job)],
                }
                : null
        );
        if (moved is null)
        {
            return null;
        }

        if (moved.IsWaiting)
        {
            await queue.NudgeAsync(moved);
        }
        else if (moved.EndedAt is not null)
        {
            logger.Log(
                moved.IsDeadLetter ? LogLevel.Error : LogLevel.Information,
                "Job {JobId} ({Kind}) {Status} {ErrorCode}",
                moved.Id,
                moved.Kind,
                moved.Status.Name(),
                moved.Error?.Code ?? ""
            );
            Metrics.JobEnded(moved.Kind, moved.IsDeadLetter ? "deadLettered" : moved.Status.Name());
        }

        await Task.WhenAll(errands.Select(errand => queue.NudgeAsync(errand)));
        return moved;
    }

    private List<Job> FollowUps(Job job) =>
        job is { EndedAt: { } now, IsFollowUp: false }
            ?
            [
                .. followUps
                    .SelectMany(source => source.After(job))
                    .Select(errand => errand.Besides(job, now) with { ParentId = job.Id }),
            ]
            : [];
}
