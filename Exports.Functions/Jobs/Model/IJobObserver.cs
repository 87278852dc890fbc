using Azure.Data.Tables;

namespace Exports.Functions.Jobs;

/// <summary>Lets a feature keep its own rows in step with jobs: they are written in the transaction that changes the job.</summary>
internal interface IJobObserver
{
    /// <summary>
    /// Called for every change of every job, a lease's renewal too, so it should touch storage only when it has to.
    /// If a row's condition fails, it is called again.
    /// </summary>
    /// <returns>Rows in the job's partition, none of which the change itself writes.</returns>
    ValueTask<IReadOnlyList<TableTransactionAction>> RowsForAsync(Job before, Job after);
}
