using Azure.Data.Tables;

namespace Exports.Functions.Jobs;

/// <summary>A job's change, and what is written in one transaction with it. All of it is in the job's partition.</summary>
internal sealed record JobWrite(Job Job)
{
    public IReadOnlyList<Job> NewJobs { get; init; } = [];

    /// <summary>A feature's own rows. If one of their conditions fails, the write is prepared again.</summary>
    public IReadOnlyList<TableTransactionAction> Rows { get; init; } = [];

    /// <summary>Both as one write.</summary>
    /// <param name="next">Prepared from this one's job.</param>
    public JobWrite Then(JobWrite next) =>
        new(next.Job) { NewJobs = [.. NewJobs, .. next.NewJobs], Rows = [.. Rows, .. next.Rows] };
}
