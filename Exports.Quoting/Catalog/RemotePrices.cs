namespace Exports.Quoting.Pricing;

/// <summary>One distinct SKU of an order, with its pooled and multiplied quantity.</summary>
public sealed record PriceQuestion(string Sku, decimal Quantity);

public sealed record PriceAnswer(string Sku, decimal UnitPrice, string Currency, string Description)
{
    public decimal? Stock { get; init; }

    public int? LeadTimeDays { get; init; }

    /// <summary>With its text made fit to print, as a price list's is.</summary>
    public static PriceAnswer Cleaned(string sku, decimal unitPrice, string currency, string description) =>
        new(CellText.Clean(sku), unitPrice, currency, Wording.Shorten(CellText.Clean(description), 2000));
}

/// <summary>What a pricing service answered. A SKU that it left out is unknown.</summary>
public sealed class RemotePrices(IEnumerable<PriceAnswer> answers) : IPriceSource
{
    private readonly Dictionary<string, PriceAnswer> bySku = answers
        .DistinctBy(answer => SkuText.Key(answer.Sku))
        .ToDictionary(answer => SkuText.Key(answer.Sku));

    public RemotePrices With(IEnumerable<PriceAnswer> more) => new(bySku.Values.Concat(more));

    // Business systems answer zero for "no price on file", so zero is never quoted.
    public Offer? Find(string sku, DateOnly day) =>
        bySku.GetValueOrDefault(SkuText.Key(sku)) is { } answer
            ? new Offer(
                new Product(
                    answer.Sku,
                    answer.Description,
                    null,
                    answer.UnitPrice > 0 ? [new PriceBreak(0, answer.UnitPrice)] : []
                )
                {
                    Stock = answer.Stock,
                    LeadTimeDays = answer.LeadTimeDays,
                },
                answer.Currency
            )
            : null;

    public IReadOnlyList<string> Suggest(string sku) => [];
}
