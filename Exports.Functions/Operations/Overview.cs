using Azure.Data.Tables;
using Exports.Functions.Jobs;
using Exports.Functions.Storage;
using Exports.Functions.Telemetry;

namespace Exports.Functions.Operations;

public sealed record QueueDepth(string Name, long Depth);

/// <param name="OpenJobs">Queued, running, or scheduled and overdue.</param>
/// <param name="OldestJobSeconds">How long the oldest of them has been due.</param>
public sealed record Backlog(
    bool Paused,
    IReadOnlyList<QueueDepth> Queues,
    int OpenJobs,
    long OldestJobSeconds,
    int DeadLetters
);

public sealed record HourlyCount(DateTimeOffset Hour, int Succeeded, int Failed);

/// <summary>The figures for the operators' page and for the metrics. Each count stops at a bound, so that none is a scan.</summary>
public sealed class Overview(StorageAccount storage, JobStore store, PauseSwitch pause, TimeProvider clock)
{
    private const int HoursShown = 24;

    public int MostCountedInAPartition { get; init; } = 5000;

    public async Task<Backlog> BacklogAsync()
    {
        var now = clock.GetUtcNow();
        var depths = await Task.WhenAll(StorageNames.Queues.Select(DepthOfAsync));
        var open = await ReadOpenAsync(now);
        var deadLetters = await store.ReadIndexAsync(JobIndex.Dead, MostCountedInAPartition);
        var oldestAge = now - await OldestDueAsync(open, now);
        var isPaused = await pause.IsPausedAsync();
        return new Backlog(isPaused, depths, open.Count, (long)oldestAge.TotalSeconds, deadLetters.Count);
    }

    /// <returns>The last 24 hours, oldest first, and whether more jobs ended than were counted.</returns>
    public async Task<(IReadOnlyList<HourlyCount> Hours, bool Truncated)> ThroughputAsync()
    {
        var now = clock.GetUtcNow();
        var thisHour = new DateTimeOffset(now.Year, now.Month, now.Day, now.Hour, 0, 0, TimeSpan.Zero);
        var firstHour = thisHour.AddHours(1 - HoursShown);
        var firstDigits = JobId.TimeDigits(firstHour);
        var ended = await store.ReadIndexAsync(
            JobIndex.Ended + firstDigits,
            JobIndex.EndOf(JobIndex.Ended),
            MostCountedInAPartition
        );
        var dead = await store.ReadIndexAsync(
            JobIndex.Dead,
            JobIndex.EndOf(JobIndex.Dead + JobId.Inverted(firstDigits)),
            MostCountedInAPartition
        );

        var byHour = ended
            .Concat(dead)
            .Where(entry => !entry.IsFollowUp)
            .ToLookup(entry => (int)(entry.Since - firstHour).TotalHours);
        var hours = new List<HourlyCount>();
        for (var hour = 0; hour < HoursShown; hour++)
        {
            var succeeded = byHour[hour].Count(entry => entry.Status == JobStatus.Succeeded.Name());
            var failed = byHour[hour].Count(entry => entry.Status == JobStatus.Failed.Name());
            hours.Add(new HourlyCount(firstHour.AddHours(hour), succeeded, failed));
        }

        var isTruncated = ended
            .CountBy(entry => JobId.PartitionOf(entry.JobId))
            .Any(partition => partition.Value == MostCountedInAPartition);
        return (hours, isTruncated);
    }

    /// <summary>Azure has no metric for a single queue, so the app publishes its own.</summary>
    internal async Task PublishAsync()
    {
        var backlog = await BacklogAsync();
        Metrics.Backlog(
            backlog.Queues.Select(queue => (queue.Name, queue.Depth)),
            backlog.DeadLetters,
            backlog.OldestJobSeconds
        );
    }

    private async Task<QueueDepth> DepthOfAsync(string queue)
    {
        var properties = await storage.Queue(queue).GetPropertiesAsync();
        return new QueueDepth(queue, properties.Value.ApproximateMessagesCount);
    }

    private async Task<List<IndexEntry>> ReadOpenAsync(DateTimeOffset now)
    {
        var open = await store.ReadIndexAsync(JobIndex.OfStatus(JobStatus.Queued)!, MostCountedInAPartition);
        var scheduled = JobIndex.OfStatus(JobStatus.Scheduled)!;
        var isDue = TableClient.CreateQueryFilter($"Since le {now}");
        open.AddRange(await store.ReadIndexAsync(scheduled, JobIndex.EndOf(scheduled), MostCountedInAPartition, isDue));
        return open;
    }

    private async Task<DateTimeOffset> OldestDueAsync(List<IndexEntry> open, DateTimeOffset now)
    {
        var candidates = new List<IndexEntry>(open);

        // A list of open jobs has the newest first, so one that was cut lacks the oldest. The sweeper's lists begin with it.
        if (open.Count >= MostCountedInAPartition)
        {
            foreach (var queue in StorageNames.WorkQueues)
            {
                var head = await store.ReadIndexAsync(JobIndex.DueOn(queue), 100);
                candidates.AddRange(head.Where(entry => !entry.IsFollowUp));
            }
        }

        return candidates.Select(entry => entry.Since).Append(now).Min();
    }
}
