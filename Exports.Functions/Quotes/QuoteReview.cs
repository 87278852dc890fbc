using Exports.Functions.Customers;
using Exports.Functions.Jobs;
using Exports.Functions.Mail;
using Exports.Functions.QuoteLife;
using Exports.Functions.Storage;
using Exports.Quoting;
using Exports.Quoting.Documents;
using Exports.Quoting.Pricing;

namespace Exports.Functions.Quotes;

/// <summary>Where a quote's job meets its life: whether it is held, its link, and its entry in the ledger.</summary>
public sealed class QuoteReview(
    ReviewSettings settings,
    QuoteLedger ledger,
    HeldAlerts alerts,
    PartNumberStore partNumbers,
    FileLinks links,
    Branding branding
)
{
    private const int UnknownPartsCounted = 20;

    /// <summary>Recorded with the figures, so that there is no moment at which they can be had.</summary>
    internal void HoldIfNeeded(JobRun run, Quote quote)
    {
        var isHeld = ReasonsToHold(run, quote).Count > 0;
        run.RecordWithStep(job =>
            job with
            {
                IsWithheld = isHeld,
                Email = isHeld ? (job.Email ?? new([])) with { Status = EmailStatus.Held } : job.Email,
            }
        );
    }

    /// <summary>The run's quote, with its link.</summary>
    internal async Task<Quote> QuoteAsync(JobRun run, Job quoteJob) =>
        await run.ReadJsonAsync<Quote>(QuoteJob.QuoteFile) with
        {
            AcceptUrl = settings.LinksToAcceptance ? links.AcceptUrl(quoteJob.Id, QuoteRecord.IdOf(quoteJob)) : null,
        };

    internal async Task<Letter> LetterAsync(JobRun run, Job quoteJob) =>
        QuoteLetter.Write(await QuoteAsync(run, quoteJob), branding) with
        {
            Thread = quoteJob.Input.As<QuoteInput>().Mail?.Thread,
        };

    internal async Task EnterAsync(JobRun run)
    {
        var quote = await run.ReadJsonAsync<Quote>(QuoteJob.QuoteFile);
        var unknown = quote
            .Unpriced.Where(entry => entry.Reason == UnpricedReason.UnknownSku)
            .Take(UnknownPartsCounted);

        // The settings may have changed since it was priced.
        List<HoldReason> reasons = run.Job.IsWithheld
            ? [.. ReasonsToHold(run, quote).DefaultIfEmpty(HoldReason.Always)]
            : [];
        await ledger.EnterAsync(run, reasons, [.. unknown.Select(entry => Wording.Shorten(entry.Sku, 60))]);
        if (
            run.Input<QuoteInput>().Revises is not null
            && (await run.ReadJsonAsync<RevisionRequest>(Job.Upload)).Remembered is [_, ..] remembered
        )
        {
            await partNumbers.AddAsync(run.Job.Customer!, remembered);
        }

        await (reasons.Count == 0 || reasons.Contains(HoldReason.Revised) ? Task.CompletedTask : AlertAsync());
    }

    // A sender stays unknown until someone has said whose they are.
    private List<HoldReason> ReasonsToHold(JobRun run, Quote quote)
    {
        var input = run.Input<QuoteInput>();
        var ofMail = input.Revises is null || run.Job.Customer is null ? input.Mail?.HeldFor : null;
        return
        [
            .. ofMail ?? [],
            .. input.Revises is null or { IsByCustomer: true } ? [] : new[] { HoldReason.Revised },
            .. settings.ReasonsToHold(quote, input.Mail is not null),
        ];
    }

    private async Task AlertAsync()
    {
        try
        {
            await alerts.CheckAsync();
        }
        catch (Exception error) when (StorageAccount.IsOutage(error))
        {
            // The timer checks too.
        }
    }
}
