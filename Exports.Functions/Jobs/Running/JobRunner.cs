using System.Diagnostics;
using Exports.Functions.Telemetry;
using Microsoft.Extensions.Hosting;

namespace Exports.Functions.Jobs;

/// <summary>Acts on a queue message: decides which job it stands for and whether to start it, or lets the message go.</summary>
public sealed class JobRunner(
    JobStore store,
    JobQueue queue,
    JobLifecycle lifecycle,
    JobAttempt attempt,
    WorkGate gate,
    PauseSwitch pause,
    IEnumerable<IJobKind> kinds,
    JobSettings settings,
    TimeProvider clock
) : IHostedService, IDisposable
{
    private const int MaxRoundsForATurn = 10;

    private readonly JobStarter starter = new(store, queue, attempt, gate, kinds, settings, clock);
    private readonly ListenerSlots slots = new();
    private readonly OverflowTurns turns = new(store);
    private readonly CancellationTokenSource shutdown = new();

    /// <summary>
    /// Throws only when the job cannot be reached or understood. The listener then delivers again, and at last poisons
    /// the message.
    /// </summary>
    public async Task HandleAsync(string body, CancellationToken hostStopping = default)
    {
        var message = JobMessage.Parse(body);
        if (message is null)
        {
            throw new InvalidDataException("The message is not a job message that this release reads.");
        }

        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(hostStopping, shutdown.Token);
        if (message.TurnIn is null)
        {
            await StartNamedJobAsync(message, stopping.Token);
            return;
        }

        foreach (var id in message.JobIds)
        {
            await TakeTurnAsync(message.TurnIn, JobId.PartitionOf(id), stopping.Token);
        }
    }

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    /// <summary>Holds the process open until running jobs have handed back their leases.</summary>
    public async Task StopAsync(CancellationToken cancellationToken)
    {
        await shutdown.CancelAsync();
        await gate.DrainAsync(cancellationToken);
    }

    public void Dispose() => shutdown.Dispose();

    private static Job? MoveToOverflow(Job job, DateTimeOffset now)
    {
        if (job.IsOverflow || !job.IsDueBy(now))
        {
            return null;
        }

        return job.MovedToOverflow(now);
    }

    private async Task StartNamedJobAsync(JobMessage message, CancellationToken stopping)
    {
        using var span = Tracing.Continue(
            "job",
            ActivityKind.Consumer,
            message.TraceParent,
            message.TraceState,
            message.JobId
        );
        var job = await store.FindAsync(message.JobId, CancellationToken.None);
        if (job is null || !job.IsDueBy(clock.GetUtcNow() + JobStarter.QueueClockTolerance))
        {
            return;
        }

        // The message is dropped. Resuming sends another.
        if (await pause.IsPausedAsync())
        {
            return;
        }

        using var slot = slots.TryTake(job, JobRoutes.Of(job.Lane));
        if (slot is null)
        {
            return;
        }

        var mayOverflow = !job.IsFollowUp && !job.IsSuspect && job.IsDueBy(clock.GetUtcNow());
        if (slot.CrowdsOutOthers && mayOverflow)
        {
            // A crash between the row and the new message leaves a job for the sweeper.
            slot.Dispose();
            await lifecycle.MoveAsync(job, MoveToOverflow);
            return;
        }

        await starter.TryRunAsync(slot, stopping);
    }

    // Other instances choose the same jobs, so a turn that loses one tries the next, until it is used or none is left.
    private async Task TakeTurnAsync(string overflowQueue, string partition, CancellationToken stopping)
    {
        if (await pause.IsPausedAsync())
        {
            return;
        }

        for (var round = 0; round < MaxRoundsForATurn; round++)
        {
            var triedAny = false;
            await foreach (var id in turns.NextAsync(overflowQueue, partition))
            {
                if (slots.IsWaitingToStart(id))
                {
                    continue;
                }

                triedAny = true;
                if (await TryRunOverflowJobAsync(id, overflowQueue, stopping))
                {
                    return;
                }
            }

            if (!triedAny)
            {
                return;
            }
        }
    }

    /// <returns>False if another turn came first.</returns>
    private async Task<bool> TryRunOverflowJobAsync(string id, string overflowQueue, CancellationToken stopping)
    {
        var job = await store.FindAsync(id, CancellationToken.None);
        if (job is null || !job.IsOverflow)
        {
            return false;
        }

        using var slot = slots.TryTake(job, overflowQueue);
        if (slot is null)
        {
            return false;
        }

        using var span = Tracing.Continue("job", ActivityKind.Consumer, job.TraceParent, job.TraceState, id);
        return await starter.TryRunAsync(slot, stopping);
    }
}
