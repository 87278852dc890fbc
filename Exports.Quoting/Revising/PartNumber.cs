using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Revising;

/// <summary>What one customer writes, and the SKU that it means.</summary>
public sealed record PartNumber(string AsWritten, string Sku)
{
    /// <summary>What staff have asked to remember in any revision so far, with each line as it now stands.</summary>
    public static IReadOnlyList<PartNumber> ToRemember(Order order) =>
        order.Lines.Where(line => line.Remember && line.Fault is null).Select(Of).Distinct().ToList();

    internal static PartNumber Of(RequestedLine line) => new(line.WholeText, line.Sku);
}
