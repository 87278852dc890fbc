using Exports.Quoting;
using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Orders;

namespace Exports.Functions.Quotes;

/// <summary>A buyer's preview where the seller checks every quote: what was understood, and no figure.</summary>
internal sealed record QuoteWithoutPrices(
    bool PricesWithheld,
    bool Complete,
    bool Sure,
    IReadOnlyList<Doubt> Doubts,
    IReadOnlyList<string> Warnings,
    OrderSource Source,
    IEnumerable<LineWithoutPrice> Lines,
    IEnumerable<BuyersUnpricedRows> Unpriced,
    IReadOnlyList<SkippedRows> Skipped
)
{
    public static QuoteWithoutPrices Of(BuyersQuote quote) =>
        new(
            PricesWithheld: true,
            quote.Complete,
            quote.Sure,
            quote.Doubts,
            quote.Warnings,
            quote.Source,
            quote.Lines.Select(LineWithoutPrice.Of),
            quote.Unpriced,
            quote.Skipped
        );
}

internal sealed record LineWithoutPrice(
    IReadOnlyList<int> Rows,
    string Sku,
    string? AsWritten,
    string Description,
    string? Unit,
    decimal RequestedQuantity,
    decimal Quantity
)
{
    public static LineWithoutPrice Of(BuyersLine line) =>
        new(line.Rows, line.Sku, line.AsWritten, line.Description, line.Unit, line.RequestedQuantity, line.Quantity);
}
