using System.Threading.RateLimiting;

namespace Exports.Functions.Jobs;

/// <summary>Decides which jobs may share this worker: few heavy ones at a time, and one suspected of a crash only alone.</summary>
public sealed class WorkGate(JobSettings settings) : IDisposable
{
    // More than can ever be running. Whoever takes them all has the worker to itself.
    private const int AllSeats = 1000;

    private readonly ConcurrencyLimiter seats = new(
        new ConcurrencyLimiterOptions
        {
            PermitLimit = AllSeats,
            QueueLimit = int.MaxValue,
            QueueProcessingOrder = QueueProcessingOrder.OldestFirst,
        }
    );

    private readonly FairLimiter heavySeats = new(settings.HeavyConcurrency);

    /// <returns>Dispose of it when the job has run.</returns>
    public async Task<IDisposable> EnterAsync(Job job, CancellationToken cancellation)
    {
        IDisposable? heavySeat = null;
        if (job.IsHeavy)
        {
            heavySeat = await heavySeats.AcquireAsync(job.FairnessKey, cancellation);
        }

        try
        {
            var seat = await seats.AcquireAsync(job.IsSuspect ? AllSeats : 1, cancellation);
            return new Admission(seat, heavySeat);
        }
        catch
        {
            heavySeat?.Dispose();
            throw;
        }
    }

    /// <summary>Completes when no job is running.</summary>
    public async Task DrainAsync(CancellationToken cancellation)
    {
        using var everySeat = await seats.AcquireAsync(AllSeats, cancellation);
    }

    public void Dispose() => seats.Dispose();

    private sealed class Admission(RateLimitLease seat, IDisposable? heavySeat) : IDisposable
    {
        public void Dispose()
        {
            seat.Dispose();
            heavySeat?.Dispose();
        }
    }
}
