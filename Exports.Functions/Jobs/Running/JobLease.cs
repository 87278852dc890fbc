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

    public JobLease(Job claimed, JobStore store, JobBlobs blobs, TimeSpan duration, TimeProvider clock)
    {
        (Job, Id, Progress, this.store, this.duration, this.clock) = (claimed, claimed.Lease!.Id, claimed.Progress, store, duration, clock);
        Bundle = new(blobs, $"{claimed.Id}/{Id}");
        timer = new PeriodicTimer(Heartbeat, clock);
        renewing = RenewAsync();
    }

    public string Id { get; }

    /// <summary>As the row has it.</summary>
    public Job Job { get; private set; }

    /// <summary>As the next write will leave it.</summary>
    public Job Settled
    {
        get
        {
            lock (owed)
            {
                return owed.Aggregate(Job, (job, change) => change(job));
            }
        }
    }

    public FileBundle Bundle { get; }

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

    public Task WriteAsync(Func<Job, ValueTask<JobWrite>> prepare) => WriteAsync(prepare, needsSteps: true);

    /// <summary>Writes the attempt's outcome, which gives the lease up.</summary>
    public Task EndAsync(JobLifecycle lifecycle, Func<Job, DateTimeOffset, Job> outcome, bool needsSteps) =>
        HoldingAsync(settle => lifecycle.MoveAsync(Job, (current, now) => settle(current) is { } ours ? outcome(ours, now) : null), needsSteps);

    public async ValueTask DisposeAsync()
    {
        timer.Dispose();
        await renewing;
        lost.Dispose();
        oneWriter.Dispose();
    }

    private Task WriteAsync(Func<Job, ValueTask<JobWrite>> prepare, bool needsSteps) =>
        HoldingAsync(
            settle =>
                store.WriteAsync(Job, async current =>
                    settle(current) is { } ours ? await prepare(ours with { Lease = ours.Lease! with { Until = clock.GetUtcNow() + duration } }) : null
                ),
            needsSteps
        );

    /// <param name="needsSteps">False for a renewal or a failure, which must be written even when the steps' files cannot be.</param>
    private async Task HoldingAsync(Func<Func<Job, Job?>, Task<Job?>> write, bool needsSteps)
    {
        await oneWriter.WaitAsync();
        try
        {
            Func<Job, Job>[] paying;
            lock (owed)
            {
                paying = [.. owed];
            }

            try
            {
                await Bundle.StoreAsync();
            }
            catch (Exception error) when (!needsSteps && StorageAccount.IsOutage(error))
            {
                paying = [];
            }

            var written = await write(current =>
                current.Lease?.Id == Id ? paying.Aggregate(current, (job, change) => change(job)) with { Progress = Progress } : null
            );
            if (written is null)
            {
                await lost.CancelAsync();
                throw new LeaseLostException();
            }

            lock (owed)
            {
                Job = written;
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
                if (owed.Count > 0 || Progress != Job.Progress || lease.Until - clock.GetUtcNow() < duration * 0.9)
                {
                    await WriteAsync(job => new(new JobWrite(job)), needsSteps: false);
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
