using System.Diagnostics;
using Exports.Functions.Telemetry;
using Microsoft.Extensions.Hosting;

namespace Exports.Functions.Jobs;

/// <summary>Acts on a queue message: claims its job if it is due, and otherwise lets the message go.</summary>
public sealed class JobRunner(
    JobStore store,
    JobQueue queue,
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

    private readonly Dictionary<string, IJobKind> kindsByName = kinds.ToDictionary(kind => kind.Name);
    private readonly CancellationTokenSource shutdown = new();

    /// <summary>Throws only when the job cannot be reached or understood. The listener then delivers again, and at last poisons the message.</summary>
    public async Task HandleAsync(string body, CancellationToken hostStopping = default)
    {
        var message = JobMessage.Parse(body) ?? throw new InvalidDataException("The message is not a job message that this release reads.");
        using var span = Tracing.Continue("job", ActivityKind.Consumer, message.TraceParent, message.TraceState, message.JobId);
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(hostStopping, shutdown.Token);
        var (finding, paused) = (store.FindAsync(message.JobId, CancellationToken.None), pause.IsPausedAsync());
        await Task.WhenAll(finding, paused);
        if (await finding is not { } job || !IsDue(job, ClockTolerance) || await paused)
        {
            return;
        }

        var kind = kindsByName.GetValueOrDefault(job.Kind) ?? throw new InvalidDataException($"This release has no job kind {job.Kind}.");
        using var admission = await TryEnterAsync(job, stopping.Token);
        if (admission is null)
        {
            await queue.NudgeAsync(job, TimeSpan.FromSeconds(1));
            return;
        }

        List<JobStep> Remaining(Job current) =>
            [.. kind.Steps.Where(step => !current.DoneSteps.Contains(step.Name) && step.When?.Invoke(current) != false)];
        var claimed = await store.UpdateAsync(job, current =>
            IsDue(current, TimeSpan.FromMilliseconds(50))
                ? current.Claimed(
                    new Lease($"{Guid.NewGuid():N}", clock.GetUtcNow() + settings.Lease, job.IsSuspect),
                    Remaining(current).FirstOrDefault()?.Name ?? current.Step,
                    clock.GetUtcNow()
                )
                : null
        );
        if (claimed is not null)
        {
            Metrics.JobWaited(claimed.Kind, clock.GetUtcNow() - claimed.NotBefore);
            await attempt.RunAsync(claimed, Remaining(claimed), stopping.Token);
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

    private bool IsDue(Job job, TimeSpan tolerance) => job.IsWaiting && job.GivenUp is null && job.NotBefore <= clock.GetUtcNow() + tolerance;

    private async Task<IDisposable?> TryEnterAsync(Job job, CancellationToken stopping)
    {
        using var patience = new CancellationTokenSource(LongestWaitAtGate, clock);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(stopping, patience.Token);
        try
        {
            if (job.NotBefore - clock.GetUtcNow() is { Ticks: > 0 } early)
            {
                await Task.Delay(early, clock, either.Token);
            }

            either.Token.ThrowIfCancellationRequested();
            return await gate.EnterAsync(job, either.Token);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }
}
