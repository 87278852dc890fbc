using Exports.Functions.Jobs;

namespace Exports.Functions.QuoteLife;

/// <summary>
/// Writes down which quotes have expired, and so sends their events. A quote stops being acceptable without it.
/// </summary>
internal sealed class ExpiryJob(QuoteLedger ledger, JobStore store, EarlierQuotes earlier) : IJobKind
{
    public const string Kind = "expiry";

    private const int PageSize = 200;

    public string Name => Kind;

    public IReadOnlyList<JobStep> Steps => [new("expire", ExpireAsync), new("enter", earlier.UpgradeAsync)];

    /// <summary>One for each hour, however often it is submitted.</summary>
    public static NewJob For(DateTimeOffset now)
    {
        var hour = now.ToUnixTimeSeconds() / 3600;
        return new NewJob(Kind, "") { IsFollowUp = true, IdempotencyKey = $"{Kind}/{hour}" };
    }

    private async Task ExpireAsync(JobRun run)
    {
        var aFewAtOnce = new ParallelOptions { MaxDegreeOfParallelism = 8, CancellationToken = run.Cancellation };
        var after = QuoteRows.Expiries;
        while (true)
        {
            var due = await store.ReadIndexAsync(after, QuoteRows.ExpiriesOn(ledger.Today), PageSize);
            var page = due.Take(PageSize).ToList();
            if (page.Count == 0)
            {
                return;
            }

            await Parallel.ForEachAsync(page, aFewAtOnce, ExpireAsync);
            after = page[^1].Key;
        }
    }

    private async ValueTask ExpireAsync(IndexEntry entry, CancellationToken cancellation)
    {
        if (await store.FindAsync(entry.JobId, cancellation) is { } job)
        {
            await ledger.BringUpToDateAsync(job);
        }
    }
}
