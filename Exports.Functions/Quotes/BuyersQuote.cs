using System.Text.Json.Serialization;
using Exports.Quoting;
using Exports.Quoting.Orders;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Orders;

namespace Exports.Functions.Quotes;

/// <summary>
/// A quote as anyone but staff gets it. Each field is listed here, so what is added to <see cref="Quote"/> for the
/// seller's eyes cannot reach a buyer by any route.
/// </summary>
internal sealed record BuyersQuote
{
    public BuyersQuote(Quote quote)
    {
        FormatVersion = quote.FormatVersion;
        Id = quote.Id;
        Number = quote.Number;
        Customer = quote.Customer;
        Addressee = quote.Addressee;
        Reference = quote.Reference;
        FileName = quote.FileName;
        Language = quote.Language;
        PricedOn = quote.PricedOn;
        ValidUntil = quote.ValidUntil;
        PriceLists = quote.PriceLists;
        Multiplier = quote.Multiplier;
        Currency = quote.Currency;
        Charges = quote.Charges;
        Note = quote.Note;
        Subtotal = quote.Subtotal;
        Taxes = quote.Taxes;
        Tax = quote.Tax;
        Total = quote.Total;
        ShipsInDays = quote.ShipsInDays;
        Builds = quote.Builds;
        Complete = quote.Complete;
        Doubts = quote.Doubts;
        Warnings = quote.Warnings;
        Source = quote.Source;
        Lines = quote.Lines.Select(BuyersLine.Of);
        Unpriced = quote.Unpriced.Select(BuyersUnpricedRows.Of);
        Skipped = quote.Skipped;

        // The first release named no language and had no doubts. Its warnings stand for them.
        var isOfFirstRelease = quote.Language is null;
        Sure = quote.Sure && !(isOfFirstRelease && quote.Warnings.Count > 0);
    }

    public int FormatVersion { get; }

    public string? Id { get; }

    public string? Number { get; }

    public string? Customer { get; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Addressee? Addressee { get; }

    public string? Reference { get; }

    public string? FileName { get; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Language { get; }

    public DateOnly PricedOn { get; }

    public DateOnly ValidUntil { get; }

    public IReadOnlyList<PriceListVersion> PriceLists { get; }

    public decimal Multiplier { get; }

    public string Currency { get; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<Charge>? Charges { get; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Note { get; }

    public decimal Subtotal { get; }

    public IReadOnlyList<TaxLine> Taxes { get; }

    public decimal Tax { get; }

    public decimal Total { get; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? ShipsInDays { get; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<BuildTotal>? Builds { get; }

    public bool Complete { get; }

    public bool Sure { get; }

    public IReadOnlyList<Doubt> Doubts { get; }

    public IReadOnlyList<string> Warnings { get; }

    public OrderSource Source { get; }

    /// <summary>Made as they are written, so that a long quote is not held twice.</summary>
    public IEnumerable<BuyersLine> Lines { get; init; }

    public IEnumerable<BuyersUnpricedRows> Unpriced { get; init; }

    public IReadOnlyList<SkippedRows> Skipped { get; init; }
}

internal sealed record BuyersLine(
    IReadOnlyList<int> Rows,
    string Sku,
    string Description,
    string? Unit,
    decimal RequestedQuantity,
    decimal Quantity,
    decimal UnitPrice,
    decimal TaxRate,
    decimal Total,
    string? Note
)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? AsWritten { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public decimal? Discount { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public decimal? ListPrice { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public decimal? Stock { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? LeadTimeDays { get; init; }

    public static BuyersLine Of(QuoteLine line) =>
        new(
            line.Rows,
            line.Sku,
            line.Description,
            line.Unit,
            line.RequestedQuantity,
            line.Quantity,
            line.UnitPrice,
            line.TaxRate,
            line.Total,
            line.Note
        )
        {
            AsWritten = line.AsWritten,
            Discount = line.Discount,
            ListPrice = line.ListPrice,
            Stock = line.Stock,
            LeadTimeDays = line.LeadTimeDays,
        };
}

internal sealed record BuyersUnpricedRows(
    IReadOnlyList<int> Rows,
    string Sku,
    decimal? Quantity,
    UnpricedReason Reason,
    string Detail,
    IReadOnlyList<string> Suggestions
)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Description { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Unit { get; init; }

    public static BuyersUnpricedRows Of(UnpricedRows entry) =>
        new(entry.Rows, entry.Sku, entry.Quantity, entry.Reason, entry.Detail, entry.Suggestions)
        {
            Description = entry.Description,
            Unit = entry.Unit,
        };
}
