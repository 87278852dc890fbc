using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes;

namespace Exports.Functions.Desk;

/// <summary>What people decide about a quote. Each is safe to repeat.</summary>
internal sealed class Decisions(QuoteLedger ledger, Lessons lessons)
{
    public async Task<SavedQuote> ReleaseAsync(SavedQuote quote, string by)
    {
        var lesson = await lessons.PrepareAsync(quote);
        var released = await ledger.ChangeAsync(quote, (current, now) => Release(current, by, lesson?.Fallback, now));
        if (lesson is not null)
        {
            await lessons.FinishAsync(lesson);
        }

        return released;
    }

    public Task<SavedQuote> WithdrawAsync(SavedQuote quote, string by) =>
        ledger.UpdateAsync(quote, (record, now) => record.Withdrawn(quote.Id, by, now));

    /// <param name="through">Who was signed in, or that it was the link.</param>
    public Task<SavedQuote> AcceptAsync(SavedQuote quote, string name, string? purchaseOrder, string through) =>
        ledger.UpdateAsync(quote, (record, now) => record.Accepted(quote.Id, name, purchaseOrder, through, now));

    public Task<SavedQuote> DeclineAsync(SavedQuote quote, string? reason, string through) =>
        ledger.UpdateAsync(quote, (record, now) => record.Declined(quote.Id, reason, through, now));

    public Task<SavedQuote> ResendAsync(SavedQuote quote, IReadOnlyList<string> to, string by) =>
        ledger.ChangeAsync(quote, (current, now) => Resend(current, to, by, now));

    /// <param name="rememberJob">Null if there is nothing to remember.</param>
    private QuoteChange Release(SavedQuote quote, string by, Job? rememberJob, DateTimeOffset now)
    {
        var record = quote.Record.Released(quote.Id, by, ledger.Today, now);
        if (record == quote.Record)
        {
            return new QuoteChange(quote);
        }

        RefuseIfUnfit(quote);
        var released = new SavedQuote(record, quote.Job with { IsWithheld = false, Email = null });
        var change = new QuoteChange(released);
        if (quote.Recipients.Count > 0)
        {
            change = QuoteMailJob.Start(released, quote.Recipients, now);
        }

        if (rememberJob is not null)
        {
            change = change with { NewJobs = [.. change.NewJobs, rememberJob] };
        }

        return change;
    }

    private static void RefuseIfUnfit(SavedQuote quote)
    {
        // While the job runs, its own last step could send the mail too.
        if (quote.Job.EndedAt is null)
        {
            throw Problem.Conflict("notReady", "The quote is not ready yet.");
        }

        if (quote.Summary.IsEmpty)
        {
            throw Problem.Conflict("emptyQuote", "The quote has no line. Add one, or withdraw it.");
        }

        if (quote.Summary.IsNegative)
        {
            throw Problem.Conflict(
                "negativeTotal",
                "The quote's total is below zero. Lower the rebate, or withdraw it."
            );
        }
    }

    private static QuoteChange Resend(SavedQuote quote, IReadOnlyList<string> to, string by, DateTimeOffset now)
    {
        QuoteChanges.RequireOpen(quote.Revision);
        if (to.Count == 0)
        {
            throw Problem.Invalid("The quote has no address to go to. Give one as email.");
        }

        var isOnItsWay = quote.Revision.Mail?.Status == QuoteMailStatus.Pending;
        if (isOnItsWay && to.SequenceEqual(quote.Recipients, StringComparer.OrdinalIgnoreCase))
        {
            return new QuoteChange(quote);
        }

        var record = quote.Record.WithHistory(new HistoryEntry(now, "resent", quote.Id, by, Details: to));
        return QuoteMailJob.Start(quote with { Record = record }, to, now);
    }
}
