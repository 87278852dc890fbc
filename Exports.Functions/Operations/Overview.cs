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
    public int MostCountedInAPartition { get; init; } = 5000;

    public async Task<Backlog> BacklogAsync()
    {
        var depths = Task.WhenAll(
            StorageNames.Queues.Select(async name => new QueueDepth(
                name,
                (await storage.Queue(name).GetPropertiesAsync()).Value.ApproximateMessagesCount
            ))
        );
        var (now, scheduled) = (clock.GetUtcNow(), JobIndex.OfStatus(JobStatus.Scheduled)!);
        var open = await store.ReadIndexAsync(JobIndex.OfStatus(JobStatus.Queued)!, MostCountedInAPartition);
        open.AddRange(
            await store.ReadIndexAsync(
                scheduled,
                $"{scheduled}~",
                MostCountedInAPartition,
                TableClient.CreateQueryFilter($"Since le {now}")
            )
        );
        var dead = await store.ReadIndexAsync(JobIndex.Dead, MostCountedInAPartition);

        // Those lists have the newest first, so where they were cut the oldest job is found by the sweeper's, which have it first.
        var heads =
            open.Count < MostCountedInAPartition
                ? []
                : await Task.WhenAll(
                    StorageNames.WorkQueues.Select(name => store.ReadIndexAsync(JobIndex.DueOn(name), 100))
                );
        var oldest =
            now
            - open.Concat(heads.SelectMany(head => head).Where(entry => !entry.IsFollowUp))
                .Select(entry => entry.Since)
                .Append(now)
                .Min();
        return new Backlog(
            await pause.IsPausedAsync(),
            await depths,
            open.Count,
            (long)oldest.TotalSeconds,
            dead.Count
        );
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

    /// <returns>The last 24 hours, oldest first, and whether more jobs ended than were counted.</returns>
    public async Task<(IReadOnlyList<HourlyCount> Hours, bool Truncated)> ThroughputAsync()
    {
        var first = DateTimeOffset.FromUnixTimeSeconds(((clock.GetUtcNow().ToUnixTimeSeconds() / 3600) - 23) * 3600);
        var ended = await store.ReadIndexAsync(
            JobIndex.Ended + JobId.TimeDigits(first),
            JobIndex.Ended + "~",
            MostCountedInAPartition
        );
        var dead = await store.ReadIndexAsync(
            JobIndex.Dead,
            $"{JobIndex.Dead}{JobId.Inverted(JobId.TimeDigits(first))}~",
            MostCountedInAPartition
        );
        var byHour = ended
            .Concat(dead)
            .Where(entry => !entry.IsFollowUp)
            .ToLookup(entry => (int)(entry.Since - first).TotalHours);
        int Count(int hour, JobStatus status) => byHour[hour].Count(entry => entry.Status == status.Name());
        return (
            [
                .. Enumerable
                    .Range(0, 24)
                    .Select(hour => new HourlyCount(
                        first.AddHours(hour),
                        Count(hour, JobStatus.Succeeded),
                        Count(hour, JobStatus.Failed)
                    )),
            ],
            ended
                .CountBy(entry => JobId.PartitionOf(entry.JobId))
                .Any(partition => partition.Value == MostCountedInAPartition)
        );
    }
}
