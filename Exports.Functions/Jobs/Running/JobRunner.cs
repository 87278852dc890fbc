using System.Diagnostics;
using Exports.Functions.Telemetry;
using Microsoft.Extensions.Hosting;

namespace Exports.Functions.Jobs;

/// <summary>Acts on a queue message: claims its job if it is due, and otherwise lets the message go.</summary>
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
    // The queue's clock and ours differ a little. A message earlier than this is a duplicate, and the real one is still to come.
    private static readonly TimeSpan ClockTolerance = TimeSpan.FromSeconds(5);

    // A job that cannot get in goes to the back of its queue, so that it does not keep a listener's slot from others.
    private static readonly TimeSpan LongestWaitAtGate = TimeSpan.FromSeconds(20);

    // A heavy one goes back soon, since another instance may be idle.
    private static readonly TimeSpan LongestHeavyWait = TimeSpan.FromSeconds(3);

    private const int MostLostRaces = 10;

    private readonly Dictionary<string, IJobKind> kindsByName = kinds.ToDictionary(kind => kind.Name);
    private readonly CancellationTokenSource shutdown = new();
    private readonly Occupancy occupancy = new();
    private readonly Turns turns = new(store, clock);

    /// <summary>Throws only when the job cannot be reached or understood. The listener then delivers again, and at last poisons the message.</summary>
    public async Task HandleAsync(string body, CancellationToken hostStopping = default)
    {
        var message = JobMessage.Parse(body)
            ?? throw new InvalidDataException("The message is not a job message that this release reads.");
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(hostStopping, shutdown.Token);
        if (message.TurnIn is { } overflow)
        {
            foreach (var id in message.JobIds)
            {
                await TakeTurnAsync(overflow, JobId.PartitionOf(id), stopping.Token);
            }

            return;
        }

        using var span = Tracing.Continue(
            "job",
            ActivityKind.Consumer,
            message.TraceParent,
            message.TraceState,
            message.JobId
        );
        var (finding, paused) = (store.FindAsync(message.JobId, CancellationToken.None), pause.IsPausedAsync());
        await Task.WhenAll(finding, paused);
        if (await finding is not { } job || !IsDue(job, ClockTolerance) || await paused)
        {
            return;
        }

        using var visit = occupancy.TryArrive(job, JobRoutes.Of(job.Lane));
        if (visit is { Crowds: true } && job is { IsFollowUp: false, IsSuspect: false } && IsDue(job, TimeSpan.Zero))
        {
            // A crash between the row and the new message leaves a job for the sweeper.
            visit.Dispose();
            await lifecycle.MoveAsync(job, (current, now) =>
                IsDue(current, TimeSpan.Zero) && !current.IsOverflow ? current.MovedToOverflow(now) : null
            );
        }
        else if (visit is not null)
        {
            await TryRunAsync(visit, stopping.Token);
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

    // Other instances choose the same jobs, so a turn that loses one tries the next. It ends when it has been used, or nothing is left.
    private async Task TakeTurnAsync(string overflow, string partition, CancellationToken stopping)
    {
        var mayBeMore = !await pause.IsPausedAsync();
        for (var round = 0; mayBeMore && round < MostLostRaces; round++)
        {
            mayBeMore = false;
            await foreach (var id in turns.NextAsync(overflow, partition))
            {
                if (occupancy.IsWaiting(id))
                {
                    continue;
                }

                mayBeMore = true;
                if (
                    await store.FindAsync(id, CancellationToken.None) is { IsOverflow: true } job
                    && occupancy.TryArrive(job, overflow) is { } visit
                )
                {
                    using var span = Tracing.Continue(
                        "job",
                        ActivityKind.Consumer,
                        job.TraceParent,
                        job.TraceState,
                        id
                    );
                    if (await TryRunAsync(visit, stopping))
                    {
                        return;
                    }
                }
            }
        }
    }

    /// <returns>False if another worker came first.</returns>
    private async Task<bool> TryRunAsync(Occupancy.Visit visit, CancellationToken stopping)
    {
        using var _ = visit;
        var job = visit.Job;
        var kind = kindsByName.GetValueOrDefault(job.Kind)
            ?? throw new InvalidDataException($"This release has no job kind {job.Kind}.");
        using var admission = await TryEnterAsync(job, stopping);
        if (admission is null)
        {
            return await HandBackAsync(job);
        }

        List<JobStep> Remaining(Job current) =>
            [
                .. kind.Steps.Where(step =>
                    !current.DoneSteps.Contains(step.Name) && step.When?.Invoke(current) != false
                ),
            ];
        var claimed = await store.UpdateAsync(job, current =>
            IsDue(current, TimeSpan.FromMilliseconds(50))
                ? current.Claimed(
                    new Lease($"{Guid.NewGuid():N}", clock.GetUtcNow() + settings.Lease, job.IsSuspect),
                    Remaining(current).FirstOrDefault()?.Name ?? current.Step,
                    clock.GetUtcNow()
                )
                : null
        );
        visit.IsAdmitted = true;
        if (claimed is not null)
        {
            Metrics.JobWaited(claimed.Kind, clock.GetUtcNow() - claimed.NotBefore);
            await attempt.RunAsync(claimed, Remaining(claimed), stopping);
        }

        return claimed is not null;
    }

    // Now and then the row is told, or the sweeper would take the message for lost.
    private async Task<bool> HandBackAsync(Job job)
    {
        var now = clock.GetUtcNow();
        var isNearlyOverdue = !job.IsSuspect && job.CheckAt < now + (JobChanges.MessageGrace / 2);
        var waiting = isNearlyOverdue
            ? await store.UpdateAsync(job, current =>
                IsDue(current, ClockTolerance) ? current.ExpectingMessageAt(now) : null
            )
            : job;
        await (waiting is null ? Task.CompletedTask : queue.NudgeAsync(waiting, TimeSpan.FromSeconds(1)));
        return waiting is not null;
    }

    private bool IsDue(Job job, TimeSpan tolerance) =>
        job.IsWaiting && job.GivenUp is null && job.NotBefore <= clock.GetUtcNow() + tolerance;

    private async Task<IDisposable?> TryEnterAsync(Job job, CancellationToken stopping)
    {
        var early = job.NotBefore > clock.GetUtcNow() ? job.NotBefore - clock.GetUtcNow() : TimeSpan.Zero;
        using var patience = new CancellationTokenSource(
            early + (job is { IsHeavy: true, IsSuspect: false } ? LongestHeavyWait : LongestWaitAtGate),
            clock
        );
        using var either = CancellationTokenSource.CreateLinkedTokenSource(stopping, patience.Token);
        try
        {
            await Task.Delay(early, clock, either.Token);
            either.Token.ThrowIfCancellationRequested();
            return await gate.EnterAsync(job, either.Token);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }
}
