using System.Collections.Concurrent;

namespace Exports.Functions.Jobs;

/// <summary>Goes round the customers who have jobs in an overflow queue, so that the second of them need not wait for all of the first's.</summary>
internal sealed class Turns(JobStore store, TimeProvider clock)
{
    // More than one worker's listener can be holding.
    private const int Page = 16;

    // While one customer is alone, looking beyond them for every job would be wasted.
    private static readonly TimeSpan AloneFor = TimeSpan.FromMilliseconds(500);

    private readonly ConcurrentDictionary<(string Queue, string Partition), (string Share, DateTimeOffset LookAt)> served = [];

    /// <summary>Ids in the order in which to try them. A partition has as many messages as jobs, so a turn stays within its own.</summary>
    public async IAsyncEnumerable<string> NextAsync(string queue, string partition)
    {
        var (list, now) = (JobIndex.TurnsIn(queue), clock.GetUtcNow());
        var hasServed = served.TryGetValue((queue, partition), out var last);
        var looksOn = hasServed && now >= last.LookAt;
        foreach (var after in looksOn ? new[] { $"{last.Share}~~", list } : [list])
        {
            foreach (var entry in await store.ReadPartitionAsync(partition, after, $"{list}~", Page))
            {
                var share = entry.Key[..entry.Key.LastIndexOf('~')];
                var isAlone = looksOn && share == last.Share;
                served[(queue, partition)] = (share, isAlone ? now + AloneFor : last.LookAt);
                yield return entry.JobId;
            }
        }
    }
}
