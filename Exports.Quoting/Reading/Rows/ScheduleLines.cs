using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Columns;

namespace Exports.Quoting.Reading.Rows;

/// <summary>Gives a part to the deliveries that are listed below it, each with only a date and a quantity.</summary>
internal sealed class ScheduleLines(Layout layout, RowReader reader)
{
    public void Join(List<RequestedLine> lines)
    {
        for (var index = 0; index < lines.Count; index++)
        {
            var part = lines[index];
            if (part is not { Skip: null, Table: not null, Text.Length: > 0 })
            {
                continue;
            }

            if (DeliveriesBelow(lines, index) is { } deliveries)
            {
                Join(lines, index, deliveries);
                index = deliveries[^1];
            }
        }
    }

    /// <summary>It has a quantity and a date, and no part number.</summary>
    public static bool MayBeDelivery(RequestedLine line) =>
        line is { Text: "", Quantity: not null, QuantityCell.IsEmpty: false } && line.Cells.Filled.Any(IsDate);

    private static bool IsDate(Cell cell) => DateSpelling.Parse(cell.Text) is not null;

    // "12.50 EUR" among the prices, or "Delivery 2".
    private bool IsMoneyOrLabel(Cell cell, int column) =>
        (layout.HoldsMoney(column) && Numeral.Parse(cell) is not null)
        || DocumentLabels.Of(cell.Text).IsAny(DocumentLabel.Schedule);

    /// <summary>Null where there are none. A page's footer and the next page's header may stand between them.</summary>
    private List<int>? DeliveriesBelow(List<RequestedLine> lines, int partIndex)
    {
        List<int>? deliveries = null;
        for (var index = partIndex + 1; index < lines.Count; index++)
        {
            if (lines[index].Skip == SkipReason.NotAnItem)
            {
                continue;
            }

            if (!IsDeliveryOf(lines[partIndex], lines[index]))
            {
                break;
            }

            deliveries ??= [];
            deliveries.Add(index);
        }

        return deliveries;
    }

    // Words of its own would make it another part, whose number is missing.
    private bool IsDeliveryOf(RequestedLine part, RequestedLine line)
    {
        if (line.Skip is not null || !MayBeDelivery(line))
        {
            return false;
        }

        foreach (var (column, cell) in line.Cells.Cells.Index())
        {
            var isQuantity = column == layout.Source.QuantityColumn || column == layout.Unit?.Index;
            var isOwnWords = cell.Text.Any(char.IsLetter) && cell.Text != part.Cells[column].Text;
            if (isOwnWords && !isQuantity && !IsDate(cell) && !IsMoneyOrLabel(cell, column))
            {
                return false;
            }
        }

        return true;
    }

    private void Join(List<RequestedLine> lines, int partIndex, List<int> indexes)
    {
        var part = lines[partIndex];
        var deliveries = indexes.ConvertAll(index => WithPart(lines[index], part));
        var hasOtherUnit = part.Quantity is { } own && deliveries.Exists(line => line.Quantity?.Unit != own.Unit);
        if (hasOtherUnit)
        {
            return;
        }

        var hasOwnDate = part.Cells.Filled.Any(IsDate);
        var isTheirSum = part.Quantity?.Value == deliveries.Sum(line => line.Quantity?.Value);
        if (part.QuantityCell.IsEmpty || (isTheirSum && !hasOwnDate))
        {
            part = part with { Skip = SkipReason.Repeated };
        }
        else if (!hasOwnDate)
        {
            return;
        }
        else if (isTheirSum && deliveries.Count > 1)
        {
            // It may as well be a large first delivery.
            part = part with { Skip = SkipReason.Repeated, IsUnsureTotal = true };
        }

        lines[partIndex] = part with { HeadsSchedule = true };
        foreach (var (index, delivery) in indexes.Zip(deliveries))
        {
            lines[index] = delivery;
        }
    }

    // It takes all that the part's row says in words, so that a remark there is audited beside each delivery.
    private RequestedLine WithPart(RequestedLine delivery, RequestedLine part)
    {
        var cells = new Cell[Math.Max(delivery.Cells.Cells.Length, part.Cells.Cells.Length)];
        for (var column = 0; column < cells.Length; column++)
        {
            var own = delivery.Cells[column];
            var above = part.Cells[column];
            var isShared = column == part.SkuColumn || (above.Text.Any(char.IsLetter) && !layout.HoldsMoney(column));
            cells[column] = own.IsEmpty && isShared ? above : own;
        }

        var line = reader.ReadCells(delivery.Cells with { Cells = cells });
        return line with { BuyersPrice = line.BuyersPrice ?? part.BuyersPrice };
    }
}
