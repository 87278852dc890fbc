namespace Exports.Quoting.Reading.Orders;

/// <summary>What staff have typed for a line. Each takes the place of what the price list says.</summary>
/// <param name="UnitPrice">Without tax, in the quote's currency.</param>
/// <param name="Discount">In percent. It replaces the customer's.</param>
public sealed record LineTerms(
    decimal? UnitPrice = null,
    decimal? Discount = null,
    string? Description = null,
    decimal? TaxRate = null
);
