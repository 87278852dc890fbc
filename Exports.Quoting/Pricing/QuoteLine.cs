using System.Text.Json.Serialization;

namespace Exports.Quoting.Pricing;

/// <summary>One product of a quote, for all the rows that ask for it on the same terms.</summary>
/// <param name="Quantity">What must be bought: <paramref name="RequestedQuantity"/>, raised to the minimum and the multiple.</param>
/// <param name="Note">Points out that the next break costs less in all.</param>
public sealed record QuoteLine(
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
    /// <summary>The customer's own text, where it differs from <see cref="Sku"/>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? AsWritten { get; init; }

    /// <summary>The text that would be remembered for it, where the customer wrote more than a part number.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Phrase { get; init; }

    /// <summary>In percent. <see cref="UnitPrice"/> already has it taken off.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public decimal? Discount { get; init; }

    /// <summary>The unit price before the discount.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public decimal? ListPrice { get; init; }

    /// <summary>As the price list had it, in the unit of sale.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public decimal? Stock { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? LeadTimeDays { get; init; }

    internal int? DaysToShip => Stock >= Quantity ? 0 : LeadTimeDays;

    /// <summary>The customer's own number, where it is more than another case of ours.</summary>
    internal string? OwnNumber => string.Equals(AsWritten, Sku, StringComparison.OrdinalIgnoreCase) ? null : AsWritten;
}
