using System.Collections.Concurrent;
using Exports.Functions.Storage;

namespace Exports.Functions.Jobs;

public sealed class JobQueue
{
    /// <summary>A queue can hide a message for 7 days. A later job has none until the sweeper sends it.</summary>
    public static readonly TimeSpan LongestDelay = JobRoutes.LongestDelay;

    // Azure adds instances by a queue's length, so a message must not hide much work.
    private const int MostTurnsInAMessage = 4;

    private static readonly TimeSpan NeverExpires = TimeSpan.FromSeconds(-1);

    private readonly StorageAccount storage;
    private readonly TimeProvider clock;
    private readonly ILogger<JobQueue> logger;

    // A burst's small jobs that are queued while a message is on its way share the next one.
    private readonly ConcurrentQueue<JobMessage> unsentTurns = [];
    private readonly SharedCalls<string, bool> turnSends;

    public JobQueue(StorageAccount storage, TimeProvider clock, ILogger<JobQueue> logger) =>
        (this.storage, this.clock, this.logger, turnSends) = (
            storage,
            clock,
            logger,
            new((queue, _) => SendUnsentTurnsAsync(queue))
        );

    public static string NameOf(JobLane lane) => JobRoutes.Of(lane);

    /// <summary>Never fails: the job's row is already written, and the sweeper makes up for a lost message.</summary>
    public async Task NudgeAsync(Job job, TimeSpan? after = null)
    {
        var (now, queue) = (clock.GetUtcNow(), JobRoutes.Of(job));
        var delay = after ?? (job.NotBefore > now ? job.NotBefore - now : TimeSpan.Zero);
        if (delay > LongestDelay)
        {
            return;
        }

        var message = JobMessage.For(job) with { DueAt = now + delay, TurnIn = job.IsOverflow ? queue : null };
        if (queue == StorageNames.SmallOverflowQueue && delay == TimeSpan.Zero)
        {
            unsentTurns.Enqueue(message);
            await turnSends.JoinAsync(queue, CancellationToken.None);
        }
        else
        {
            await TrySendAsync(queue, message, delay);
        }
    }

    public Task SendAsync(string queue, string body, TimeSpan delay = default) =>
        storage
            .Queue(queue)
            .SendMessageAsync(body, TimeSpan.FromSeconds(Math.Max(0, Math.Ceiling(delay.TotalSeconds))), NeverExpires);

    /// <summary>When the oldest message that still waits to be taken was due; null if none does.</summary>
    internal async Task<DateTimeOffset?> HeadAsync(string queue) =>
        (await storage.Queue(queue).PeekMessagesAsync(32)).Value.Min(message =>
            JobMessage.Parse(message.Body.ToString())?.DueAt ?? message.InsertedOn
        );

    internal async Task TrySendAsync(string queue, JobMessage message, TimeSpan delay = default)
    {
        try
        {
            await SendAsync(queue, message.Encode(), delay);
        }
        catch (Exception error) when (StorageAccount.IsOutage(error))
        {
            logger.LogWarning(
                error,
                "Job {JobId} could not be queued; the sweeper will queue it",
                string.Join(", ", message.JobIds)
            );
        }
    }

    private async Task<bool> SendUnsentTurnsAsync(string queue)
    {
        List<JobMessage> turns = [];
        while (unsentTurns.TryDequeue(out var turn))
        {
            turns.Add(turn);
        }

        static JobMessage Joined(JobMessage[] few) =>
            few is [var only] ? only : few[0] with { MoreTurns = [.. few[1..].Select(turn => turn.JobId)] };
        await Task.WhenAll(turns.Chunk(MostTurnsInAMessage).Select(few => TrySendAsync(queue, Joined(few))));
        return true;
    }
}
