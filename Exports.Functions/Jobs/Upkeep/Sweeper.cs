using System.Diagnostics;
using Azure.Data.Tables;
using Exports.Functions.Storage;
using Exports.Functions.Telemetry;

namespace Exports.Functions.Jobs;

/// <summary>
/// Finds jobs with a dead lease or no message, and sets them moving again. Safe to run twice at once. A message counts as
/// lost only when later ones in its queue have been processed, so a backlog costs a sweep nothing.
/// </summary>
public sealed class Sweeper(
    JobStore store,
    JobQueue queue,
    JobLifecycle lifecycle,
    PauseSwitch pause,
    TimeProvider clock,
    ILogger<Sweeper> logger
)
{
    private const int MaxJobsInAPartition = 250;

    private static readonly ParallelOptions AFewAtOnce = new() { MaxDegreeOfParallelism = 8 };

    private static readonly JobError WorkerLost = new(
        "workerLost",
        "The work was interrupted.",
        "The lease ran out: the worker was killed, ran out of memory or could not reach storage."
    );

    public Task SweepAsync() => SweepAsync(withQueues: true);

    /// <summary>Sends at once the messages that a pause dropped. Jobs beyond a sweep's limit get theirs from later sweeps.</summary>
    public Task NudgeAllAsync() => ResendLostMessagesAsync(graceWaived: JobChanges.MessageGrace);

    /// <param name="withQueues">False looks only at the watched jobs, which is cheaper.</param>
    /// <returns>Whether a job runs or will within a minute, so that it is worth looking again soon.</returns>
    internal async Task<bool> SweepAsync(bool withQueues)
    {
        if (!await HasJobDueSoonAsync(JobIndex.Due))
        {
            return false;
        }

        var now = clock.GetUtcNow();
        var isPaused = await pause.IsPausedAsync();
        var due = await ReadDueAsync(JobIndex.Watched, now);
        if (withQueues)
        {
            // The first release kept all its jobs on one list, which has no name.
            due.AddRange(await ReadDueAsync(list: null, now));
        }

        await ForEachJobAsync(due, job => CheckAsync(job, now, isPaused));
        if (isPaused)
        {
            return await HasJobDueSoonAsync(JobIndex.DueOn(JobIndex.Watched));
        }

        if (withQueues)
        {
            await ResendLostMessagesAsync(graceWaived: TimeSpan.Zero);
        }

        return true;
    }

    private static bool IsOverdue(Job job, DateTimeOffset dueBy)
    {
        var hasTimeLeft = job.CheckAt > dueBy;
        return job.IsWaiting && !hasTimeLeft;
    }

    private async Task<bool> HasJobDueSoonAsync(string prefix)
    {
        var soon = TableClient.CreateQueryFilter($"Since le {clock.GetUtcNow().AddMinutes(1)}");
        var entries = await store.ReadIndexAsync(prefix, JobIndex.EndOf(prefix), limit: 1, soon);
        return entries.Count > 0;
    }

    private Task<List<IndexEntry>> ReadDueAsync(string? list, DateTimeOffset until)
    {
        var prefix = JobIndex.DueOn(list);
        return store.ReadIndexAsync(prefix, JobIndex.EndOf(prefix + JobId.TimeDigits(until)), MaxJobsInAPartition);
    }

    private Task CheckAsync(Job job, DateTimeOffset now, bool isPaused)
    {
        if (job.Status == JobStatus.Running)
        {
            return CheckLeaseAsync(job);
        }

        // A pause does not stop a job that is on its way to the dead letters.
        if (isPaused && job.GivenUp is null)
        {
            return store.UpdateAsync(job, current => IsOverdue(current, now) ? current.WaitingForResume() : null);
        }

        return ResendMessageAsync(job, now);
    }

    private async Task CheckLeaseAsync(Job job)
    {
        using var span = Tracing.Continue("sweep", ActivityKind.Consumer, job.TraceParent, job.TraceState, job.Id);
        var moved = await lifecycle.MoveAsync(job, AfterLeaseCheck);
        if (moved is { IsWaiting: true })
        {
            logger.LogWarning("Job {JobId} lost its worker and was queued again", job.Id);
        }
    }

    private Job? AfterLeaseCheck(Job job, DateTimeOffset now)
    {
        if (job.Lease is null)
        {
            return null;
        }

        if (job.Lease.Until > now)
        {
            return job with { CheckAt = job.Lease.Until };
        }

        // Only a crash that it had to itself counts against a job.
        if (!job.Lease.IsAlone)
        {
            return job.SuspectedOfCrash(WorkerLost, now);
        }

        // Waiting out the lease was back-off enough.
        var hasAttemptsLeft = lifecycle.NextDelay(job) is not null;
        return job.AttemptFailed(WorkerLost, hasAttemptsLeft ? TimeSpan.Zero : null, now);
    }

    private Task ResendLostMessagesAsync(TimeSpan graceWaived) =>
        Task.WhenAll(StorageNames.WorkQueues.Select(name => ResendLostMessagesAsync(name, graceWaived)));

    private async Task ResendLostMessagesAsync(string queueName, TimeSpan graceWaived)
    {
        var now = clock.GetUtcNow();
        var oldestWaiting = await queue.OldestDueAsync(queueName);

        // An overflow queue's messages are for no job in particular, so only an empty one shows that some are missing.
        if (oldestWaiting is not null && JobRoutes.IsOverflow(queueName))
        {
            return;
        }

        var processedUpTo = oldestWaiting < now ? oldestWaiting.Value.AddMilliseconds(-1) : now;
        var dueBy = processedUpTo + graceWaived;
        await ForEachJobAsync(await ReadDueAsync(queueName, dueBy), job => ResendMessageAsync(job, dueBy));
    }

    // A spare message does no harm.
    private async Task ResendMessageAsync(Job job, DateTimeOffset dueBy)
    {
        var reminded = await store.UpdateAsync(job, current =>
            IsOverdue(current, dueBy) ? current.Reminded(clock.GetUtcNow()) : null
        );
        if (reminded is not null)
        {
            await queue.NudgeAsync(reminded);
        }
    }

    private Task ForEachJobAsync(List<IndexEntry> entries, Func<Job, Task> act) =>
        Parallel.ForEachAsync(entries, AFewAtOnce, async (entry, cancellation) =>
        {
            try
            {
                if (await store.FindAsync(entry.JobId, cancellation) is { } job)
                {
                    await act(job);
                }
            }
            catch (Exception error)
            {
                // One bad row must not stop the rest. It stays due, so the next sweep tries it again.
                logger.LogError(error, "Job {JobId} could not be swept", entry.JobId);
            }
        });
}
