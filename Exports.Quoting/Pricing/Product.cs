namespace Exports.Quoting.Pricing;

public sealed record Product(string Sku, string Description, string? Unit, IReadOnlyList<PriceBreak> Breaks)
{
    /// <summary>The breaks in force, lowest first. Of two for one quantity the later start wins, then the earlier end.</summary>
    internal IReadOnlyList<PriceBreak> BreaksOn(DateOnly day) => Breaks is [var only] && only.IsValidOn(day) ? Breaks : Choose(day);

    private List<PriceBreak> Choose(DateOnly day) =>
        [
            .. Breaks
                .Where(price => price.IsValidOn(day))
                .OrderBy(price => price.MinQuantity)
                .ThenByDescending(price => price.ValidFrom)
                .ThenBy(price => price.ValidTo ?? DateOnly.MaxValue)
                .DistinctBy(price => price.MinQuantity),
        ];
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
    internal bool IsValidOn(DateOnly day) => !(day < ValidFrom) && !(day > ValidTo);
}
