using Exports.Functions.Storage;

namespace Exports.Functions.Jobs;

/// <summary>
/// A worker's hold on a running job. Every write of the attempt passes through it, and is refused once the row names
/// another lease.
/// </summary>
internal sealed class JobLease : IAsyncDisposable
{
    private static readonly TimeSpan HeartbeatInterval = TimeSpan.FromSeconds(1);

    private readonly JobLifecycle lifecycle;
    private readonly TimeSpan duration;
    private readonly TimeProvider clock;
    private readonly SemaphoreSlim oneWriter = new(1);
    private readonly CancellationTokenSource lost = new();
    private readonly PeriodicTimer timer;
    private readonly Task heartbeat;

    public JobLease(Job claimed, JobLifecycle lifecycle, TimeSpan duration, TimeProvider clock)
    {
        this.lifecycle = lifecycle;
        this.duration = duration;
        this.clock = clock;
        Id = claimed.Lease!.Id;
        Job = claimed;
        Progress = claimed.Progress;
        timer = new PeriodicTimer(HeartbeatInterval, clock);
        heartbeat = BeatAsync();
    }

    public string Id { get; }

    /// <summary>As this worker last wrote it.</summary>
    public Job Job { get; private set; }

    /// <summary>Goes into the row with every renewal.</summary>
    public JobProgress Progress { get; set; }

    /// <summary>Set once a write has found that the job was cancelled or taken over.</summary>
    public CancellationToken Lost => lost.Token;

    /// <param name="prepare">Gets the job with its lease renewed, and again if another writer came first.</param>
    /// <exception cref="LeaseLostException">The job is no longer this worker's, and nothing was written.</exception>
    public async Task WriteAsync(Func<Job, ValueTask<JobWrite>> prepare)
    {
        await oneWriter.WaitAsync();
        try
        {
            var written = await lifecycle.WriteAsync(Job, current => PrepareIfOursAsync(current, prepare));
            if (written is null)
            {
                await lost.CancelAsync();
                throw new LeaseLostException();
            }

            Job = written;
        }
        finally
        {
            oneWriter.Release();
        }
    }

    public async ValueTask DisposeAsync()
    {
        timer.Dispose();
        await heartbeat;
        lost.Dispose();
        oneWriter.Dispose();
    }

    private async ValueTask<JobWrite?> PrepareIfOursAsync(Job current, Func<Job, ValueTask<JobWrite>> prepare)
    {
        if (current.Lease is null || current.Lease.Id != Id)
        {
            return null;
        }

        var renewed = current.Lease with { Until = clock.GetUtcNow() + duration };
        return await prepare(current with { Lease = renewed, Progress = Progress });
    }

    private async Task BeatAsync()
    {
        while (await timer.WaitForNextTickAsync())
        {
            try
            {
                if (NeedsRenewal())
                {
                    await WriteAsync(job => ValueTask.FromResult(new JobWrite(job)));
                }
            }
            catch (LeaseLostException)
            {
                return;
            }
            catch (Exception error) when (StorageAccount.IsOutage(error))
            {
                // The next beat tries again. If the lease runs out first, the sweeper takes the job back.
            }
        }
    }

    // A tenth of the way in already, because a renewal is also how a worker learns that its job was cancelled.
    private bool NeedsRenewal()
    {
        var job = Job;
        if (job.Lease is null)
        {
            return false;
        }

        var timeLeft = job.Lease.Until - clock.GetUtcNow();
        return timeLeft < duration * 0.9 || Progress != job.Progress;
    }
}
