using System.Diagnostics;
using Exports.Functions.Telemetry;

namespace Exports.Functions.Jobs;

/// <summary>Finds jobs with no message or a dead lease, and sets them moving again. Safe to run twice at once.</summary>
public sealed class Sweeper(JobStore store, JobQueue queue, JobLifecycle lifecycle, PauseSwitch pause, TimeProvider clock, ILogger<Sweeper> logger)
{
    private static readonly JobError Crash = new(
        "workerLost",
        "The work was interrupted.",
        "The lease ran out: the worker was killed, ran out of memory or could not reach storage."
    );

    public async Task SweepAsync()
    {
        var due = await store.ReadIndexAsync(JobIndex.Due, $"{JobIndex.Due}{JobId.TimeDigits(clock.GetUtcNow())}~", 250);
        var paused = due.Count > 0 && await pause.IsPausedAsync();
        await ForEachAsync(due, job => job.Status == JobStatus.Running ? CheckLeaseAsync(job) : RemindAsync(job, paused));
    }

    /// <summary>Sends a message for each waiting job at once, as after a pause. Any beyond the limit get theirs from the sweep.</summary>
    public async Task NudgeAllAsync() =>
        await ForEachAsync(await store.ReadIndexAsync(JobIndex.Due, 250), job =>
            job.IsWaiting && job.NotBefore <= clock.GetUtcNow() ? queue.NudgeAsync(job) : Task.CompletedTask
        );

    private async Task CheckLeaseAsync(Job job)
    {
        using var span = Tracing.Continue("sweep", ActivityKind.Consumer, job.TraceParent, job.TraceState, job.Id);
        var checkedJob = await lifecycle.MoveAsync(job, (current, now) => current.Lease switch
            {
                null => null,
                { } lease when lease.Until > now => current with { CheckAt = lease.Until },

                // Only a crash that it had to itself counts against a job. Waiting out the lease was back-off enough.
                { IsAlone: true } => current.AttemptFailed(Crash, lifecycle.NextDelay(current) is null ? null : TimeSpan.Zero, now),
                _ => (current with { IsSuspect = true }).WaitingUntil(now, now).Noting(now, "attemptFailed", Crash),
            });
        if (checkedJob?.IsWaiting == true)
        {
            logger.LogWarning("Job {JobId} lost its worker and was queued again", job.Id);
        }
    }

    // A spare message does no harm.
    private async Task RemindAsync(Job job, bool paused)
    {
        var now = clock.GetUtcNow();
        var reminded = await store.UpdateAsync(job, current => !current.IsWaiting || current.CheckAt > now ? null
            : paused ? current with { CheckAt = now.AddMinutes(2) }
            : current.Reminded(now));
        if (reminded is not null && (!paused || reminded.GivenUp is not null))
        {
            await queue.NudgeAsync(reminded);
        }
    }

    private Task ForEachAsync(List<IndexEntry> entries, Func<Job, Task> act) =>
        Parallel.ForEachAsync(entries, new ParallelOptions { MaxDegreeOfParallelism = 8 }, async (entry, cancellation) =>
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
        });
}
