using Azure;
using Azure.Data.Tables;

namespace Exports.Functions.Storage;

/// <summary>The few small values that are not jobs: price lists in force, schedules, the pause switch.</summary>
public sealed class StateTable(StorageAccount storage)
{
    private const int MaxTries = 20;

    private readonly TableClient table = storage.Table(StorageNames.StateTable);

    public async Task<T?> FindAsync<T>(string partition, string key, CancellationToken cancellation = default)
        where T : class
    {
        var row = await table.FindRowAsync(partition, key, cancellation);
        return row is null ? null : Rows.Unpack<T>(row);
    }

    public IAsyncEnumerable<T> ListAsync<T>(string partition)
    {
        var filter = TableClient.CreateQueryFilter($"PartitionKey eq {partition}");
        return table.QueryAsync<TableEntity>(filter).Select(Rows.Unpack<T>);
    }

    public Task PutAsync<T>(string partition, string key, T value) =>
        table.UpsertEntityAsync(Rows.Pack(partition, key, value), TableUpdateMode.Replace);

    /// <summary>Applies a change to the current value, again if another writer came first.</summary>
    /// <param name="change">Returns null to leave the value as it is.</param>
    /// <returns>The value as it stands afterwards.</returns>
    public async Task<T?> UpdateAsync<T>(string partition, string key, Func<T?, T?> change)
        where T : class
    {
        for (var tries = 1; ; tries++)
        {
            var row = await table.FindRowAsync(partition, key, CancellationToken.None);
            var current = row is null ? null : Rows.Unpack<T>(row);
            var changed = change(current);
            if (changed is null)
            {
                return current;
            }

            try
            {
                await ReplaceAsync(row, Rows.Pack(partition, key, changed));
                return changed;
            }
            catch (RequestFailedException error) when (Rows.IsConflict(error) && tries < MaxTries)
            {
                // The next try reads what the other writer left.
            }
        }
    }

    public Task DeleteAsync(string partition, string key) => table.DeleteEntityAsync(partition, key);

    /// <summary>Fails unless the table still has the old row, or still has none.</summary>
    private Task<Response> ReplaceAsync(TableEntity? oldRow, TableEntity newRow)
    {
        if (oldRow is null)
        {
            return table.AddEntityAsync(newRow);
        }

        return table.UpdateEntityAsync(newRow, oldRow.ETag, TableUpdateMode.Replace);
    }
}
