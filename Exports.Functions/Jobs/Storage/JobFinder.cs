using Azure.Data.Tables;
using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.Storage;

namespace Exports.Functions.Jobs;

/// <summary>Finds and lists jobs through the narrowest index that fits, never by scanning the table.</summary>
public sealed class JobFinder(JobStore store)
{
    // A filter that few jobs meet gives a short page and a cursor, rather than an endless request.
    private const int MaxRounds = 10;

    /// <summary>Someone else's job is as missing as one that never was.</summary>
    public async Task<Job> GetAsync(string id, Caller caller) =>
        await store.FindAsync(id.ToLowerInvariant()) is { } job && new JobFilter().VisibleTo(caller).Matches(job)
            ? job
            : throw Problem.NotFound("job");

    /// <summary>Newest first.</summary>
    public async Task<Page<Job>> ListAsync(JobFilter filter, int limit, string? cursor = null)
    {
        if (filter.Search is { } search && await FindExactAsync(search) is { } exact && filter.Matches(exact))
        {
            return new([exact]);
        }

        var list =
            filter.Search is not null ? JobIndex.OfReference(filter.Search)
            : filter.Status is { } status && JobIndex.OfStatus(status) is { } ofStatus ? ofStatus
            : filter.Customer is not null ? JobIndex.OfCustomer(filter.Customer)
            : filter is { Owner: not null, AnyonesKind: null } ? JobIndex.OfOwner(filter.Owner)
            : filter.Kind is not (null or JobIndex.UsualKind) ? JobIndex.OfKind(filter.Kind)
            : JobIndex.All;
        string Bound(DateTimeOffset? time, string otherwise) =>
            time is { } instant ? JobId.Inverted(JobId.TimeDigits(instant)) : otherwise;
        return await PageAsync(list, cursor ?? Bound(filter.Before, ""), Bound(filter.From, "") + "~", filter, limit);
    }

    /// <summary>The latest failure first.</summary>
    public Task<Page<Job>> ListDeadLettersAsync(JobFilter filter, int limit, string? cursor = null) =>
        PageAsync(JobIndex.Dead, cursor ?? "", "~", filter, limit);

    /// <summary>A list that a feature keeps in the index.</summary>
    internal Task<Page<Job>> ListAsync(string list, JobFilter filter, int limit, string? cursor) =>
        PageAsync(list, cursor ?? "", "~", filter, limit);

    private async Task<Job?> FindExactAsync(string search)
    {
        if (JobId.ParseCode(search) is not { } code)
        {
            return await store.FindAsync(search.ToLowerInvariant());
        }

        var key = JobIndex.OfCode(code);
        return await store.ReadIndexAsync(key[..^1] + (char)(key[^1] - 1), key + "~", 1) is [var entry]
            ? await store.FindAsync(entry.JobId)
            : null;
    }

    private async Task<Page<Job>> PageAsync(string list, string after, string before, JobFilter filter, int limit)
    {
        if (after.Length > 44 || !after.All(char.IsAsciiHexDigitLower))
        {
            throw Problem.Invalid("cursor must be the next value of an earlier page.");
        }

        var jobs = new List<Job>();
        string? next = after;
        for (var round = 0; round < MaxRounds && next is not null && jobs.Count < limit; round++)
        {
            var entries = await store.ReadIndexAsync(list + next, list + before, limit + 1, Conditions(filter));
            var found = await Task.WhenAll(entries.Take(limit).Select(entry => store.FindAsync(entry.JobId)));
            var used = 0;
            while (used < found.Length && jobs.Count < limit)
            {
                if (found[used++] is { } job && filter.Matches(job))
                {
                    jobs.Add(job);
                }
            }

            next = used < entries.Count ? entries[used - 1].Key[list.Length..] : null;
        }

        return new(jobs, next);
    }

    private static string? Conditions(JobFilter filter)
    {
        string?[] conditions =
        [
            filter.Kind is null ? null : TableClient.CreateQueryFilter($"Kind eq {filter.Kind}"),
            filter.Owner is null ? null
            : filter.AnyonesKind is null ? TableClient.CreateQueryFilter($"Owner eq {Rows.Hash(filter.Owner)}")
            : TableClient.CreateQueryFilter($"(Owner eq {Rows.Hash(filter.Owner)} or Kind eq {filter.AnyonesKind})"),
            filter.Customer is null
                ? null
                : TableClient.CreateQueryFilter($"Customer eq {Rows.HashName(filter.Customer)}"),
        ];
        return conditions.Any(condition => condition is not null)
            ? string.Join(" and ", conditions.OfType<string>())
            : null;
    }
}
