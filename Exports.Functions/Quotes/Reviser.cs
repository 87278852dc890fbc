using Exports.Functions.Jobs;
using Exports.Quoting;
using Exports.Quoting.Documents;
using Exports.Quoting.Orders;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading;
using Exports.Quoting.Revising;

namespace Exports.Functions.Quotes;

/// <summary>Makes a revision's order from the stored one and the changes. It is then priced as any other.</summary>
public sealed class Reviser(
    Quoter quoter,
    JobBlobs blobs,
    PriceSources sources,
    PricingSettings pricing,
    Branding branding
)
{
    internal async Task<(ReadOrder Order, OrderDraft Draft)> ApplyAsync(
        Job? earlier,
        RevisionRequest request,
        CancellationToken cancellation
    )
    {
        if (earlier?.Files.GetValueOrDefault(QuoteJob.QuoteFile) is not { } file)
        {
            throw new InputException("quoteGone", "The quote is no longer kept.");
        }

        var (read, quote) = (
            await blobs.ReadJsonAsync<ReadOrder>(earlier.Files[ReadOrder.File], cancellation),
            await blobs.ReadJsonAsync<Quote>(file, cancellation)
        );
        var draft = new OrderDraft(read.Upgraded(), quote, request.Changes);
        var revised = request.Reprice
            ? (await sources.OfAsync(request.Customer ?? earlier.Customer, cancellation)).With(
                draft.ToOrder([.. request.Confirm, DoubtCode.MissingPriceList]),
                branding.TextsFor(read.Language)
            )
            : read with
            {
                Order = draft.ToOrder(request.Confirm),
                FormatVersion = ReadOrder.WithDoubts,
            };

        // The customer's own numbers may read the mail better. Once someone has changed lines, those changes count for more.
        if (request.Customer is { } customer && earlier.Input.As<QuoteInput>() is { Revises: null } input)
        {
            revised = await quoter.ReadAsync(
                await blobs.ReadAsync(earlier.Files[Job.Upload], cancellation),
                input,
                customer,
                ReadLimits.Order,
                cancellation
            );
        }

        // Amounts that a person has typed are in the currency that they saw.
        var hasTypedAmounts =
            quote.Charges is not null || revised.Order.Items.Any(item => item.Terms?.UnitPrice is not null);
        var terms = new RevisionTerms(
            quote.Lines.Count > 0 && (!request.Reprice || hasTypedAmounts) ? quote.Currency : null,
            request.Reprice ? null : quote.PricedOn,
            request.Reprice ? null : quote.ValidUntil,
            request.Charges ?? quote.Charges ?? [],
            (request.Note ?? quote.Note) is [_, ..] note ? note : null,
            request.Reprice || pricing.Source == PriceSource.List ? [] : Answered(quote)
        );
        return (revised with { Revision = terms }, draft);
    }

    private static List<AnsweredLine> Answered(Quote quote) =>
        [
            .. quote.Lines.Select(line => new AnsweredLine(
                line.RequestedQuantity,
                new(line.Sku, line.ListPrice ?? line.UnitPrice, quote.Currency, line.Description)
                {
                    Stock = line.Stock,
                    LeadTimeDays = line.LeadTimeDays,
                }
            )),
        ];
}
