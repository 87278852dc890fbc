using System.Threading.RateLimiting;

namespace Exports.Functions.Jobs;

/// <summary>Decides which jobs may share this worker: few heavy ones at a time, and a suspect only on its own.</summary>
public sealed class WorkGate(JobSettings settings) : IDisposable
{
    private const int Seats = 1000;

    private readonly ConcurrencyLimiter everyone = new(
        new()
        {
            PermitLimit = Seats,
            QueueLimit = int.MaxValue,
            QueueProcessingOrder = QueueProcessingOrder.OldestFirst,
        }
    );

    private readonly FairLimiter heavy = new(settings.HeavyConcurrency);

    public async Task<IDisposable> EnterAsync(Job job, CancellationToken cancellation)
    {
        var heavySeat = job.IsHeavy ? await heavy.AcquireAsync(job.Share, cancellation) : null;
        try
        {
            return new Admission(await everyone.AcquireAsync(job.IsSuspect ? Seats : 1, cancellation), heavySeat);
        }
        catch
        {
            heavySeat?.Dispose();
            throw;
        }
    }

    /// <summary>Completes when no job is running.</summary>
    public async Task DrainAsync(CancellationToken cancellation) =>
        (await everyone.AcquireAsync(Seats, cancellation)).Dispose();

    public void Dispose() => everyone.Dispose();

    private sealed class Admission(RateLimitLease seat, IDisposable? heavySeat) : IDisposable
    {
        public void Dispose()
        {
            seat.Dispose();
            heavySeat?.Dispose();
        }
    }
}
