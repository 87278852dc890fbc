using Exports.Quoting.Pricing;

namespace Exports.Functions.Quotes;

/// <summary>What a job's row keeps of its quote, so that lists and exports need not open it.</summary>
public sealed record QuoteSummary(
    string Number,
    string? FileName,
    DateOnly PricedOn,
    DateOnly ValidUntil,
    string Currency,
    decimal Subtotal,
    decimal Tax,
    decimal Total,
    bool Complete,
    int Lines,
    int UnpricedRows
)
{
    /// <summary>A rebate is worth more than the goods.</summary>
    internal bool IsNegative => Subtotal < 0 || Total < 0;

    internal bool IsEmpty => Lines == 0 && UnpricedRows == 0 && Subtotal == 0;

    public static QuoteSummary Of(Quote quote) =>
        new(
            quote.Number!,
            quote.FileName,
            quote.PricedOn,
            quote.ValidUntil,
            quote.Currency,
            quote.Subtotal,
            quote.Tax,
            quote.Total,
            quote.Complete,
            quote.Lines.Count,
            quote.Unpriced.Sum(entry => entry.Rows.Count)
        );
}
