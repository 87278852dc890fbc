using Azure.Data.Tables;
using Exports.Functions.Jobs;
using Exports.Functions.Storage;

namespace Exports.Functions.QuoteLife;

/// <summary>Reads and deletes records. They are written only together with a job's row.</summary>
internal sealed class QuoteRecordStore(StorageAccount storage)
{
    private readonly TableClient table = storage.Table(StorageNames.JobsTable);

    public async Task<QuoteRecord?> FindAsync(string id)
    {
        var row = await table.FindRowAsync(JobId.PartitionOf(id), QuoteRows.Records + id, CancellationToken.None);
        if (row is null)
        {
            return null;
        }

        return Rows.Unpack<QuoteRecord>(row) with
        {
            ETag = row.ETag,
        };
    }

    /// <summary>Does nothing for a revision's job: the record goes with the first quote's.</summary>
    public async Task DeleteAsync(Job job)
    {
        if (await FindAsync(job.Id) is { } record)
        {
            await table.SubmitTransactionAsync(QuoteRows.ToDelete(record));
        }
    }
}
