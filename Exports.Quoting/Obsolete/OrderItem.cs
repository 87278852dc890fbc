using System.Text.Json.Serialization;

namespace Exports.Quoting.Reading.Orders;

/// <summary>A line that can be priced, as versions 1 and 2 of order.json have it.</summary>
/// <param name="Row">0 for a line that the seller added.</param>
[Obsolete("Use RequestedLine.")]
public sealed record OrderItem(int Row, string Sku, decimal Quantity, string? Unit = null)
{
    /// <summary>The sender's own text, where <see cref="Sku"/> is not that.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? AsWritten { get; init; }

    /// <summary>For "2 boxes of 100", whose quantity is 200: the two boxes.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Packs? Packs { get; init; }

    /// <summary>The sender's own, of a part that is not known.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Description { get; init; }

    /// <summary>What the seller has set for it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public LineTerms? Terms { get; init; }

    /// <summary>The quantity already includes this multiplier, as one that the seller typed does.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public decimal? ForMultiplier { get; init; }
}
