namespace Exports.Quoting.Pricing;

/// <param name="Breaks">None for a SKU that is known and has no price.</param>
public sealed record Product(string Sku, string Description, string? Unit, IReadOnlyList<PriceBreak> Breaks)
{
    public decimal? Stock { get; init; }

    public int? LeadTimeDays { get; init; }

    /// <summary>A column or note of the list that may bear on this price and was not understood.</summary>
    public string? Caveat { get; init; }

    /// <summary>Its price is 0, and the seller has not said whether that means free or no price.</summary>
    public bool HasUnexplainedZero { get; init; }

    /// <summary>The breaks in force, lowest first. Of two for one quantity the later start wins, then the earlier end.</summary>
    public IReadOnlyList<PriceBreak> BreaksOn(DateOnly day) =>
        Breaks is [{ IsSale: false } only] && only.IsValidOn(day) ? Breaks : Choose(day);

    private List<PriceBreak> Choose(DateOnly day)
    {
        var valid = Breaks.Where(price => price.IsValidOn(day)).ToLookup(price => price.IsSale);
        PriceBreak Lowered(PriceBreak price) =>
            valid[true].Where(sale => sale.MinQuantity <= price.MinQuantity).Min(sale => (decimal?)sale.UnitPrice)
                is { } sale
            && sale < price.UnitPrice
                ? price with
                {
                    UnitPrice = sale,
                }
                : price;
        return
        [
            .. valid[false]
                .OrderBy(price => price.MinQuantity)
                .ThenByDescending(price => price.ValidFrom)
                .ThenBy(price => price.ValidTo ?? DateOnly.MaxValue)
                .DistinctBy(price => price.MinQuantity)
                .Select(Lowered),
        ];
    }
}

/// <param name="MinQuantity">Zero allows any quantity.</param>
/// <param name="TaxRate">In percent. Null takes the seller's default.</param>
public sealed record PriceBreak(
    decimal MinQuantity,
    decimal UnitPrice,
    decimal? Multiple = null,
    decimal? TaxRate = null,
    DateOnly? ValidFrom = null,
    DateOnly? ValidTo = null
)
{
    /// <summary>On the highest break, the most that has a price.</summary>
    public decimal? MaxQuantity { get; init; }

    /// <summary>Not a break of its own: while it is valid, it lowers the others from its quantity up.</summary>
    public bool IsSale { get; init; }

    public bool IncludesTax { get; init; }

    /// <summary>There is no price from this quantity up to the next break.</summary>
    public bool IsOnRequest { get; init; }

    internal bool IsValidOn(DateOnly day) => !(day < ValidFrom) && !(day > ValidTo);
}
