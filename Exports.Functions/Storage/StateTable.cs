using Azure;
using Azure.Data.Tables;

namespace Exports.Functions.Storage;

/// <summary>The few small values that are not jobs: price lists in force, schedules, the pause switch.</summary>
public sealed class StateTable
{
    private readonly TableClient table;

    // Every job reads the same few rows.
    private readonly SharedCalls<(string Partition, string Key), TableEntity?> reads;

    public StateTable(StorageAccount storage)
    {
        table = storage.Table(StorageNames.StateTable);
        reads = new((row, _) => table.FindRowAsync(row.Partition, row.Key, default));
    }

    public async Task<T?> FindAsync<T>(string partition, string key, CancellationToken cancellation = default)
        where T : class =>
        (await reads.JoinAsync((partition, key), cancellation)).Answer is { } row ? Rows.Unpack<T>(row) : null;

    public IAsyncEnumerable<T> ListAsync<T>(string partition) =>
        table
            .QueryAsync<TableEntity>(TableClient.CreateQueryFilter($"PartitionKey eq {partition}"))
            .Select(Rows.Unpack<T>);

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
            var row = await table.FindRowAsync(partition, key, default);
            var current = row is null ? null : Rows.Unpack<T>(row);
            if (change(current) is not { } changed)
            {
                return current;
            }

            try
            {
                var packed = Rows.Pack(partition, key, changed);
                await (
                    row is null
                        ? table.AddEntityAsync(packed)
                        : table.UpdateEntityAsync(packed, row.ETag, TableUpdateMode.Replace)
                );
                return changed;
            }
            catch (RequestFailedException conflict) when (conflict.Status is 404 or 409 or 412 && tries < 20) { }
        }
    }

    public Task DeleteAsync(string partition, string key) => table.DeleteEntityAsync(partition, key);
}
