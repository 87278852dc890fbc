using Exports.Functions.Telemetry;

namespace Exports.Functions.Jobs;

/// <summary>Takes a due job through the worker's gate, claims its row, and runs an attempt.</summary>
internal sealed class JobStarter(
    JobStore store,
    JobQueue queue,
    JobAttempt attempt,
    WorkGate gate,
    IEnumerable<IJobKind> kinds,
    JobSettings settings,
    TimeProvider clock
)
{
    /// <summary>
    /// The queue's clock and ours differ a little. A message that is earlier than this is a duplicate, and the real one
    /// is still to come.
    /// </summary>
    public static readonly TimeSpan QueueClockTolerance = TimeSpan.FromSeconds(5);

    // A delay may end a little early.
    private static readonly TimeSpan TimerTolerance = TimeSpan.FromMilliseconds(50);

    // A job that cannot get in goes to the back of its queue, so that it does not keep a listener's slot from others.
    private static readonly TimeSpan MaxWaitAtGate = TimeSpan.FromSeconds(20);

    // A heavy one goes back soon, since another instance may be idle.
    private static readonly TimeSpan MaxHeavyWaitAtGate = TimeSpan.FromSeconds(3);

    private static readonly TimeSpan RequeueDelay = TimeSpan.FromSeconds(1);

    private readonly Dictionary<string, IJobKind> kindsByName = kinds.ToDictionary(kind => kind.Name);

    /// <returns>True if the job ran, or went back to its queue. False if another worker came first.</returns>
    public async Task<bool> TryRunAsync(ListenerSlots.Slot slot, CancellationToken stopping)
    {
        var job = slot.Job;
        if (!kindsByName.TryGetValue(job.Kind, out var kind))
        {
            throw new InvalidDataException($"This release has no job kind {job.Kind}.");
        }

        using var admission = await TryEnterGateAsync(job, stopping);
        if (admission is null)
        {
            return await TryRequeueAsync(job);
        }

        var claimed = await store.UpdateAsync(job, current => Claim(current, kind, runsAlone: job.IsSuspect));
        slot.HasStarted = true;
        if (claimed is null)
        {
            return false;
        }

        Metrics.JobWaited(claimed.Kind, clock.GetUtcNow() - claimed.NotBefore);
        await attempt.RunAsync(claimed, RemainingSteps(kind, claimed), stopping);
        return true;
    }

    private static List<JobStep> RemainingSteps(IJobKind kind, Job job) =>
        kind.Steps.Where(step => !job.DoneSteps.Contains(step.Name) && step.AppliesTo(job)).ToList();

    private Job? Claim(Job job, IJobKind kind, bool runsAlone)
    {
        var now = clock.GetUtcNow();
        if (!job.IsDueBy(now + TimerTolerance))
        {
            return null;
        }

        var lease = new Lease($"{Guid.NewGuid():N}", now + settings.Lease, runsAlone);
        var firstStep = RemainingSteps(kind, job).FirstOrDefault();
        var shownStep = firstStep is null || firstStep.IsHidden ? job.Step : firstStep.Name;
        return job.Claimed(lease, shownStep, now);
    }

    /// <returns>Null if the worker stayed busy, or is stopping.</returns>
    private async Task<IDisposable?> TryEnterGateAsync(Job job, CancellationToken stopping)
    {
        var untilDue = job.TimeUntilDue(clock.GetUtcNow());
        var maxWait = job.IsHeavy && !job.IsSuspect ? MaxHeavyWaitAtGate : MaxWaitAtGate;
        using var timeout = new CancellationTokenSource(untilDue + maxWait, clock);
        using var cancellation = CancellationTokenSource.CreateLinkedTokenSource(stopping, timeout.Token);
        try
        {
            await Task.Delay(untilDue, clock, cancellation.Token);
            cancellation.Token.ThrowIfCancellationRequested();
            return await gate.EnterAsync(job, cancellation.Token);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private async Task<bool> TryRequeueAsync(Job job)
    {
        var now = clock.GetUtcNow();
        var waiting = job;

        // Now and then the row is told, or the sweeper would take the message for lost.
        var isNearlyOverdue = job.CheckAt < now + (JobChanges.MessageGrace / 2);
        if (isNearlyOverdue && !job.IsSuspect)
        {
            waiting = await store.UpdateAsync(job, current =>
                current.IsDueBy(now + QueueClockTolerance) ? current.ExpectingMessageAt(now) : null
            );
        }

        if (waiting is null)
        {
            return false;
        }

        await queue.NudgeAsync(waiting, RequeueDelay);
        return true;
    }
}
