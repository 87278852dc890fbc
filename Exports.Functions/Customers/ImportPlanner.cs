using System.Collections.Concurrent;
using Exports.Functions.Http;

namespace Exports.Functions.Customers;

/// <summary>Works out what a file's rows would do to the stored customers, and stores none of it.</summary>
internal sealed class ImportPlanner(CustomerStore store)
{
    public static ParallelOptions AFewAtOnce { get; } = new() { MaxDegreeOfParallelism = 8 };

    /// <summary>Refuses all the rows if any cannot be stored.</summary>
    public async Task<List<PlannedChange>> PlanAsync(IReadOnlyList<ImportedCustomer> rows)
    {
        var stored = await LookUpEachAsync(rows, row => store.ReadAsync(row.Values.Name));
        var changes = ImportTable.ConvertAll(rows, row => row.Number, row => new PlannedChange(row, stored[row]));
        await RefuseTakenContactsAsync(changes);
        return changes;
    }

    public async Task<List<CustomerWarning>> FindWarningsAsync(List<PlannedChange> changes)
    {
        var warnings = await WarnOfNewNamesAsync(changes);
        foreach (var change in changes.Where(change => change.IsAddressUnclear))
        {
            warnings.Add(CustomerWarning.AddressUnclear(change.Row.Number, change.Name));
        }

        return warnings;
    }

    private async Task RefuseTakenContactsAsync(List<PlannedChange> changes)
    {
        var taken = await LookUpEachAsync(changes, change => store.DescribeTakenContactAsync(change.Write));
        var faults = changes
            .Where(change => taken[change] is not null)
            .Select(change => $"Row {change.Row.Number}: {taken[change]}")
            .ToList();
        if (faults.Count > 0)
        {
            throw Problem.Conflict("contactTaken", ImportTable.Describe(faults));
        }
    }

    // The customer who has a new name as their display name may be stored, or may stand in the same file.
    private async Task<List<CustomerWarning>> WarnOfNewNamesAsync(List<PlannedChange> changes)
    {
        var newNames = changes.Where(change => change.IsNew).Select(change => change.Name).ToList();
        var inStorage = await LookUpEachAsync(newNames, name => store.FindNamesByDisplayNameAsync(name));
        var inFile = changes.ToLookup(
            change => change.Write.After.Record!.DisplayName,
            change => change.Name,
            StringComparer.OrdinalIgnoreCase
        );

        var warnings = new List<CustomerWarning>();
        foreach (var name in newNames)
        {
            var others = inStorage[name].Union(inFile[name], StringComparer.OrdinalIgnoreCase);
            foreach (var other in others.Where(other => other != name))
            {
                warnings.Add(CustomerWarning.NameIsDisplayName(name, other));
            }
        }

        return warnings;
    }

    private static async Task<ConcurrentDictionary<TKey, TValue>> LookUpEachAsync<TKey, TValue>(
        IEnumerable<TKey> keys,
        Func<TKey, Task<TValue>> lookUp
    )
        where TKey : notnull
    {
        var values = new ConcurrentDictionary<TKey, TValue>();
        await Parallel.ForEachAsync(keys, AFewAtOnce, async (key, _) => values[key] = await lookUp(key));
        return values;
    }
}
