using System.Collections.Concurrent;

namespace Exports.Functions.Jobs;

/// <summary>
/// Goes round the customers who have jobs in an overflow queue, so that the second of them need not wait for all of the
/// first's. A partition has as many messages as jobs, so a turn stays within its own.
/// </summary>
internal sealed class OverflowTurns(JobStore store)
{
    // More than one worker's listener can be holding.
    private const int PageSize = 16;

    private readonly ConcurrentDictionary<(string Queue, string Partition), string> lastCustomerServed = [];

    /// <summary>Ids in the order in which to try them: of the customers after the one served last, then of all.</summary>
    public async IAsyncEnumerable<string> NextAsync(string queue, string partition)
    {
        var list = JobIndex.TurnsIn(queue);
        var starts = new List<string>();
        if (lastCustomerServed.TryGetValue((queue, partition), out var customerPrefix))
        {
            starts.Add(JobIndex.EndOf(customerPrefix));
        }

        starts.Add(list);
        foreach (var start in starts)
        {
            foreach (var entry in await store.ReadPartitionAsync(partition, start, JobIndex.EndOf(list), PageSize))
            {
                lastCustomerServed[(queue, partition)] = CustomerPrefixOf(entry);
                yield return entry.JobId;
            }
        }
    }

    private static string CustomerPrefixOf(IndexEntry entry) => entry.Key[..(entry.Key.LastIndexOf('~') + 1)];
}
