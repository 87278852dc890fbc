using Azure.Data.Tables;
using Exports.Functions.Storage;

namespace Exports.Functions.Customers;

/// <summary>Reads the customers' rows by key: from the table, or from a copy that was read ahead.</summary>
internal sealed class CustomerRowReader(TableClient table)
{
    // A key that maps to null had no row.
    private readonly Dictionary<string, TableEntity?> readAhead = [];

    public async Task<TableEntity?> FindAsync(string key, CancellationToken cancellation = default)
    {
        if (readAhead.TryGetValue(key, out var row))
        {
            return row;
        }

        return await table.FindRowAsync(CustomerRows.Partition, key, cancellation);
    }

    /// <summary>A reader that has these rows as they are now. One call reads 1,000 rows, wanted or not.</summary>
    public async Task<CustomerRowReader> ReadAheadAsync(IEnumerable<string> keys)
    {
        var reader = new CustomerRowReader(table);
        foreach (var key in keys)
        {
            reader.readAhead[key] = null;
        }

        var filter = TableClient.CreateQueryFilter($"PartitionKey eq {CustomerRows.Partition}");
        await foreach (var row in table.QueryAsync<TableEntity>(filter))
        {
            if (reader.readAhead.ContainsKey(row.RowKey))
            {
                reader.readAhead[row.RowKey] = row;
            }
        }

        return reader;
    }
}
