using Azure;
using Azure.Data.Tables;
using Exports.Functions.Storage;

namespace Exports.Functions.Jobs;

/// <summary>The transactions that add, change and delete a job with its index rows. The job's own row comes first in each.</summary>
internal static class JobRows
{
    public static string KeyOf(string jobId) => $"job~{jobId}";

    public static List<TableTransactionAction> ToAdd(Job job)
    {
        List<TableTransactionAction> actions = [new(TableTransactionActionType.Add, RowOf(job))];
        actions.AddRange(JobIndex.Keys(job).Select(key => AddIndexRow(job, key)));
        return actions;
    }

    public static List<TableTransactionAction> ToChange(Job before, JobWrite write)
    {
        var after = write.Job;
        var keysBefore = JobIndex.Keys(before).ToList();
        var keysAfter = JobIndex.Keys(after).ToList();

        List<TableTransactionAction> actions =
        [
            new(TableTransactionActionType.UpdateReplace, RowOf(after), before.ETag),
        ];
        actions.AddRange(keysBefore.Except(keysAfter).Select(key => DeleteIndexRow(after, key)));
        actions.AddRange(keysAfter.Except(keysBefore).Select(key => AddIndexRow(after, key)));
        actions.AddRange(write.NewJobs.SelectMany(ToAdd));
        actions.AddRange(write.Rows);
        return actions;
    }

    public static List<TableTransactionAction> ToDelete(Job job)
    {
        List<TableTransactionAction> actions = [new(TableTransactionActionType.Delete, RowOf(job), job.ETag)];
        actions.AddRange(JobIndex.Keys(job).Select(key => DeleteIndexRow(job, key)));
        return actions;
    }

    private static TableTransactionAction AddIndexRow(Job job, string key) =>
        new(TableTransactionActionType.Add, JobIndex.Row(job, key));

    private static TableTransactionAction DeleteIndexRow(Job job, string key) =>
        new(TableTransactionActionType.Delete, new TableEntity(JobId.PartitionOf(job.Id), key), ETag.All);

    private static TableEntity RowOf(Job job)
    {
        var row = Rows.Pack(JobId.PartitionOf(job.Id), KeyOf(job.Id), job);

        // Only a row that was stored with one of these still has it. Its version keeps the first release from spoiling it.
        if (job.LacksKindIndexRow || job.Files.Values.Any(file => file.Content is not null))
        {
            row[nameof(Rows.FormatVersion)] = Rows.CompactJobVersion;
        }

        return row;
    }
}
