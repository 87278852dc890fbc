using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Columns;
using Exports.Quoting.Reading.Rows;

namespace Exports.Quoting.Reading.Outline;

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

    private static bool IsDate(Cell cell) => DateSpelling.Parse(cell.Text) is not null;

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
        if (line is not { Skip: null, Table: not null, Text: "", Quantity: not null, QuantityCell.IsEmpty: false })
        {
            return false;
        }

        foreach (var (column, cell) in line.Cells.Cells.Index())
        {
            var isQuantity = column == layout.Source.QuantityColumn || column == layout.Unit?.Index;
            var isOwnWords = cell.Text.Any(char.IsLetter) && cell.Text != part.Cells[column].Text;
            if (isOwnWords && !isQuantity && !IsDate(cell) && Numeral.Parse(cell) is null)
            {
                return false;
            }
        }

        return line.Cells.Filled.Any(IsDate);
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
            lines[partIndex] = part with { Skip = SkipReason.Repeated, HeadsSchedule = true };
        }
        else if (isTheirSum && deliveries.Count > 1)
        {
            // It may as well be a large first delivery, so the audit doubts it as a summary.
            lines[partIndex] = part with { Skip = SkipReason.Repeated };
        }
        else if (!hasOwnDate)
        {
            return;
        }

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
