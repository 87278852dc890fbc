using Azure;
using Azure.Data.Tables;
using Exports.Functions.Storage;

namespace Exports.Functions.Jobs;

/// <summary>Job rows. Every write is conditional on the row's ETag, and takes the job's index rows with it.</summary>
public sealed class JobStore(StorageAccount storage)
{
    private const int MaxConflicts = 20;

    private readonly TableClient table = storage.Table(StorageNames.JobsTable);

    public async Task<Job?> FindAsync(string id, CancellationToken cancellation = default) =>
        JobId.IsValid(id) && await table.FindRowAsync(JobId.PartitionOf(id), KeyOf(id), cancellation) is { } row
            ? Rows.Unpack<Job>(row) with
            {
                ETag = row.ETag,
            }
            : null;

    public async Task<Job?> FindByUniqueKeyAsync(string key, CancellationToken cancellation = default) =>
        await table.FindRowAsync(JobId.PartitionOf(key), key, cancellation) is { } row
            ? await FindAsync(IndexEntry.From(row).JobId, cancellation)
            : null;

    /// <summary>Null when another job holds this one's unique key or code.</summary>
    public async Task<Job?> TryAddAsync(Job job, CancellationToken cancellation = default)
    {
        try
        {
            return job with { ETag = await SubmitAsync(Additions(job), cancellation) };
        }
        catch (RequestFailedException conflict) when (conflict.Status == 409)
        {
            // The client repeats a call whose answer was lost, and then meets its own row.
            return await FindAsync(job.Id, cancellation);
        }
    }

    /// <summary>Applies a change, and applies it again to the fresh row if another writer came first.</summary>
    /// <param name="change">Returns null if the change no longer applies; this then returns null too.</param>
    /// <param name="alongside">New jobs in the same partition, written in the same transaction.</param>
    public Task<Job?> UpdateAsync(Job job, Func<Job, Job?> change, Func<Job, IEnumerable<Job>>? alongside = null) =>
        WriteAsync(job, current =>
            new(
                change(current) is { } changed
                    ? new JobWrite(changed) { NewJobs = [.. alongside?.Invoke(changed) ?? []] }
                    : null
            )
        );

    internal async Task<Job?> WriteAsync(Job job, Func<Job, ValueTask<JobWrite?>> prepare)
    {
        Job? current = job;
        for (
            var conflicts = 0;
            current is not null && await prepare(current) is { Job: var changed } write;
            conflicts++
        )
        {
            if (changed.Status != current.Status && !current.Status.CanBecome(changed.Status))
            {
                throw new InvalidOperationException($"A job cannot go from {current.Status} to {changed.Status}.");
            }

            changed = changed with { WriteId = Guid.NewGuid() };
            var (before, after) = (JobIndex.Keys(current).ToList(), JobIndex.Keys(changed).ToList());
            try
            {
                return changed with
                {
                    ETag = await SubmitAsync([
                        new(TableTransactionActionType.UpdateReplace, RowOf(changed), current.ETag),
                        .. before.Except(after).Select(key => Removal(changed, key)),
                        .. after.Except(before).Select(key => Addition(changed, key)),
                        .. write.NewJobs.SelectMany(Additions),
                        .. write.Rows,
                    ]),
                };
            }
            catch (RequestFailedException conflict)
                when (conflict.Status is 404 or 409 or 412 && conflicts < MaxConflicts)
            {
                current = await FindAsync(job.Id);
                if (current?.WriteId == changed.WriteId)
                {
                    return current;
                }
            }
        }

        return null;
    }

    /// <summary>False if the job has changed since it was read.</summary>
    public async Task<bool> TryDeleteAsync(Job job)
    {
        try
        {
            await SubmitAsync([
                new(TableTransactionActionType.Delete, RowOf(job), job.ETag),
                .. JobIndex.Keys(job).Select(key => Removal(job, key)),
            ]);
            return true;
        }
        catch (RequestFailedException conflict) when (conflict.Status is 404 or 412)
        {
            return false;
        }
    }

    /// <summary>The first index rows after one key and before another, across all partitions, in order of key.</summary>
    /// <param name="limit">For each partition, and so also the number of rows at the start that are sure to have no gaps.</param>
    /// <param name="filter">A further condition on <see cref="JobIndex.Row"/>'s properties.</param>
    public async Task<List<IndexEntry>> ReadIndexAsync(string after, string before, int limit, string? filter = null)
    {
        var partitions = await Task.WhenAll(
            Enumerable
                .Range(0, JobId.Partitions)
                .Select(partition => ReadPartitionAsync($"{partition}", after, before, limit, filter))
        );
        return [.. partitions.SelectMany(entries => entries).OrderBy(entry => entry.Key, StringComparer.Ordinal)];
    }

    internal async Task<List<IndexEntry>> ReadPartitionAsync(
        string partition,
        string after,
        string before,
        int limit,
        string? filter = null
    )
    {
        var range = TableClient.CreateQueryFilter(
            $"PartitionKey eq {partition} and RowKey gt {after} and RowKey lt {before}"
        );
        return await table
            .QueryAsync<TableEntity>(filter is null ? range : $"{range} and {filter}", Math.Min(limit, 1000))
            .Take(limit)
            .Select(IndexEntry.From)
            .ToListAsync();
    }

    /// <summary>The start of the list with this prefix.</summary>
    public Task<List<IndexEntry>> ReadIndexAsync(string prefix, int limit) =>
        ReadIndexAsync(prefix, prefix + "~", limit);

    private async Task<ETag> SubmitAsync(List<TableTransactionAction> actions, CancellationToken cancellation = default)
    {
        var response = actions is [{ ActionType: TableTransactionActionType.UpdateReplace } only]
            ? await table.UpdateEntityAsync(only.Entity, only.ETag, TableUpdateMode.Replace, cancellation)
            : (await table.SubmitTransactionAsync(actions, cancellation)).Value[0];
        return response.Headers.ETag ?? default;
    }

    private static List<TableTransactionAction> Additions(Job job) =>
        [new(TableTransactionActionType.Add, RowOf(job)), .. JobIndex.Keys(job).Select(key => Addition(job, key))];

    private static TableTransactionAction Addition(Job job, string key) =>
        new(TableTransactionActionType.Add, JobIndex.Row(job, key));

    private static TableTransactionAction Removal(Job job, string key) =>
        new(TableTransactionActionType.Delete, new TableEntity(JobId.PartitionOf(job.Id), key), ETag.All);

    private static TableEntity RowOf(Job job)
    {
        var row = Rows.Pack(JobId.PartitionOf(job.Id), KeyOf(job.Id), job);
        var isLean = job.IsOfUsualKind || job.Files.Values.Any(file => file.Content is not null);
        row[nameof(Rows.FormatVersion)] = isLean ? Rows.LeanJobVersion : Rows.FormatVersion;
        return row;
    }

    private static string KeyOf(string id) => $"job~{id}";
}
