using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes;

namespace Exports.Functions.Desk;

/// <summary>What people decide about a quote. Each is safe to repeat.</summary>
internal sealed class Decisions(QuoteLedger ledger)
{
    public Task<QuoteRecord> ReleaseAsync(Job quote, string by) => ledger.ChangeAsync(quote, (record, job, now) =>
        {
            var released = record.Released(job.Id, by, ledger.Today, now);
            if (released == record)
            {
                return new(record, job);
            }

            // While it runs, its own last step could send the mail too.
            if (job.EndedAt is null)
            {
                throw Problem.Conflict("notReady", "The quote is not ready yet.");
            }

            if (job.Result!.Value.As<QuoteSummary>() is { Lines: 0, UnpricedRows: 0, Subtotal: 0 })
            {
                throw Problem.Conflict("emptyQuote", "The quote has no line. Add one, or withdraw it.");
            }

            var shown = job with
            {
                IsWithheld = false,
                Email = job.Email is { To.Count: > 0 } email ? email with { Status = EmailStatus.Pending } : null,
            };
            return new(released, shown, shown.Email is null ? [] : [ReleaseMailJob.For(shown, now)]);
        });

    public Task<QuoteRecord> WithdrawAsync(Job quote, string by) =>
        ledger.ChangeAsync(quote, (record, job, now) => new(record.Withdrawn(job.Id, by, now), job));

    /// <param name="through">Who was signed in, or that it was the link.</param>
    public Task<QuoteRecord> AcceptAsync(Job quote, string name, string? purchaseOrder, string through) =>
        ledger.ChangeAsync(quote, (record, job, now) =>
            new(record.Accepted(job.Id, name, purchaseOrder, through, now), job)
        );

    public Task<QuoteRecord> DeclineAsync(Job quote, string? reason, string through) =>
        ledger.ChangeAsync(quote, (record, job, now) => new(record.Declined(job.Id, reason, through, now), job));
}
