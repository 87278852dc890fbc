using System.Collections.Concurrent;

namespace Exports.Functions.Jobs;

/// <summary>Goes round the customers who have jobs in an overflow queue, so that the second of them need not wait for all of the first's.</summary>
internal sealed class Turns(JobStore store, TimeProvider clock)
{
    // More than one worker's listener can be holding.
    private const int Page = 16;

    // While one customer is alone, reading the list again for every job would be wasted.
    private static readonly TimeSpan AloneFor = TimeSpan.FromSeconds(1);

    private readonly ConcurrentDictionary<(string Queue, string Partition), Served> served = [];

    /// <summary>Ids in the order in which to try them. A partition has as many messages as jobs, so a turn stays within its own.</summary>
    public async IAsyncEnumerable<string> NextAsync(string queue, string partition)
    {
        var (list, now) = (JobIndex.TurnsIn(queue), clock.GetUtcNow());
        var last = served.GetValueOrDefault((queue, partition));

        // Only one is tried from memory. If that has gone, another instance is at work on the same page.
        if (now < last?.LookAt && last.Following.TryDequeue(out var remembered))
        {
            yield return remembered;
        }

        var looksOn = now >= last?.LookAt;
        foreach (var after in looksOn ? new[] { $"{last!.Share}~~", list } : [list])
        {
            var page = await store.ReadPartitionAsync(partition, after, $"{list}~", Page);
            foreach (var (place, entry) in page.Index())
            {
                var share = ShareOf(entry);
                var lookAt = looksOn && share == last!.Share ? now + AloneFor : last?.LookAt ?? default;
                served[(queue, partition)] = new(
                    share,
                    lookAt,
                    new(page.Skip(place + 1).TakeWhile(next => ShareOf(next) == share).Select(next => next.JobId))
                );
                yield return entry.JobId;
            }
        }
    }

    private static string ShareOf(IndexEntry entry) => entry.Key[..entry.Key.LastIndexOf('~')];

    /// <param name="LookAt">Until then the customer is taken to be alone.</param>
    /// <param name="Following">Their further jobs, as the list was last read.</param>
    private sealed record Served(string Share, DateTimeOffset LookAt, ConcurrentQueue<string> Following);
}
