using Exports.Functions.Storage;

namespace Exports.Functions.Jobs;

/// <summary>Sends the messages that tell workers to look at jobs.</summary>
public sealed class JobQueue(StorageAccount storage, TimeProvider clock, ILogger<JobQueue> logger)
{
    /// <summary>A queue can hide a message for 7 days. A later job has none until the sweeper sends it.</summary>
    public static readonly TimeSpan LongestDelay = JobRoutes.LongestDelay;

    private const int MaxMessagesInAPeek = 32;

    private static readonly TimeSpan NeverExpires = TimeSpan.FromSeconds(-1);

    public static string NameOf(JobLane lane) => JobRoutes.Of(lane);

    /// <summary>Never fails: the job's row is already written, and the sweeper makes up for a lost message.</summary>
    /// <param name="after">When the message is to appear. By default, when the job is due.</param>
    public async Task NudgeAsync(Job job, TimeSpan? after = null)
    {
        var now = clock.GetUtcNow();
        var delay = after ?? job.TimeUntilDue(now);
        if (delay > LongestDelay)
        {
            return;
        }

        var queue = JobRoutes.Of(job);
        var message = JobMessage.For(job) with { DueAt = now + delay, TurnIn = job.IsOverflow ? queue : null };
        try
        {
            await SendAsync(queue, message.Encode(), delay);
        }
        catch (Exception error) when (StorageAccount.IsOutage(error))
        {
            logger.LogWarning(error, "Job {JobId} could not be queued; the sweeper will queue it", job.Id);
        }
    }

    public Task SendAsync(string queue, string body, TimeSpan delay = default)
    {
        var wholeSeconds = Math.Max(0, Math.Ceiling(delay.TotalSeconds));
        return storage.Queue(queue).SendMessageAsync(body, TimeSpan.FromSeconds(wholeSeconds), NeverExpires);
    }

    /// <summary>When the oldest message that still waits to be taken was due; null if none waits.</summary>
    internal async Task<DateTimeOffset?> OldestDueAsync(string queue)
    {
        var peeked = await storage.Queue(queue).PeekMessagesAsync(MaxMessagesInAPeek);
        return peeked.Value.Min(message => JobMessage.Parse(message.Body.ToString())?.DueAt ?? message.InsertedOn);
    }
}
