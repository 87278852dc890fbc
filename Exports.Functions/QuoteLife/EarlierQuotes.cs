using Exports.Functions.Jobs;
using Exports.Functions.Storage;

namespace Exports.Functions.QuoteLife;

/// <summary>Gives the quotes of earlier releases what today's lists need. Each upgrade runs once, a part every hour.</summary>
internal sealed class EarlierQuotes(QuoteLedger ledger, JobStore store, JobFinder finder, StateTable state)
{
    private const int PageSize = 200;
    private const int PagesInARun = 100;

    public async Task UpgradeAsync(JobRun run)
    {
        // The first release kept no records.
        var quotes = new JobFilter { Kind = QuoteLedger.Kind };
        await VisitOnceAsync(
            "entered",
            cursor => finder.ListAsync(quotes, PageSize, cursor),
            ledger.BringUpToDateAsync,
            run.Cancellation
        );

        // The second knew of a mail that had failed only as a dead letter.
        await VisitOnceAsync(
            "failedMails",
            cursor => finder.ListDeadLettersAsync(new JobFilter(), PageSize, cursor),
            RecordFailedMailAsync,
            run.Cancellation
        );
    }

    private async Task RecordFailedMailAsync(Job deadLetter)
    {
        if (QuoteMailTracker.QuoteIdOf(deadLetter) is not { } id || QuoteMail.Of(deadLetter) is not { } mail)
        {
            return;
        }

        if (await store.FindAsync(id) is not { } job || await ledger.FindAsync(job) is not { } found)
        {
            return;
        }

        await ledger.UpdateAsync(new SavedQuote(found, job), (record, now) =>
        {
            var isKnown = record.Get(id).Mail is not null;
            return isKnown ? record : record.WithMail(id, mail, now);
        });
    }

    /// <summary>The place is saved after each page, so a crash repeats at most one.</summary>
    private async Task VisitOnceAsync(
        string upgrade,
        Func<string?, Task<Http.Page<Job>>> readPage,
        Func<Job, Task> visit,
        CancellationToken cancellation
    )
    {
        var aFewAtOnce = new ParallelOptions { MaxDegreeOfParallelism = 8, CancellationToken = cancellation };
        var progress = await state.FindAsync<Progress>("quotes", upgrade, cancellation) ?? new(null, IsDone: false);
        for (var pages = 0; !progress.IsDone && pages < PagesInARun; pages++)
        {
            var page = await readPage(progress.Cursor);
            await Parallel.ForEachAsync(page.Items, aFewAtOnce, async (job, _) => await visit(job));
            progress = new Progress(page.Next, IsDone: page.Next is null);
            await state.PutAsync("quotes", upgrade, progress);
        }
    }

    private sealed record Progress(string? Cursor, bool IsDone);
}
