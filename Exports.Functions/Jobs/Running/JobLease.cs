using Exports.Functions.Storage;

namespace Exports.Functions.Jobs;

/// <summary>A worker's hold on a running job. Every write passes through it, and is refused once the row names another lease.</summary>
internal sealed class JobLease : IAsyncDisposable
{
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(1);

    private readonly JobStore store;
    private readonly TimeSpan duration;
    private readonly TimeProvider clock;
    private readonly SemaphoreSlim oneWriter = new(1);
    private readonly CancellationTokenSource lost = new();
    private readonly PeriodicTimer timer;
    private readonly Task renewing;

    // Finished steps that the row does not show yet. Whatever is written next carries them, a failure too.
    private readonly List<Func<Job, Job>> owed = [];

    public JobLease(Job claimed, JobStore store, TimeSpan duration, TimeProvider clock)
    {
        (Job, Id, Progress, this.store, this.duration, this.clock) = (claimed, claimed.Lease!.Id, claimed.Progress, store, duration, clock);
        timer = new PeriodicTimer(Heartbeat, clock);
        renewing = RenewAsync();
    }

    public string Id { get; }

    public Job Job { get; private set; }

    public JobProgress Progress { get; set; }

    public CancellationToken Lost => lost.Token;

    public void Owe(Func<Job, Job> change)
    {
        lock (owed)
        {
            owed.Add(change);
        }
    }

    /// <summary>Renews the lease too.</summary>
    public Task WriteAsync(Func<Job, Job> change) => WriteAsync(job => new ValueTask<JobWrite>(new JobWrite(change(job))));

    public Task WriteAsync(Func<Job, ValueTask<JobWrite>> prepare) =>
        HoldingAsync(settle =>
            store.WriteAsync(Job, async current =>
                settle(current) is { } ours ? await prepare(ours with { Lease = ours.Lease! with { Until = clock.GetUtcNow() + duration } }) : null
            )
        );

    /// <summary>Writes the attempt's outcome, which gives the lease up.</summary>
    public Task EndAsync(JobLifecycle lifecycle, Func<Job, DateTimeOffset, Job> outcome) =>
        HoldingAsync(settle => lifecycle.MoveAsync(Job, (current, now) => settle(current) is { } ours ? outcome(ours, now) : null));

    public async ValueTask DisposeAsync()
    {
        timer.Dispose();
        await renewing;
        lost.Dispose();
        oneWriter.Dispose();
    }

    private async Task HoldingAsync(Func<Func<Job, Job?>, Task<Job?>> write)
    {
        await oneWriter.WaitAsync();
        try
        {
            Func<Job, Job>[] paying;
            lock (owed)
            {
                paying = [.. owed];
            }

            var written = await write(current =>
                current.Lease?.Id == Id ? paying.Aggregate(current, (job, change) => change(job)) with { Progress = Progress } : null
            );
            if (written is null)
            {
                await lost.CancelAsync();
                throw new LeaseLostException();
            }

            Job = written;
            lock (owed)
            {
                owed.RemoveRange(0, paying.Length);
            }
        }
        finally
        {
            oneWriter.Release();
        }
    }

    // Renewing often is also how a worker learns that its job was cancelled.
    private async Task RenewAsync()
    {
        while (await timer.WaitForNextTickAsync() && Job.Lease is { } lease)
        {
            try
            {
                if (Progress != Job.Progress || lease.Until - clock.GetUtcNow() < duration * 0.9)
                {
                    await WriteAsync(job => job);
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
}
