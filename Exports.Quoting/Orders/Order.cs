using System.Text.Json.Serialization;
using Exports.Quoting.Orders;

namespace Exports.Quoting.Reading.Orders;

/// <summary>A parts list, read. Every non-empty row below the header is in one of the three lists, once for each item on it.</summary>
/// <param name="Warnings">The doubts' messages among them.</param>
public sealed record Order(
    OrderSource Source,
    IReadOnlyList<OrderItem> Items,
    IReadOnlyList<UnpricedRows> Unreadable,
    IReadOnlyList<SkippedRows> Skipped,
    IReadOnlyList<string> Warnings
)
{
    public IReadOnlyList<Doubt> Doubts { get; init; } = [];

    /// <summary>For a file that could not be read, so that a person can key it in.</summary>
    public static Order Unread(params Doubt[] why) =>
        new(new("text", null, null, null, null, "", null, [], []), [], [], [], [.. why.Select(doubt => doubt.Message)])
        {
            Doubts = why,
        };

    public Order Doubting(IEnumerable<Doubt> more) =>
        this with
        {
            Doubts = [.. Doubts, .. more],
            Warnings = [.. Warnings, .. more.Select(doubt => doubt.Message)],
        };

    /// <summary>The order's own number, where the document gives one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Reference { get; init; }

    /// <summary>Kinds of doubt that the seller has checked, and that pricing is not to raise again.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<DoubtCode>? Checked { get; init; }

    /// <summary>Carried from the hints, for the doubts that pricing raises.</summary>
    public Settlement? Settlement { get; init; }
}

/// <param name="Row">0 for a line that the seller added.</param>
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

/// <param name="UnitPrice">Without tax, in the quote's currency.</param>
/// <param name="Discount">In percent. It replaces the customer's.</param>
public sealed record LineTerms(
    decimal? UnitPrice = null,
    decimal? Discount = null,
    string? Description = null,
    decimal? TaxRate = null
);

public sealed record Packs(decimal Count, string Container);
