using Azure.Data.Tables;
using Exports.Functions.Storage;

namespace Exports.Functions.Jobs;

/// <summary>
/// The index rows that a job has in each state. They share its partition, so one transaction writes them with it and
/// they are never out of step. A list is a key prefix, followed by the id inverted so that the newest comes first.
/// </summary>
public static class JobIndex
{
    public const string All = "all~";

    /// <summary>Every unfinished job, by the sweeper's list that it is on and the time at which the sweeper should look.</summary>
    public const string Due = "due~";

    /// <summary>The sweeper's list of running jobs, and of the few waiting ones that no backlog may hide.</summary>
    internal const string Watched = "watched";

    /// <summary>Followed by the time at which the job ended. Retention walks it.</summary>
    public const string Ended = "ended~";

    /// <summary>Takes the place of <see cref="Ended"/> for a job that retention has spared. Followed by the time until which.</summary>
    internal const string Kept = "kept~";

    /// <summary>Followed by the inverted time at which the job failed.</summary>
    public const string Dead = "dead~";

    /// <summary>A key that is given up when the job ends.</summary>
    public const string Twin = "twin~";

    public const string IdempotencyKey = "key~";

    /// <summary>Nearly every job is of it, so <see cref="All"/> serves as its list.</summary>
    internal const string UsualKind = Access.Caller.SalesKind;

    public static string OfOwner(string owner) => $"owner~{Rows.Hash(owner)}~";

    public static string OfCustomer(string customer) => $"customer~{Rows.HashName(customer)}~";

    public static string OfReference(string reference) => $"reference~{Rows.HashName(reference)}~";

    public static string OfKind(string kind) => $"kind~{Rows.Hash(kind)}~";

    public static string OfCode(string code) => $"code~{code}";

    /// <param name="list">Null for the first release's one list.</param>
    internal static string DueOn(string? list) => list is null ? Due : $"{Due}{list}~";

    /// <summary>An overflow queue's jobs: by customer, the urgent first, and then the oldest.</summary>
    internal static string TurnsIn(string queue) => $"turn~{queue}~";

    /// <summary>Null for succeeded, which is nearly every job. Queued and running share a list.</summary>
    public static string? OfStatus(JobStatus status) =>
        status switch
        {
            JobStatus.Succeeded => null,
            JobStatus.Queued or JobStatus.Running => "status~open~",
            _ => $"status~{status.Name()}~",
        };

    public static IEnumerable<string> Keys(Job job)
    {
        string?[] lists = job.IsFollowUp
            ? []
            :
            [
                All,
                OfOwner(job.Owner),
                job.IsOfUsualKind ? null : OfKind(job.Kind),
                OfStatus(job.Status),
                job.Customer is null ? null : OfCustomer(job.Customer),
                job.Reference is null ? null : OfReference(job.Reference),
            ];
        var inverted = JobId.Inverted(job.Id);
        string?[] keys =
        [
            .. lists.OfType<string>().Select(list => list + inverted),
            job.UniqueKey,
            job.IsFollowUp ? null : OfCode(JobId.Code(job.Id)),
            job.CheckAt is { } checkAt ? $"{DueOn(job.CheckList)}{JobId.TimeDigits(checkAt)}{job.Id}" : null,
            job.IsOverflow ? $"{TurnsIn(JobRoutes.Of(job))}{Rows.Hash(job.Share)}~{(int)job.Lane}{job.Id}" : null,
            job.EndedAt is not { } endedAt ? null
            : job.IsDeadLetter ? $"{Dead}{JobId.Inverted(JobId.TimeDigits(endedAt))}{job.Id}"
            : job.KeptUntil is { } until ? $"{Kept}{JobId.TimeDigits(until)}{job.Id}"
            : $"{Ended}{JobId.TimeDigits(endedAt)}{job.Id}",
        ];
        return keys.OfType<string>();
    }

    /// <summary>An index row carries what never changes about its job, so that storage can filter on it.</summary>
    public static TableEntity Row(Job job, string key) =>
        new(JobId.PartitionOf(job.Id), key)
        {
            ["JobId"] = job.Id,
            ["Kind"] = job.Kind,
            ["Owner"] = Rows.Hash(job.Owner),
            ["Customer"] = job.Customer is null ? "" : Rows.HashName(job.Customer),
            ["IsFollowUp"] = job.IsFollowUp,

            // These two are as they were when the job entered the index.
            ["Status"] = job.Status.Name(),
            ["Since"] = job.EndedAt ?? job.NotBefore,
        };
}

public sealed record IndexEntry(string Key, string JobId, string Status, DateTimeOffset Since, bool IsFollowUp)
{
    public static IndexEntry From(TableEntity row) =>
        new(
            row.RowKey,
            row.GetString("JobId"),
            row.GetString("Status"),
            row.GetDateTimeOffset("Since")!.Value,
            row.GetBoolean("IsFollowUp") == true
        );
}
