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

    /// <summary>The order's own number, where the document gives one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Reference { get; init; }

    /// <summary>Carried from the hints, for the doubts that pricing raises.</summary>
    public Settlement? Settlement { get; init; }
}

public sealed record OrderItem(int Row, string Sku, decimal Quantity, string? Unit = null)
{
    /// <summary>The sender's own text, where <see cref="Sku"/> is not that.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? AsWritten { get; init; }

    /// <summary>For "2 boxes of 100", whose quantity is 200: the two boxes.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Packs? Packs { get; init; }
}

public sealed record Packs(decimal Count, string Container);
