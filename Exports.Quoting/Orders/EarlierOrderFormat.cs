using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Orders;

/// <summary>Converts between lines and the two lists, of items and of unreadable rows, that earlier releases had.</summary>
[Obsolete("Only for Order.Items and Order.Unreadable.")]
internal static class EarlierOrderFormat
{
    public static List<OrderItem> ItemsOf(IReadOnlyList<RequestedLine> lines) =>
        lines.Where(line => line.Fault is null).Select(ToItem).ToList();

    public static List<UnpricedRows> UnreadableOf(IReadOnlyList<RequestedLine> lines) =>
        lines.Where(line => line.Fault is not null).Select(line => UnpricedRows.Of(line, Texts.English)).ToList();

    public static List<RequestedLine> ReplaceItems(IReadOnlyList<RequestedLine> lines, IEnumerable<OrderItem> items)
    {
        var unreadable = lines.Where(line => line.Fault is not null);
        return items.Select(ToLine).Concat(unreadable).ToList();
    }

    public static List<RequestedLine> ReplaceUnreadable(
        IReadOnlyList<RequestedLine> lines,
        IEnumerable<UnpricedRows> unreadable
    )
    {
        var items = lines.Where(line => line.Fault is null);
        return items.Concat(unreadable.SelectMany(ToLines)).ToList();
    }

    private static OrderItem ToItem(RequestedLine line)
    {
        var quantity = line.Quantity.GetValueOrDefault();
        var hasOwnText = line.Text.Length > 0 && line.Text != line.ShownSku;
        return new OrderItem(line.Row, line.ShownSku, quantity.Value, quantity.Unit)
        {
            AsWritten = hasOwnText ? line.Text : null,
            Packs = quantity.Packs,
            Description = line.Listed is null ? line.Description : null,
            Terms = line.Terms,
            ForMultiplier = line.ForMultiplier,
        };
    }

    private static RequestedLine ToLine(OrderItem item)
    {
        var wasMatched = item.AsWritten is not null;
        return new RequestedLine
        {
            Row = item.Row,
            Text = item.AsWritten ?? item.Sku,
            Match = wasMatched ? new ProductMatch(item.Sku, MatchedBy.Unrecorded, IsListed: false) : null,
            Description = item.Description,
            Quantity = new AskedQuantity(item.Quantity, item.Unit, item.Packs),
            Terms = item.Terms,
            ForMultiplier = item.ForMultiplier,
        };
    }

    private static IEnumerable<RequestedLine> ToLines(UnpricedRows unreadable)
    {
        var line = new RequestedLine
        {
            Text = unreadable.Sku,
            Phrase = unreadable.Reason == UnpricedReason.MissingSku ? unreadable.Description : null,
            Description = unreadable.Description,
            Fault = new Fault(CodeFor(unreadable.Reason)) { Detail = unreadable.Detail },
            Suggestions = unreadable.Suggestions,
        };
        if (unreadable.Quantity is { } quantity)
        {
            line = line with { Quantity = new AskedQuantity(quantity, unreadable.Unit) };
            if (unreadable.Unit is null)
            {
                // Earlier releases dropped the unit of such a row, so 250 may have been 250 cm.
                line.Defer(DoubtCode.EarlierWarning);
            }
        }

        // The quantity is for all of the rows together, so only the first has it.
        foreach (var row in unreadable.Rows.DefaultIfEmpty(0))
        {
            yield return line with
            {
                Row = row,
            };
            line = line with { Quantity = null };
        }
    }

    // Any code with that reason will do, since the sentence was stored.
    private static FaultCode CodeFor(UnpricedReason reason) =>
        Enum.GetValues<FaultCode>().First(code => Fault.ReasonFor(code) == reason);
}
