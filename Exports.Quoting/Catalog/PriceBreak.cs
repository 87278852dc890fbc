namespace Exports.Quoting.Pricing;

/// <summary>A price that holds from one quantity upwards.</summary>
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

    internal bool IsValidOn(DateOnly day)
    {
        var hasStarted = ValidFrom is null || ValidFrom <= day;
        var hasEnded = ValidTo is not null && ValidTo < day;
        return hasStarted && !hasEnded;
    }
}
