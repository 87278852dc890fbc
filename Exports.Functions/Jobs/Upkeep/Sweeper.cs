using System.Diagnostics;
using Azure.Data.Tables;
using Exports.Functions.Storage;
using Exports.Functions.Telemetry;

namespace Exports.Functions.Jobs;

/// <summary>
/// Finds jobs with a dead lease or no message, and sets them moving again. Safe to run twice at once. A message counts as lost only
/// once its queue has been worked off beyond it, so a backlog costs a sweep nothing.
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
    private const int MostInAPartition = 250;

    private static readonly JobError Crash = new(
        "workerLost",
        "The work was interrupted.",
        "The lease ran out: the worker was killed, ran out of memory or could not reach storage."
    );

    public Task SweepAsync() => SweepAsync(withQueues: true);

    /// <summary>Sends the messages that were dropped in a pause, without their grace. Any beyond the limit get theirs from the sweeps.</summary>
    public Task NudgeAllAsync() => RemindOvertakenAsync(JobChanges.MessageGrace);

    /// <returns>Whether a job runs or will within a minute, so that it is worth looking again soon.</returns>
    internal async Task<bool> SweepAsync(bool withQueues)
    {
        var soon = TableClient.CreateQueryFilter($"Since le {clock.GetUtcNow().AddMinutes(1)}");
        if (await store.ReadIndexAsync(JobIndex.Due, $"{JobIndex.Due}~", 1, soon) is [])
        {
            return false;
        }

        var (now, paused) = (clock.GetUtcNow(), await pause.IsPausedAsync());
        var lists = await Task.WhenAll(
            DueAsync(JobIndex.Watched, now),
            withQueues ? DueAsync(null, now) : Task.FromResult<List<IndexEntry>>([])
        );
        await ForEachAsync(lists.SelectMany(due => due), job =>
            job.Status == JobStatus.Running ? CheckLeaseAsync(job) : RemindAsync(job, now, paused)
        );
        if (withQueues && !paused)
        {
            await RemindOvertakenAsync(TimeSpan.Zero);
        }

        return !paused
            || await store.ReadIndexAsync(
                JobIndex.DueOn(JobIndex.Watched),
                $"{JobIndex.DueOn(JobIndex.Watched)}~",
                1,
                soon
            )
                is not [];
    }

    private Task<List<IndexEntry>> DueAsync(string? list, DateTimeOffset until) =>
        store.ReadIndexAsync(
            JobIndex.DueOn(list),
            $"{JobIndex.DueOn(list)}{JobId.TimeDigits(until)}~",
            MostInAPartition
        );

    // An overflow queue's messages are for no job in particular, so only an empty one shows that some are missing.
    private Task RemindOvertakenAsync(TimeSpan graceWaived) =>
        Task.WhenAll(
            StorageNames.WorkQueues.Select(async name =>
            {
                var now = clock.GetUtcNow();
                var head = await queue.OldestDueAsync(name);
                if (head is null || !JobRoutes.IsOverflow(name))
                {
                    var until = (head < now ? head.Value.AddMilliseconds(-1) : now) + graceWaived;
                    await ForEachAsync(await DueAsync(name, until), job => RemindAsync(job, until, paused: false));
                }
            })
        );

    private async Task CheckLeaseAsync(Job job)
    {
        using var span = Tracing.Continue("sweep", ActivityKind.Consumer, job.TraceParent, job.TraceState, job.Id);
        var checkedJob = await lifecycle.MoveAsync(job, (current, now) => current.Lease switch
            {
                null => null,
                { } lease when lease.Until > now => current with { CheckAt = lease.Until },

                // Only a crash that it had to itself counts against a job. Waiting out the lease was back-off enough.
                { IsAlone: true } => current.AttemptFailed(
                    Crash,
                    lifecycle.NextDelay(current) is null ? null : TimeSpan.Zero,
                    now
                ),
                _ => (current with { IsSuspect = true }).WaitingUntil(now, now).Noting(now, "attemptFailed", Crash),
            });
        if (checkedJob?.IsWaiting == true)
        {
            logger.LogWarning("Job {JobId} lost its worker and was queued again", job.Id);
        }
    }

    // A spare message does no harm.
    private async Task RemindAsync(Job job, DateTimeOffset dueBy, bool paused)
    {
        var isHeld = paused && job.GivenUp is null;
        var reminded = await store.UpdateAsync(job, current => current switch
            {
                _ when !current.IsWaiting || current.CheckAt > dueBy => null,
                _ when isHeld => current.WaitingForResume(),
                _ => current.Reminded(clock.GetUtcNow()),
            });
        if (reminded is not null && !isHeld)
        {
            await queue.NudgeAsync(reminded);
        }
    }

    private Task ForEachAsync(IEnumerable<IndexEntry> entries, Func<Job, Task> act) =>
        Parallel.ForEachAsync(
            entries,
            new ParallelOptions { MaxDegreeOfParallelism = 8 },
            async (entry, cancellation) =>
            {
                try
                {
                    await (await store.FindAsync(entry.JobId, cancellation) is { } job ? act(job) : Task.CompletedTask);
                }
                catch (Exception error)
                {
                    // One bad row must not stop the rest. It stays due, so the next sweep tries it again.
                    logger.LogError(error, "Job {JobId} could not be swept", entry.JobId);
                }
            }
        );
}
