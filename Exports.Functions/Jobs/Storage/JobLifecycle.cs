using Exports.Functions.Telemetry;

namespace Exports.Functions.Jobs;

/// <summary>
/// Moves jobs from one status to another. One transaction writes the row and all that the change causes; the messages
/// follow, and the sweeper makes up for any that a crash loses.
/// </summary>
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
    public Task<Job?> CancelAsync(Job job) => MoveAsync(job, Cancel);

    /// <summary>Resumes a failed job at its failed step. Null when it has not failed.</summary>
    public Task<Job?> ReplayAsync(Job job) => MoveAsync(job, Replay);

    /// <summary>Takes a job off the dead letters. It stays failed, and retention may then remove it.</summary>
    public Task<Job?> DiscardAsync(Job job) => MoveAsync(job, Discard);

    /// <summary>Ends a wait early, because what the job waited for has happened.</summary>
    public Task<Job?> WakeAsync(Job job) => MoveAsync(job, Wake);

    /// <summary>The back-off before the next attempt; null if there is to be none.</summary>
    internal TimeSpan? NextDelay(Job job, TimeSpan? askedFor = null)
    {
        var failures = job.Failures + 1;
        if (failures >= retry.MaxAttempts)
        {
            return null;
        }

        return retry.DelayAfter(failures, askedFor);
    }

    /// <param name="change">Gets the job and the time. It returns null if it no longer applies, and so does this.</param>
    internal Task<Job?> MoveAsync(Job job, Func<Job, DateTimeOffset, Job?> change) => WriteAsync(job, current =>
        {
            var changed = change(current, clock.GetUtcNow());
            return ValueTask.FromResult(changed is null ? null : new JobWrite(changed));
        });

    /// <param name="prepare">Runs again if another writer came first. It returns null to write nothing, and so does this.</param>
    internal async Task<Job?> WriteAsync(Job job, Func<Job, ValueTask<JobWrite?>> prepare)
    {
        var before = job;
        IReadOnlyList<Job> newJobs = [];
        async ValueTask<JobWrite?> PrepareWithFollowUpsAsync(Job current)
        {
            var write = await prepare(current);
            if (write is null)
            {
                return null;
            }

            if (HasJustEnded(current, write.Job) && !write.Job.IsFollowUp)
            {
                write = write.Then(new JobWrite(write.Job) { NewJobs = FollowUpsOf(write.Job) });
            }

            before = current;
            newJobs = write.NewJobs;
            return write;
        }

        var after = await store.WriteAsync(job, PrepareWithFollowUpsAsync);
        if (after is null)
        {
            return null;
        }

        if (after.IsWaiting)
        {
            await queue.NudgeAsync(after);
        }

        if (HasJustEnded(before, after))
        {
            ReportEnd(after);
        }

        await Task.WhenAll(newJobs.Select(newJob => queue.NudgeAsync(newJob)));
        return after;
    }

    private static Job? Cancel(Job job, DateTimeOffset now)
    {
        if (job.IsCommitted || !job.Status.CanBecome(JobStatus.Cancelled))
        {
            return null;
        }

        return job.Ended(JobStatus.Cancelled, now);
    }

    private static Job? Replay(Job job, DateTimeOffset now)
    {
        if (job.Status != JobStatus.Failed || job.IsExpired)
        {
            return null;
        }

        return job.Replayed(now);
    }

    private static Job? Discard(Job job, DateTimeOffset now) => job.IsDeadLetter ? job.Discarded(now) : null;

    private static Job? Wake(Job job, DateTimeOffset now) =>
        job.Status == JobStatus.Queued ? job.WaitingUntil(now, now) : null;

    private static bool HasJustEnded(Job before, Job after) => before.EndedAt is null && after.EndedAt is not null;

    private List<Job> FollowUpsOf(Job ended)
    {
        var jobs = new List<Job>();
        foreach (var request in followUps.SelectMany(source => source.After(ended)))
        {
            var followUp = request.ToFollowUpOf(ended, ended.EndedAt!.Value);
            jobs.Add(followUp with { ParentId = ended.Id });
        }

        return jobs;
    }

    private void ReportEnd(Job job)
    {
        logger.Log(
            job.IsDeadLetter ? LogLevel.Error : LogLevel.Information,
            "Job {JobId} ({Kind}) {Status} {ErrorCode}",
            job.Id,
            job.Kind,
            job.Status.Name(),
            job.Error?.Code ?? ""
        );
        Metrics.JobEnded(job.Kind, job.IsDeadLetter ? "deadLettered" : job.Status.Name());
    }
}
