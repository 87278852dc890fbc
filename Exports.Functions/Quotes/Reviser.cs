using Exports.Functions.Jobs;
using Exports.Quoting;
using Exports.Quoting.Documents;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading;
using Exports.Quoting.Reading.Orders;
using Exports.Quoting.Revising;

namespace Exports.Functions.Quotes;

/// <param name="Earlier">The order that was changed.</param>
/// <param name="ChangesMade">In words, for the history.</param>
internal sealed record RevisedOrder(ReadOrder Order, ReadOrder Earlier, IReadOnlyList<string> ChangesMade);

/// <summary>Makes a revision's order from the stored one and the changes. It is then priced as any other.</summary>
public sealed class Reviser(
    Quoter quoter,
    Rereader rereader,
    JobBlobs blobs,
    PriceSources sources,
    PricingSettings pricing,
    Branding branding
)
{
    /// <param name="earlier">The job that priced the quote to start from. Null if retention has removed it.</param>
    internal async Task<RevisedOrder> ApplyAsync(Job? earlier, RevisionRequest request, CancellationToken cancellation)
    {
        if (earlier is null || !earlier.Files.TryGetValue(QuoteJob.QuoteFile, out var quoteFile))
        {
            throw new InputException("quoteGone", "The quote is no longer kept.");
        }

        var stored = await blobs.ReadJsonAsync<ReadOrder>(earlier.Files[ReadOrder.File], cancellation);
        var quote = await blobs.ReadJsonAsync<Quote>(quoteFile, cancellation);
        var input = earlier.Input.As<QuoteInput>();

        // The order that the changes refer to, and its quote.
        var start = stored;
        var startQuote = quote;
        if (request.Layout is { } layout)
        {
            start = await rereader.ReadAsync(earlier, stored, layout, cancellation);
            start = start with { Revision = TermsOf(quote, start, new RevisionRequest()) };
            startQuote = await quoter.PriceAsync(start, input, earlier.Customer, null, run: null, cancellation);
        }

        var order = start.Upgraded();
        var draft = new OrderDraft(order, startQuote, request.Changes);
        var changed = WithWishes(
            draft.ToOrder(request.Confirm),
            new HabitFinder(order, startQuote, request.Changes),
            request
        );

        ReadOrder revised;
        if (request.Customer is not null && input.Revises is null)
        {
            // The customer's own numbers may read the mail better. Once staff have changed lines, those count for more.
            var upload = await blobs.ReadAsync(earlier.Files[Job.Upload], cancellation);
            revised = await quoter.ReadAsync(upload, input, request.Customer, ReadLimits.Order, cancellation);
        }
        else if (request.Reprice)
        {
            var today = await sources.ForCustomerAsync(request.Customer ?? earlier.Customer, cancellation);
            revised = today.Reprice(changed, branding.TextsFor(stored.Language));
        }
        else
        {
            revised = stored.WithOrder(changed);
        }

        revised = revised with { Revision = TermsOf(quote, revised, request) };
        return new RevisedOrder(revised, stored, draft.Account);
    }

    /// <summary>Notes in the order what its release is to remember.</summary>
    private static Order WithWishes(Order order, HabitFinder finder, RevisionRequest request)
    {
        var pending = request.RememberConfirmed ? finder.Remembering(request.Confirm) : finder.WithoutNewWishes();

        // "Please send it by express" is not harmless if staff charged for it.
        if (request.Charges?.Count > 0)
        {
            pending = pending with { HasChangedLines = true };
        }

        if (request.ForgetParts is not null)
        {
            order = PartNumber.Forget(order, request.ForgetParts);
        }

        return order with
        {
            PendingHabits = pending.Without(request.ForgetHabits ?? []),
        };
    }

    private RevisionTerms TermsOf(Quote earlier, ReadOrder revised, RevisionRequest request)
    {
        var charges = request.Charges ?? earlier.Charges ?? [];
        var note = request.Note ?? earlier.Note;
        if (note == "")
        {
            note = null;
        }

        var currency = earlier.Lines.Count > 0 ? earlier.Currency : null;
        if (!request.Reprice)
        {
            var remotePrices = pricing.Source == PriceSource.List ? [] : RemotePricesIn(earlier);
            return new RevisionTerms(currency, earlier.PricedOn, earlier.ValidUntil, charges, note, remotePrices);
        }

        // Amounts that a person has typed are in the currency that they saw.
        var hasTypedPrices = revised.Order.Lines.Any(line => line.Terms?.UnitPrice is not null);
        if (!hasTypedPrices && earlier.Charges is null)
        {
            currency = null;
        }

        return new RevisionTerms(currency, PricedOn: null, ValidUntil: null, charges, note, Answered: []);
    }

    private static List<AnsweredLine> RemotePricesIn(Quote quote)
    {
        List<AnsweredLine> prices = [];
        foreach (var line in quote.Lines)
        {
            var price = new PriceAnswer(line.Sku, line.ListPrice ?? line.UnitPrice, quote.Currency, line.Description)
            {
                Stock = line.Stock,
                LeadTimeDays = line.LeadTimeDays,
            };
            prices.Add(new AnsweredLine(line.RequestedQuantity, price));
        }

        return prices;
    }
}
