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

    /// <summary>Followed by the time at which the job ended. Retention walks it.</summary>
    public const string Ended = "ended~";

    /// <summary>Dead letters, followed by the inverted time at which the job failed.</summary>
    public const string Dead = "dead~";

    public const string IdempotencyKey = "key~";

    [Obsolete("JobSubmitter makes these keys itself.")]
    public const string Twin = Duplicate;

    /// <summary>The sweeper's list of running jobs, and of the few waiting ones that no backlog may hide.</summary>
    internal const string Watched = "watched";

    /// <summary>Takes the place of <see cref="Ended"/> for a job that retention has spared. Followed by the time until which.</summary>
    internal const string Kept = "kept~";

    private const string Duplicate = "twin~";

    public static string OfOwner(string owner) => $"owner~{Rows.Hash(owner)}~";

    public static string OfCustomer(string customer) => $"customer~{Rows.HashName(customer)}~";

    public static string OfReference(string reference) => $"reference~{Rows.HashName(reference)}~";

    public static string OfKind(string kind) => $"kind~{Rows.Hash(kind)}~";

    public static string OfCode(string code) => $"code~{code}";

    /// <summary>Null for succeeded, which is nearly every job. Queued and running share a list.</summary>
    public static string? OfStatus(JobStatus status) =>
        status switch
        {
            JobStatus.Succeeded => null,
            JobStatus.Queued or JobStatus.Running => "status~open~",
            _ => $"status~{status.Name()}~",
        };

    /// <summary>The keys of all the index rows that the job has in its present state.</summary>
    public static IEnumerable<string> Keys(Job job)
    {
        var keys = new List<string>();
        if (!job.IsFollowUp)
        {
            var newestFirst = JobId.Inverted(job.Id);
            keys.AddRange(ListsOf(job).Select(list => list + newestFirst));
            keys.Add(OfCode(JobCode.Of(job.Id)));
        }

        if (job.UniqueKey is not null)
        {
            keys.Add(job.UniqueKey);
        }

        if (job.CheckAt is { } checkAt)
        {
            keys.Add(DueOn(job.CheckList) + JobId.TimeDigits(checkAt) + job.Id);
        }

        if (job.IsOverflow)
        {
            keys.Add($"{TurnsIn(JobRoutes.Of(job))}{Rows.Hash(job.FairnessKey)}~{(int)job.Lane}{job.Id}");
        }

        if (job.EndedAt is { } endedAt)
        {
            keys.Add(EndedKeyOf(job, endedAt));
        }

        return keys;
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

    /// <summary>A key that sorts after every key with this prefix.</summary>
    internal static string EndOf(string prefix) => prefix + "~";

    internal static string OfIdempotencyKey(string owner, string key) => IdempotencyKey + Rows.Hash(owner, key);

    /// <summary>The key by which a duplicate submission finds the first. It is given up when that job ends.</summary>
    internal static string DuplicateKeyOf(string fingerprint) => Duplicate + fingerprint;

    internal static bool IsDuplicateKey(string? key) =>
        key is not null && key.StartsWith(Duplicate, StringComparison.Ordinal);

    /// <param name="list">Null for the first release's one list.</param>
    internal static string DueOn(string? list) => list is null ? Due : $"{Due}{list}~";

    /// <summary>An overflow queue's jobs: by customer, the urgent first, and then the oldest.</summary>
    internal static string TurnsIn(string queue) => $"turn~{queue}~";

    private static IEnumerable<string> ListsOf(Job job)
    {
        yield return All;
        yield return OfOwner(job.Owner);
        if (!job.LacksKindIndexRow)
        {
            yield return OfKind(job.Kind);
        }

        if (OfStatus(job.Status) is { } statusList)
        {
            yield return statusList;
        }

        if (job.Customer is not null)
        {
            yield return OfCustomer(job.Customer);
        }

        if (job.Reference is not null)
        {
            yield return OfReference(job.Reference);
        }
    }

    private static string EndedKeyOf(Job job, DateTimeOffset endedAt)
    {
        if (job.IsDeadLetter)
        {
            return Dead + JobId.Inverted(JobId.TimeDigits(endedAt)) + job.Id;
        }

        if (job.KeptUntil is { } until)
        {
            return Kept + JobId.TimeDigits(until) + job.Id;
        }

        return Ended + JobId.TimeDigits(endedAt) + job.Id;
    }
}
