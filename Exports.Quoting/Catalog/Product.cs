namespace Exports.Quoting.Pricing;

/// <summary>One SKU of a price list.</summary>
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
    public IReadOnlyList<PriceBreak> BreaksOn(DateOnly day)
    {
        // Most products have one price, and a large order asks for each of them.
        if (Breaks.Count == 1 && !Breaks[0].IsSale && Breaks[0].IsValidOn(day))
        {
            return Breaks;
        }

        return ChooseBreaks(day);
    }

    /// <summary>The rate of its prices on that day, or else of those that start last. Null where they name none.</summary>
    internal decimal? TaxRateOn(DateOnly day)
    {
        var withRate = BreaksOn(day).FirstOrDefault(price => price.TaxRate is not null);
        withRate ??= Breaks.Where(price => price.TaxRate is not null).MaxBy(price => price.ValidFrom);
        return withRate?.TaxRate;
    }

    /// <summary>The price list describes it, with no sign of a pack of this size.</summary>
    internal bool IsSinglePiece(decimal packSize)
    {
        var isSoldByThePiece = Unit is null || Units.NameOf(Unit) == Units.Piece;
        var namesSize = Description.Contains(packSize.Plain(), StringComparison.Ordinal);
        return Description.Length > 0 && isSoldByThePiece && !namesSize;
    }

    private static PriceBreak LowerBySales(PriceBreak price, List<PriceBreak> sales)
    {
        foreach (var sale in sales)
        {
            if (sale.MinQuantity <= price.MinQuantity && sale.UnitPrice < price.UnitPrice)
            {
                price = price with { UnitPrice = sale.UnitPrice };
            }
        }

        return price;
    }

    private List<PriceBreak> ChooseBreaks(DateOnly day)
    {
        var valid = Breaks.Where(price => price.IsValidOn(day)).ToList();
        var sales = valid.FindAll(price => price.IsSale);
        return valid
            .Where(price => !price.IsSale)
            .OrderBy(price => price.MinQuantity)
            .ThenByDescending(price => price.ValidFrom)
            .ThenBy(price => price.ValidTo ?? DateOnly.MaxValue)
            .DistinctBy(price => price.MinQuantity)
            .Select(price => LowerBySales(price, sales))
            .ToList();
    }
}
