using Azure.Data.Tables;
using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.Storage;

namespace Exports.Functions.Jobs;

/// <summary>Finds and lists jobs through the narrowest index that fits, never by scanning the table.</summary>
/// <param name="services">Gives the features' <see cref="IJobSearch"/> late, since one may need this class itself.</param>
public sealed class JobFinder(JobStore store, IServiceProvider services)
{
    // A filter that few jobs meet gives a short page and a cursor, rather than an endless request.
    private const int MaxRounds = 10;

    // A time's 12 digits and an id's 32.
    private const int MaxCursorLength = 44;

    // Sorts after every key.
    private const string End = "~";

    /// <summary>Someone else's job is as missing as one that never was.</summary>
    public async Task<Job> GetAsync(string id, Caller caller)
    {
        var job = await store.FindAsync(id.ToLowerInvariant());
        if (job is null || !new JobFilter().VisibleTo(caller).Matches(job))
        {
            throw Problem.NotFound("job");
        }

        return job;
    }

    /// <summary>Newest first.</summary>
    public async Task<Page<Job>> ListAsync(JobFilter filter, int limit, string? cursor = null)
    {
        CheckCursor(cursor);
        if (filter.Search is not null)
        {
            var named = await FindNamedAsync(filter.Search, filter with { Search = null });
            if (named.Count > 0)
            {
                return PageOf(named, limit, cursor);
            }
        }

        var after = cursor ?? PositionOf(filter.Before);
        var before = PositionOf(filter.From) + End;
        return await ReadPageAsync(ChooseList(filter), after, before, filter, limit);
    }

    /// <summary>The latest failure first.</summary>
    public Task<Page<Job>> ListDeadLettersAsync(JobFilter filter, int limit, string? cursor = null) =>
        ListAsync(JobIndex.Dead, filter, limit, cursor);

    /// <summary>A list that a feature keeps in the index.</summary>
    internal async Task<Page<Job>> ListAsync(string list, JobFilter filter, int limit, string? cursor)
    {
        CheckCursor(cursor);
        if (filter.Search is not null)
        {
            var ids = await AskFeaturesAsync(filter.Search);
            if (ids.Count > 0)
            {
                var otherConditions = filter with { Search = null };
                return await ReadPageAsync(list, cursor ?? "", End, otherConditions, limit, onlyIds: ids);
            }
        }

        return await ReadPageAsync(list, cursor ?? "", End, filter, limit);
    }

    private static void CheckCursor(string? cursor)
    {
        if (cursor is not null && (cursor.Length > MaxCursorLength || !cursor.All(char.IsAsciiHexDigitLower)))
        {
            throw Problem.Invalid("cursor must be the next value of an earlier page.");
        }
    }

    /// <summary>Where the jobs of that time stand in a list.</summary>
    private static string PositionOf(DateTimeOffset? time) =>
        time is null ? "" : JobId.Inverted(JobId.TimeDigits(time.Value));

    private static Page<Job> PageOf(List<Job> jobs, int limit, string? cursor)
    {
        var remaining = jobs.Where(job => string.CompareOrdinal(JobId.Inverted(job.Id), cursor) > 0)
            .OrderByDescending(job => job.Id, StringComparer.Ordinal)
            .ToList();
        if (remaining.Count <= limit)
        {
            return new Page<Job>(remaining);
        }

        return new Page<Job>(remaining[..limit], JobId.Inverted(remaining[limit - 1].Id));
    }

    /// <summary>The conditions that storage can check on an index row, so that fewer jobs are fetched.</summary>
    private static string? StorageFilterOf(JobFilter filter)
    {
        var conditions = new List<string>();
        if (filter.Kind is not null)
        {
            conditions.Add(TableClient.CreateQueryFilter($"Kind eq {filter.Kind}"));
        }

        if (filter.Owner is not null)
        {
            var ownerCondition = TableClient.CreateQueryFilter($"Owner eq {Rows.Hash(filter.Owner)}");
            if (filter.AnyonesKind is not null)
            {
                var kindCondition = TableClient.CreateQueryFilter($"Kind eq {filter.AnyonesKind}");
                ownerCondition = $"({ownerCondition} or {kindCondition})";
            }

            conditions.Add(ownerCondition);
        }

        if (filter.Customer is not null)
        {
            conditions.Add(TableClient.CreateQueryFilter($"Customer eq {Rows.HashName(filter.Customer)}"));
        }

        return conditions.Count == 0 ? null : string.Join(" and ", conditions);
    }

    private string ChooseList(JobFilter filter)
    {
        if (filter.Search is not null)
        {
            return JobIndex.OfReference(filter.Search);
        }

        if (filter.Status is { } status && JobIndex.OfStatus(status) is { } statusList)
        {
            return statusList;
        }

        if (filter.Customer is not null)
        {
            return JobIndex.OfCustomer(filter.Customer);
        }

        if (filter.Owner is not null && filter.AnyonesKind is null)
        {
            return JobIndex.OfOwner(filter.Owner);
        }

        if (filter.Kind is not null && !IsPartlyIndexed(filter.Kind))
        {
            return JobIndex.OfKind(filter.Kind);
        }

        return JobIndex.All;
    }

    private bool IsPartlyIndexed(string kind) =>
        services.GetServices<PartlyIndexedKind>().Any(declared => declared.Name == kind);

    /// <summary>The jobs that a text names outright: by a feature's own number, or else by code or id.</summary>
    private async Task<List<Job>> FindNamedAsync(string search, JobFilter otherConditions)
    {
        var found = new List<Job?>();
        var ids = await AskFeaturesAsync(search);
        if (ids.Count > 0)
        {
            found.AddRange(await Task.WhenAll(ids.Select(id => store.FindAsync(id))));
        }
        else if (JobCode.Parse(search) is { } code)
        {
            found.Add(await store.FindByCodeAsync(code));
        }
        else
        {
            found.Add(await store.FindAsync(search.ToLowerInvariant()));
        }

        return found.OfType<Job>().Where(otherConditions.Matches).ToList();
    }

    private async Task<HashSet<string>> AskFeaturesAsync(string search)
    {
        var ids = new HashSet<string>();
        foreach (var feature in services.GetServices<IJobSearch>())
        {
            ids.UnionWith(await feature.FindIdsAsync(search));
        }

        return ids;
    }

    /// <param name="after">Like <paramref name="before"/>, the part of a key that follows the list's prefix.</param>
    private async Task<Page<Job>> ReadPageAsync(
        string list,
        string after,
        string before,
        JobFilter filter,
        int limit,
        HashSet<string>? onlyIds = null
    )
    {
        bool IsWanted(Job job) => filter.Matches(job) && (onlyIds is null || onlyIds.Contains(job.Id));

        var jobs = new List<Job>();
        var position = after;
        for (var round = 0; round < MaxRounds && jobs.Count < limit; round++)
        {
            // One entry more than is fetched shows whether the list goes on.
            var entries = await store.ReadIndexAsync(
                list + position,
                list + before,
                limit + 1,
                StorageFilterOf(filter)
            );
            var candidates = await Task.WhenAll(entries.Take(limit).Select(entry => store.FindAsync(entry.JobId)));
            var examined = 0;
            while (examined < candidates.Length && jobs.Count < limit)
            {
                var job = candidates[examined];
                examined++;
                if (job is not null && IsWanted(job))
                {
                    jobs.Add(job);
                }
            }

            if (examined == entries.Count)
            {
                return new Page<Job>(jobs);
            }

            position = entries[examined - 1].Key[list.Length..];
        }

        return new Page<Job>(jobs, position);
    }
}
