using Exports.Functions.Storage;

namespace Exports.Functions.Jobs;

/// <summary>A worker's hold on a running job. Every write passes through it, and is refused once the row names another lease.</summary>
internal sealed class JobLease : IAsyncDisposable
{
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(1);

    private readonly JobLifecycle lifecycle;
    private readonly TimeSpan duration;
    private readonly TimeProvider clock;
    private readonly SemaphoreSlim oneWriter = new(1);
    private readonly CancellationTokenSource lost = new();
    private readonly PeriodicTimer timer;
    private readonly Task renewing;

    // Finished steps that the row does not show yet. Whatever is written next carries them, a failure too.
    private readonly List<Func<Job, Job>> owed = [];
    private readonly List<Func<Job, ValueTask<JobWrite>>> owedRows = [];

    public JobLease(Job claimed, JobLifecycle lifecycle, JobBlobs blobs, TimeSpan duration, TimeProvider clock)
    {
        (Job, Id, Progress, this.lifecycle, this.duration, this.clock) = (
            claimed,
            claimed.Lease!.Id,
            claimed.Progress,
            lifecycle,
            duration,
            clock
        );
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

    /// <summary>Other rows that the next write is to carry. They are prepared from the job with all that is owed to it.</summary>
    public void OweRows(Func<Job, ValueTask<JobWrite>> prepare)
    {
        lock (owed)
        {
            owedRows.Add(prepare);
        }
    }

    /// <summary>Renews the lease too.</summary>
    public Task WriteAsync(Func<Job, Job> change) =>
        WriteAsync(job => new ValueTask<JobWrite>(new JobWrite(change(job))));

    public Task WriteAsync(Func<Job, ValueTask<JobWrite>> prepare) =>
        HoldingAsync(job => prepare(Renewed(job)), needsSteps: true);

    /// <summary>Writes the attempt's outcome, which gives the lease up.</summary>
    public Task EndAsync(Func<Job, DateTimeOffset, Job> outcome, bool needsSteps) =>
        HoldingAsync(job => new(new JobWrite(outcome(job, clock.GetUtcNow()))), needsSteps);

    public async ValueTask DisposeAsync()
    {
        timer.Dispose();
        await renewing;
        lost.Dispose();
        oneWriter.Dispose();
    }

    private Job Renewed(Job job) => job with { Lease = job.Lease! with { Until = clock.GetUtcNow() + duration } };

    /// <param name="needsSteps">False for a renewal or a failure, which must be written even when the steps' files cannot be.</param>
    private async Task HoldingAsync(Func<Job, ValueTask<JobWrite>> change, bool needsSteps)
    {
        await oneWriter.WaitAsync();
        try
        {
            Func<Job, Job>[] paying;
            Func<Job, ValueTask<JobWrite>>[] payingRows;
            lock (owed)
            {
                (paying, payingRows) = ([.. owed], [.. owedRows]);
            }

            try
            {
                await Bundle.StoreAsync();
            }
            catch (Exception error) when (!needsSteps && StorageAccount.IsOutage(error))
            {
                (paying, payingRows) = ([], []);
            }

            var written = await lifecycle.WriteAsync(Job, async current =>
            {
                if (current.Lease?.Id != Id)
                {
                    return null;
                }

                var write = new JobWrite(
                    paying.Aggregate(current, (job, pay) => pay(job)) with
                    {
                        Progress = Progress,
                    }
                );
                foreach (var prepare in payingRows.Append(change))
                {
                    write = write.Then(await prepare(write.Job));
                }

                return write;
            });
            if (written is null)
            {
                await lost.CancelAsync();
                throw new LeaseLostException();
            }

            lock (owed)
            {
                Job = written;
                owed.RemoveRange(0, paying.Length);
                owedRows.RemoveRange(0, payingRows.Length);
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
                    await HoldingAsync(job => new(new JobWrite(Renewed(job))), needsSteps: false);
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
