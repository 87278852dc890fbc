using Azure.Data.Tables;
using Exports.Functions.Storage;

namespace Exports.Functions.Customers;

/// <summary>A row for each display name, which lists the customers who have it. Branches often share one.</summary>
internal sealed class DisplayNameIndex(TableClient table, CustomerRowReader reader)
{
    /// <summary>A change writes the row of the old display name and that of the new.</summary>
    public const int MaxRowsForCustomer = 2;

    // The index only feeds warnings, for which a few names are enough. The limit keeps a row small.
    private const int MaxNamesInRow = 20;

    private const string CompleteKey = "migrated~display-names";

    public async Task<List<string>> FindNamesAsync(string displayName, CancellationToken cancellation)
    {
        var key = CustomerRows.DisplayNameKey(displayName);
        return NamesIn(await reader.FindAsync(key, cancellation));
    }

    /// <summary>Whether the customers that were stored before there was an index have been added to it.</summary>
    public async Task<bool> IsCompleteAsync() => await reader.FindAsync(CompleteKey) is not null;

    public Task MarkCompleteAsync() => table.UpsertEntityAsync(Rows.Pack(CustomerRows.Partition, CompleteKey, true));

    /// <summary>The actions that keep the index in step with these writes, in the same transaction.</summary>
    public async Task<List<TableTransactionAction>> ActionsForAsync(IReadOnlyList<CustomerWrite> writes)
    {
        var oldKeys = writes.Select(write => KeyOf(write.Before.Entry));
        var newKeys = writes.Select(write => KeyOf(write.After));
        var keys = oldKeys.Union(newKeys).OfType<string>();
        var actions = await Task.WhenAll(keys.Select(key => ActionForRowAsync(key, writes)));
        return actions.OfType<TableTransactionAction>().ToList();
    }

    private async Task<TableTransactionAction?> ActionForRowAsync(string key, IReadOnlyList<CustomerWrite> writes)
    {
        var row = await reader.FindAsync(key);
        var names = NamesIn(row);
        foreach (var write in writes)
        {
            var place = names.FindIndex(name => Customer.IsSameName(name, write.Before.Name));
            var belongsHere = KeyOf(write.After) == key;
            if (place >= 0 && !belongsHere)
            {
                names.RemoveAt(place);
            }
            else if (place < 0 && belongsHere && names.Count < MaxNamesInRow)
            {
                names.Add(write.After.Record!.Name);
            }
        }

        if (names.SequenceEqual(NamesIn(row)))
        {
            return null;
        }

        if (names.Count == 0)
        {
            return CustomerRows.Delete(key, row!.ETag);
        }

        return CustomerRows.Put(key, names, row?.ETag);
    }

    // A display name that only repeats the customer's own name cannot be mistaken for another's.
    private static string? KeyOf(CustomerEntry entry)
    {
        var customer = entry.Record;
        if (customer?.DisplayName is null || Customer.IsSameName(customer.Name, customer.DisplayName))
        {
            return null;
        }

        return CustomerRows.DisplayNameKey(customer.DisplayName);
    }

    private static List<string> NamesIn(TableEntity? row)
    {
        if (row is null)
        {
            return [];
        }

        return Rows.Unpack<List<string>>(row);
    }
}
