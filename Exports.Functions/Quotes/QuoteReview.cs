using Exports.Functions.Jobs;
using Exports.Functions.Mail;
using Exports.Functions.QuoteLife;
using Exports.Functions.Storage;
using Exports.Quoting;
using Exports.Quoting.Documents;
using Exports.Quoting.Pricing;

namespace Exports.Functions.Quotes;

/// <summary>Where a running job meets its quote: whether that is held, its entry in the ledger, and whether it is mailed.</summary>
public sealed class QuoteReview(
    ReviewSettings settings,
    QuoteLedger ledger,
    HeldAlerts alerts,
    FileLinks links,
    Branding branding,
    TimeProvider clock
)
{
    private const int UnknownPartsCounted = 20;
    private const int MaxUnknownPartLength = 60;

    /// <summary>Recorded with the figures, so that there is no moment at which a buyer could get those of a held quote.</summary>
    internal void HoldIfNeeded(JobRun run, Quote quote)
    {
        if (ReasonsToHold(run, quote).Count == 0)
        {
            run.RecordWithStep(job => job with { IsWithheld = false });
            return;
        }

        run.RecordWithStep(job =>
            job with
            {
                IsWithheld = true,
                Email = new EmailState(job.Email?.To ?? [], EmailStatus.Held),
            }
        );
    }

    internal async Task EnterAsync(JobRun run)
    {
        var quote = await run.ReadJsonAsync<Quote>(QuoteJob.QuoteFile);
        var reasons = run.Job.IsWithheld ? ReasonsToHold(run, quote) : [];
        if (run.Job.IsWithheld && reasons.Count == 0)
        {
            // The settings have changed since it was priced.
            reasons.Add(HoldReason.Always);
        }

        await ledger.EnterAsync(run, reasons, UnknownPartsOf(quote));

        // Whoever made a revision knows that it waits.
        if (reasons.Count > 0 && !reasons.Contains(HoldReason.Revised))
        {
            await AlertSalesAsync();
        }
    }

    /// <summary>Asked at the moment of sending: a mail that was retried or replayed may be days late.</summary>
    /// <param name="run">Of the job that would send it.</param>
    internal async Task<bool> IsStillToBeMailedAsync(JobRun run, Job quoteJob)
    {
        // A quote that goes straight out is entered together with its mail.
        var record = await ledger.FindAsync(quoteJob);
        if (record is null || new SavedQuote(record, quoteJob).MayBeMailedBy(run.Job.Id))
        {
            return true;
        }

        run.RecordWithStep(job => job.WithHistory(clock.GetUtcNow(), "mailCancelled"));
        return false;
    }

    /// <summary>The quote in the run's files as documents show it, with the link at which it can be accepted.</summary>
    internal async Task<Quote> ReadWithLinkAsync(JobRun run, Job quoteJob)
    {
        var stored = await run.ReadJsonAsync<Quote>(QuoteJob.QuoteFile);
        var quote = stored.ForBuyer();
        if (!settings.LinksToAcceptance)
        {
            return quote;
        }

        return quote with
        {
            AcceptUrl = links.AcceptUrl(quoteJob.Id, QuoteRecord.IdOf(quoteJob)),
        };
    }

    internal async Task<Letter> WriteLetterAsync(JobRun run, Job quoteJob)
    {
        var letter = new QuoteLetter(await ReadWithLinkAsync(run, quoteJob), branding).Write();
        return letter with { Thread = quoteJob.Input.As<QuoteInput>().Mail?.Thread };
    }

    private List<HoldReason> ReasonsToHold(JobRun run, Quote quote)
    {
        var input = run.Input<QuoteInput>();
        List<HoldReason> reasons = [];

        // A mail's sender stays unknown, through all revisions, until someone has said whose they are.
        if (input.Mail is not null && (input.Revises is null || run.Job.Customer is null))
        {
            reasons.AddRange(input.Mail.HeldFor);
        }

        if (input.Revises is { IsByCustomer: false })
        {
            reasons.Add(HoldReason.Revised);
        }

        if (input.Revises is { IsByCustomer: true, HasStaffTerms: true })
        {
            reasons.Add(HoldReason.StaffTerms);
        }

        reasons.AddRange(settings.ReasonsToHold(quote, isByMail: input.Mail is not null));
        return reasons;
    }

    private static List<string> UnknownPartsOf(Quote quote) =>
        quote
            .Unpriced.Where(entry => entry.Reason == UnpricedReason.UnknownSku)
            .Take(UnknownPartsCounted)
            .Select(entry => Wording.Shorten(entry.Sku, MaxUnknownPartLength))
            .ToList();

    private async Task AlertSalesAsync()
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
