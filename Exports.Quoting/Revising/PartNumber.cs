using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Revising;

/// <summary>What one customer writes, and the SKU that it means.</summary>
public sealed record PartNumber(string AsWritten, string Sku)
{
    /// <summary>What staff have asked to remember in any revision so far, with each line as it now stands.</summary>
    public static IReadOnlyList<PartNumber> ToRemember(Order order) =>
        order.Lines.Where(line => line.Remember && line.Fault is null).Select(Of).Distinct().ToList();

    /// <summary>Takes back the wish to remember these texts. Their lines keep their products.</summary>
    public static Order Forget(Order order, IReadOnlyList<string> asWritten)
    {
        var keys = asWritten.Select(text => SkuText.Key(text)).ToHashSet();
        var lines = new List<RequestedLine>(order.Lines.Count);
        foreach (var line in order.Lines)
        {
            var isTakenBack = line.Remember && keys.Contains(SkuText.Key(line.WholeText));
            lines.Add(isTakenBack ? line with { Remember = false } : line);
        }

        return order with
        {
            Lines = lines,
        };
    }

    internal static PartNumber Of(RequestedLine line) => new(line.WholeText, line.Sku);
}
