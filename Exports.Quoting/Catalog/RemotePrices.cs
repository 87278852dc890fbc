namespace Exports.Quoting.Pricing;

/// <summary>One distinct SKU of an order, with its pooled and multiplied quantity.</summary>
public sealed record PriceQuestion(string Sku, decimal Quantity);

/// <summary>A pricing service's price for one SKU.</summary>
public sealed record PriceAnswer(string Sku, decimal UnitPrice, string Currency, string Description)
{
    private const int MaxDescriptionLength = 2000;

    public decimal? Stock { get; init; }

    public int? LeadTimeDays { get; init; }

    /// <summary>With its text made fit to print, as a price list's is.</summary>
    public static PriceAnswer Cleaned(string sku, decimal unitPrice, string currency, string description) =>
        new(
            CellText.Clean(sku),
            unitPrice,
            currency,
            Wording.Shorten(CellText.Clean(description), MaxDescriptionLength)
        );
}

/// <summary>What a pricing service answered. A SKU that it left out is unknown.</summary>
public sealed class RemotePrices(IEnumerable<PriceAnswer> answers) : IPriceSource
{
    private readonly Dictionary<string, PriceAnswer> bySku = answers
        .DistinctBy(answer => SkuText.Key(answer.Sku))
        .ToDictionary(answer => SkuText.Key(answer.Sku));

    /// <summary>These answers, and those of the others that are for other SKUs.</summary>
    public RemotePrices With(IEnumerable<PriceAnswer> more) => new(bySku.Values.Concat(more));

    public Offer? Find(string sku, DateOnly day)
    {
        if (!bySku.TryGetValue(SkuText.Key(sku), out var answer))
        {
            return null;
        }

        // Business systems answer zero for "no price on file", so zero is never quoted.
        PriceBreak[] breaks = answer.UnitPrice > 0 ? [new PriceBreak(0, answer.UnitPrice)] : [];
        var product = new Product(answer.Sku, answer.Description, Unit: null, breaks)
        {
            Stock = answer.Stock,
            LeadTimeDays = answer.LeadTimeDays,
        };
        return new Offer(product, answer.Currency);
    }

    public IReadOnlyList<string> Suggest(string sku) => [];
}
