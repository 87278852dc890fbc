using Exports.Functions.Events;
using Exports.Functions.Jobs;
using Exports.Functions.Mail;
using Exports.Quoting.Documents;
using Exports.Quoting.Language;

namespace Exports.Functions.QuoteLife;

/// <summary>The events and confirmation mails that a change of state causes.</summary>
public sealed class QuoteNews(
    JobEvents events,
    FileLinks links,
    ReviewSettings review,
    SendGridSettings mail,
    Branding branding
)
{
    // An event's data must fit in its job's row, once for each receiver in one transaction.
    private const int HistoryInAnEvent = 20;

    /// <param name="before">Null for a new record.</param>
    internal List<NewJob> Since(QuoteRecord? before, SavedQuote quote)
    {
        List<NewJob> jobs = [];
        foreach (var revision in quote.Record.Revisions)
        {
            var hasMoved = before?.Find(revision.Id)?.State != revision.State;
            if (!hasMoved || revision.State is QuoteState.Superseded or QuoteState.Withdrawn)
            {
                continue;
            }

            jobs.AddRange(EventsAbout(revision, quote));
            if (revision.State is QuoteState.Accepted or QuoteState.Declined)
            {
                jobs.AddRange(Confirmations(quote));
            }
        }

        return jobs;
    }

    /// <param name="revision">It may be another than the quote that was changed, as when an earlier one expires.</param>
    private IEnumerable<NewJob> EventsAbout(QuoteRevision revision, SavedQuote quote)
    {
        var what = revision.State.EventName();
        var record = quote.Record with { History = [.. quote.Record.History.TakeLast(HistoryInAnEvent)] };
        return events.Deliveries(
            type: $"exports.quote.{what}",
            id: $"{revision.Id}-{what}",
            subject: quote.Job with
            {
                Id = revision.Id,
            },
            time: revision.Since,
            data: () => QuoteStateView.ForBuyer(record, revision, quote.Reference, links)
        );
    }

    private IEnumerable<NewJob> Confirmations(SavedQuote quote)
    {
        if (quote.Recipients.Count > 0)
        {
            yield return NoticeJob.For(LetterToBuyer(quote), quote.Recipients);
        }

        var sales = review.SalesAddresses(mail);
        if (sales.Count > 0)
        {
            yield return NoticeJob.For(LetterToSales(quote), sales);
        }
    }

    private Letter LetterToBuyer(SavedQuote quote)
    {
        var texts = branding.TextsFor(quote.Language);
        var thanks = quote.State == QuoteState.Accepted ? texts["mail_thanksAccepted"] : texts["mail_thanksDeclined"];
        return Confirmation(quote, texts, thanks) with
        {
            Action = new(texts["mail_see"], links.AcceptUrl(quote.Id, quote.Record.Id)),
            Thread = MailThread.Automatic,
        };
    }

    private Letter LetterToSales(SavedQuote quote)
    {
        var who = quote.Customer ?? quote.Recipients.ElementAtOrDefault(0) ?? "The customer";
        var letter = Confirmation(quote, branding.TextsFor("en"), $"{who} has {quote.State.Name()} it.");
        return letter with
        {
            Subject = $"{letter.Subject}: {who}",
            Action = new("Open it at the desk", links.DeskUrl(quote.Id)),
        };
    }

    private static Letter Confirmation(SavedQuote quote, Texts texts, string paragraph)
    {
        var revision = quote.Revision;
        List<Letter.Fact> facts = [];
        facts.AddIfKnown(texts["total"], new Figures(texts.Culture).Money(revision.Total, revision.Currency));
        facts.AddIfKnown(texts["mail_acceptedBy"], revision.AcceptedBy);
        facts.AddIfKnown(texts["mail_order"], revision.PurchaseOrder);
        facts.AddIfKnown(texts["mail_reason"], revision.DeclineReason);
        facts.AddIfKnown(texts["sheet_reference"], quote.Reference);

        var heading = texts[$"mail_{revision.State.Name()}", revision.Number];
        return new Letter(heading, heading, [paragraph], facts) { Language = texts.Language };
    }
}
