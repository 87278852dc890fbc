using Exports.Functions.Jobs;
using Exports.Functions.Storage;

namespace Exports.Functions.QuoteLife;

/// <summary>Writes down which quotes have expired, and so sends their events. No quote waits for it to stop being acceptable.</summary>
internal sealed class ExpiryJob(QuoteLedger ledger, JobStore store, JobFinder finder, StateTable state) : IJobKind
{
    public const string Kind = "expiry";

    private static readonly ParallelOptions AFewAtOnce = new() { MaxDegreeOfParallelism = 8 };

    public string Name => Kind;

    public IReadOnlyList<JobStep> Steps => [new("expire", ExpireAsync), new("enter", EnterEarlierQuotesAsync)];

    /// <summary>One for each hour, however often it is submitted.</summary>
    public static NewJob For(DateTimeOffset now) =>
        new(Kind, "") { IsFollowUp = true, IdempotencyKey = $"{Kind}/{now.ToUnixTimeSeconds() / 3600}" };

    private async Task ExpireAsync(JobRun run)
    {
        const int Page = 200;
        for (
            var after = QuoteRows.Expiries;
            await store.ReadIndexAsync(after, QuoteRows.ExpiriesOn(ledger.Today), Page) is [_, ..] due;

        )
        {
            run.Cancellation.ThrowIfCancellationRequested();
            await Parallel.ForEachAsync(due.Take(Page), AFewAtOnce, async (entry, cancellation) =>
                await SettleAsync(await store.FindAsync(entry.JobId, cancellation))
            );
            after = due.Take(Page).Last().Key;
        }
    }

    // Quotes of a release that kept no records get theirs, once, so that lists by state have them too.
    private async Task EnterEarlierQuotesAsync(JobRun run)
    {
        var progress = await state.FindAsync<Progress>("quotes", "entered", run.Cancellation) ?? new(null, false);
        for (var pages = 0; !progress.IsDone && pages < 100; pages++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            var page = await finder.ListAsync(new JobFilter { Kind = QuoteLedger.Kind }, 200, progress.Cursor);
            await Parallel.ForEachAsync(page.Items, AFewAtOnce, async (job, _) => await SettleAsync(job));
            await state.PutAsync("quotes", "entered", progress = new(page.Next, page.Next is null));
        }
    }

    private async Task SettleAsync(Job? job)
    {
        if (job is not null && await ledger.FindAsync(job) is not null)
        {
            await ledger.ChangeAsync(job, (record, current, _) => new(record, current));
        }
    }

    private sealed record Progress(string? Cursor, bool IsDone);
}
