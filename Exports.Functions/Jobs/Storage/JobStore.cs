using Azure;
using Azure.Data.Tables;
using Exports.Functions.Storage;

namespace Exports.Functions.Jobs;

/// <summary>Job rows. Every write is conditional on the row's ETag, and takes the job's index rows with it.</summary>
/// <param name="services">Gives the features' <see cref="IJobObserver"/> late, since one may need this class itself.</param>
public sealed class JobStore(StorageAccount storage, IServiceProvider services)
{
    private const int MaxConflicts = 20;
    private const int MaxRowsInAResponse = 1000;

    private readonly TableClient table = storage.Table(StorageNames.JobsTable);

    public async Task<Job?> FindAsync(string id, CancellationToken cancellation = default)
    {
        if (!JobId.IsValid(id))
        {
            return null;
        }

        var row = await table.FindRowAsync(JobId.PartitionOf(id), JobRows.KeyOf(id), cancellation);
        if (row is null)
        {
            return null;
        }

        return Rows.Unpack<Job>(row) with
        {
            ETag = row.ETag,
        };
    }

    public Task<Job?> FindByUniqueKeyAsync(string key, CancellationToken cancellation = default) =>
        FindByIndexRowAsync(JobId.PartitionOf(key), key, cancellation);

    /// <summary>Null when another job holds this one's unique key or code.</summary>
    public async Task<Job?> TryAddAsync(Job job, CancellationToken cancellation = default)
    {
        try
        {
            var eTag = await SubmitAsync(JobRows.ToAdd(job), cancellation);
            return job with { ETag = eTag };
        }
        catch (RequestFailedException conflict) when (conflict.Status == StatusCodes.Status409Conflict)
        {
            // The client repeats a call whose answer was lost, and then meets its own row.
            return await FindAsync(job.Id, cancellation);
        }
    }

    /// <summary>Applies a change, and applies it again to the fresh row if another writer came first.</summary>
    /// <param name="change">Returns null if the change no longer applies; this then returns null too.</param>
    /// <param name="alongside">New jobs in the same partition, written in the same transaction.</param>
    public Task<Job?> UpdateAsync(Job job, Func<Job, Job?> change, Func<Job, IEnumerable<Job>>? alongside = null)
    {
        JobWrite? Prepare(Job current)
        {
            var changed = change(current);
            if (changed is null)
            {
                return null;
            }

            var newJobs = alongside?.Invoke(changed) ?? [];
            return new JobWrite(changed) { NewJobs = newJobs.ToList() };
        }

        return WriteAsync(job, current => ValueTask.FromResult(Prepare(current)));
    }

    /// <summary>False if the job has changed since it was read.</summary>
    public async Task<bool> TryDeleteAsync(Job job)
    {
        try
        {
            await SubmitAsync(JobRows.ToDelete(job));
            return true;
        }
        catch (RequestFailedException error) when (Rows.IsConflict(error))
        {
            return false;
        }
    }

    /// <summary>The start of the list with this prefix.</summary>
    public Task<List<IndexEntry>> ReadIndexAsync(string prefix, int limit) =>
        ReadIndexAsync(prefix, JobIndex.EndOf(prefix), limit);

    /// <summary>The first index rows after one key and before another, across all partitions, in order of key.</summary>
    /// <param name="limit">For each partition, and so also the number of rows at the start that are sure to have no gaps.</param>
    /// <param name="filter">A further condition on <see cref="JobIndex.Row"/>'s properties.</param>
    public async Task<List<IndexEntry>> ReadIndexAsync(string after, string before, int limit, string? filter = null)
    {
        var reads = Enumerable
            .Range(0, JobId.Partitions)
            .Select(partition => ReadPartitionAsync($"{partition}", after, before, limit, filter));
        var partitions = await Task.WhenAll(reads);
        return partitions.SelectMany(entries => entries).OrderBy(entry => entry.Key, StringComparer.Ordinal).ToList();
    }

    internal async Task<List<IndexEntry>> ReadPartitionAsync(
        string partition,
        string after,
        string before,
        int limit,
        string? filter = null
    )
    {
        var query = TableClient.CreateQueryFilter(
            $"PartitionKey eq {partition} and RowKey gt {after} and RowKey lt {before}"
        );
        if (filter is not null)
        {
            query = $"{query} and {filter}";
        }

        return await table
            .QueryAsync<TableEntity>(query, Math.Min(limit, MaxRowsInAResponse))
            .Take(limit)
            .Select(IndexEntry.From)
            .ToListAsync();
    }

    /// <param name="code">As <see cref="JobCode.Parse"/> gives it.</param>
    internal Task<Job?> FindByCodeAsync(string code) =>
        FindByIndexRowAsync(JobCode.PartitionOf(code), JobIndex.OfCode(code), CancellationToken.None);

    /// <summary>Writes in one transaction, and sends no message; <see cref="JobLifecycle.WriteAsync"/> does both.</summary>
    /// <param name="prepare">Runs again if another writer came first. It returns null to write nothing, and so does this.</param>
    internal async Task<Job?> WriteAsync(Job job, Func<Job, ValueTask<JobWrite?>> prepare)
    {
        var current = job;
        for (var conflicts = 0; current is not null; conflicts++)
        {
            var write = await prepare(current);
            if (write is null)
            {
                return null;
            }

            CheckTransition(current.Status, write.Job.Status);
            var changed = write.Job with { WriteId = Guid.NewGuid() };
            var actions = JobRows.ToChange(current, write with { Job = changed });
            foreach (var observer in services.GetServices<IJobObserver>())
            {
                actions.AddRange(await observer.RowsForAsync(current, changed));
            }

            try
            {
                var eTag = await SubmitAsync(actions);
                return changed with { ETag = eTag };
            }
            catch (RequestFailedException error) when (Rows.IsConflict(error) && conflicts < MaxConflicts)
            {
                current = await FindAsync(job.Id);
            }

            // The client repeats a call whose answer was lost, and then conflicts with its own write.
            if (current?.WriteId == changed.WriteId)
            {
                return current;
            }
        }

        return null;
    }

    private static void CheckTransition(JobStatus from, JobStatus to)
    {
        if (from != to && !from.CanBecome(to))
        {
            throw new InvalidOperationException($"A job cannot go from {from} to {to}.");
        }
    }

    private async Task<Job?> FindByIndexRowAsync(string partition, string key, CancellationToken cancellation)
    {
        var row = await table.FindRowAsync(partition, key, cancellation);
        if (row is null)
        {
            return null;
        }

        return await FindAsync(IndexEntry.From(row).JobId, cancellation);
    }

    /// <returns>The new ETag of the first row, which is the job's.</returns>
    private async Task<ETag> SubmitAsync(List<TableTransactionAction> actions, CancellationToken cancellation = default)
    {
        var first = actions[0];
        if (actions.Count == 1 && first.ActionType == TableTransactionActionType.UpdateReplace)
        {
            var updated = await table.UpdateEntityAsync(
                first.Entity,
                first.ETag,
                TableUpdateMode.Replace,
                cancellation
            );
            return updated.Headers.ETag ?? default;
        }

        var responses = await table.SubmitTransactionAsync(actions, cancellation);
        return responses.Value[0].Headers.ETag ?? default;
    }
}
