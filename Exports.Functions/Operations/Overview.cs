using Exports.Functions.Jobs;
using Exports.Functions.Storage;

namespace Exports.Functions.Operations;

public sealed record QueueDepth(string Name, long Depth);

/// <param name="OpenJobs">Queued or running.</param>
/// <param name="OldestJobSeconds">How long the oldest of them has been due.</param>
public sealed record Backlog(bool Paused, IReadOnlyList<QueueDepth> Queues, int OpenJobs, long OldestJobSeconds, int DeadLetters);

public sealed record HourlyCount(DateTimeOffset Hour, int Succeeded, int Failed);

/// <summary>The figures for the operators' page and for the metrics. Each count stops at a bound, so that none is a scan.</summary>
public sealed class Overview(StorageAccount storage, JobStore store, PauseSwitch pause, TimeProvider clock)
{
    private const int MostCountedInAPartition = 5000;

    public async Task<Backlog> BacklogAsync()
    {
        var depths = Task.WhenAll(
            StorageNames.Queues.Select(async name => new QueueDepth(
                name,
                (await storage.Queue(name).GetPropertiesAsync()).Value.ApproximateMessagesCount
            ))
        );
        var open = await store.ReadIndexAsync(JobIndex.OfStatus(JobStatus.Queued)!, MostCountedInAPartition);
        var dead = await store.ReadIndexAsync(JobIndex.Dead, MostCountedInAPartition);
        var oldest = open.Count == 0 ? TimeSpan.Zero : clock.GetUtcNow() - open.Min(entry => entry.Since);
        return new Backlog(await pause.IsPausedAsync(), await depths, open.Count, Math.Max(0, (long)oldest.TotalSeconds), dead.Count);
    }

    /// <returns>The last 24 hours, oldest first, and whether more jobs ended than were counted.</returns>
    public async Task<(IReadOnlyList<HourlyCount> Hours, bool Truncated)> ThroughputAsync()
    {
        var first = DateTimeOffset.FromUnixTimeSeconds(((clock.GetUtcNow().ToUnixTimeSeconds() / 3600) - 23) * 3600);
        var ended = await store.ReadIndexAsync(JobIndex.Ended + JobId.TimeDigits(first), JobIndex.Ended + "~", MostCountedInAPartition);
        var dead = await store.ReadIndexAsync(JobIndex.Dead, $"{JobIndex.Dead}{JobId.Inverted(JobId.TimeDigits(first))}~", MostCountedInAPartition);
        var byHour = ended.Concat(dead).Where(entry => !entry.IsFollowUp).ToLookup(entry => (int)(entry.Since - first).TotalHours);
        int Count(int hour, JobStatus status) => byHour[hour].Count(entry => entry.Status == status.Name());
        return (
            [
                .. Enumerable
                    .Range(0, 24)
                    .Select(hour => new HourlyCount(first.AddHours(hour), Count(hour, JobStatus.Succeeded), Count(hour, JobStatus.Failed))),
            ],
            ended.CountBy(entry => JobId.PartitionOf(entry.JobId)).Any(partition => partition.Value == MostCountedInAPartition)
        );
    }
}
