using Exports.Functions.Storage;

namespace Exports.Functions.Jobs;

public sealed class JobQueue(StorageAccount storage, TimeProvider clock, ILogger<JobQueue> logger)
{
    /// <summary>A queue can hide a message for 7 days. A later job has none until the sweeper sends it.</summary>
    public static readonly TimeSpan LongestDelay = JobRoutes.LongestDelay;

    private static readonly TimeSpan NeverExpires = TimeSpan.FromSeconds(-1);

    public static string NameOf(JobLane lane) => JobRoutes.Of(lane);

    /// <summary>Never fails: the job's row is already written, and the sweeper makes up for a lost message.</summary>
    public async Task NudgeAsync(Job job, TimeSpan? after = null)
    {
        var (now, queue) = (clock.GetUtcNow(), JobRoutes.Of(job));
        var delay = after ?? (job.NotBefore > now ? job.NotBefore - now : TimeSpan.Zero);
        try
        {
            if (delay <= LongestDelay)
            {
                var message = JobMessage.For(job) with { DueAt = now + delay, TurnIn = job.IsOverflow ? queue : null };
                await SendAsync(queue, message.Encode(), delay);
            }
        }
        catch (Exception error) when (StorageAccount.IsOutage(error))
        {
            logger.LogWarning(error, "Job {JobId} could not be queued; the sweeper will queue it", job.Id);
        }
    }

    public Task SendAsync(string queue, string body, TimeSpan delay = default) =>
        storage.Queue(queue).SendMessageAsync(body, TimeSpan.FromSeconds(Math.Max(0, Math.Ceiling(delay.TotalSeconds))), NeverExpires);

    /// <summary>When the oldest message that still waits to be taken was due; null if none does.</summary>
    internal async Task<DateTimeOffset?> HeadAsync(string queue) =>
        (await storage.Queue(queue).PeekMessagesAsync(32)).Value.Min(message => JobMessage.Parse(message.Body.ToString())?.DueAt ?? message.InsertedOn);
}
