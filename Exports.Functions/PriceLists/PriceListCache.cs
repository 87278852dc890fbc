using Exports.Quoting.Pricing;

namespace Exports.Functions.PriceLists;

/// <summary>
/// This worker's copies of the versions used most lately. A version never changes, so nothing here goes stale:
/// which one is in force is read from storage for every quote.
/// </summary>
public sealed class PriceListCache(PriceListStore store)
{
    private const long MaxBytes = 300L * 1024 * 1024;
    private const int MaxLists = 500;

    // The least lately used comes first.
    private readonly OrderedDictionary<string, Task<PriceList>> lists = [];

    public Task<PriceList> GetAsync(string version)
    {
        lock (lists)
        {
            if (!lists.Remove(version, out var list) || list.IsFaulted || list.IsCanceled)
            {
                list = Task.Run(() => store.LoadAsync(version));
            }

            while (
                lists.Count >= MaxLists
                || (
                    lists.Count > 1
                    && lists.Values.Sum(other => other.IsCompletedSuccessfully ? other.Result.Stored.Length : 0L)
                        > MaxBytes
                )
            )
            {
                lists.RemoveAt(0);
            }

            return lists[version] = list;
        }
    }
}
