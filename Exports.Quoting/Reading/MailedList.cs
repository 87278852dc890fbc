using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Reading;

/// <summary>A list that was read from a mail's attachment or body.</summary>
internal sealed class MailedList(string name, byte[] content, FileReading reading)
{
    // Keyed by the SKU as it is compared.
    private readonly Dictionary<string, decimal> quantities = reading
        .Order.Lines.Where(line => line.IsItem)
        .AggregateBy(line => SkuText.Key(line.Sku), 0m, (sum, line) => sum + line.Quantity!.Value.Value)
        .ToDictionary();

    public string Name => name;

    public Order Order => reading.Order;

    public IReadOnlyList<Row> Rows => reading.Rows;

    private byte[] Content => content;

    private string Format => Order.Source.Format;

    private int ItemCount => Order.Lines.Count(line => line.IsItem);

    private int UnreadableCount => Order.Lines.Count - ItemCount;

    public bool HasSameBytesAs(MailedList other) => Content.AsSpan().SequenceEqual(other.Content);

    public bool AsksForTheSameAs(MailedList other) =>
        quantities.Count > 0
        && UnreadableCount == other.UnreadableCount
        && quantities.ToHashSet().SetEquals(other.quantities);

    /// <summary>Of two equal lists. Two files of one format may be for two sites that need the same.</summary>
    public bool IsSurelyCopyOf(MailedList other) =>
        Format != other.Format || (Name == other.Name && HasSameBytesAs(other));

    /// <summary>It is in another format and shares most of its parts, so it may be another version of that list.</summary>
    public bool Resembles(MailedList other)
    {
        var sharedParts = other.quantities.Keys.Count(quantities.ContainsKey);
        return Format != other.Format && 2 * sharedParts > Math.Max(quantities.Count, other.ItemCount);
    }
}
