using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Columns;
using Exports.Quoting.Reading.Files;
using Exports.Quoting.Reading.Typed;

namespace Exports.Quoting.Reading.Rows;

/// <summary>What, within a row, shows that it asks for nothing. The order only decides which of two reasons is given.</summary>
internal sealed class SkipEvidence(Layout layout)
{
    private readonly bool isOrderForm = IsOrderForm(layout);
    private readonly RowMarks marks = new(layout);

    /// <summary>The line as skipped, or as it was.</summary>
    public RequestedLine Apply(RequestedLine line)
    {
        if (line.Cells.Hidden)
        {
            return line with { Skip = SkipReason.Hidden };
        }

        if (IsStruck(line.QuantityCell) || IsStruck(line.Cells[line.SkuColumn]))
        {
            return line with { Skip = SkipReason.StruckOut };
        }

        var hasPartToMark = line.Listed is not null || line.Cells.Filled.Count() > 1;
        if (hasPartToMark && marks.Skipped(line) is { } marked)
        {
            return marked;
        }

        if (line.Listed is null && (IsRule(line) || IsTotal(line) || IsLabelledFigure(line) || IsOnlyANote(line)))
        {
            return line with { Skip = SkipReason.NotAnItem };
        }

        if (line.Quantity?.Value == 0 || IsLeftBlank(line))
        {
            return line with { Skip = SkipReason.ZeroQuantity };
        }

        return line;
    }

    // A catalogue to fill in: it has prices, and says "order" or leaves most quantities out.
    private static bool IsOrderForm(Layout layout)
    {
        if (layout.Quantity is not { Numbers.Count: > 0 } quantity)
        {
            return false;
        }

        var saysOrder = quantity.Meaning.Counts is QuantityKind.Order or QuantityKind.Ordered;
        var isMostlyEmpty = quantity.Values.Count * 2 < PartsAboveFooter(layout, quantity);
        var hasCatalogueColumn = layout.Columns.Any(column =>
            column.Role is ColumnRole.Price or ColumnRole.PackSize or ColumnRole.Stock
            && column.Values.Count > quantity.Values.Count
        );
        return hasCatalogueColumn && (saysOrder || isMostlyEmpty);
    }

    // Totals, tax and terms have no quantity either, and must not make an order look like a form.
    private static int PartsAboveFooter(Layout layout, Column quantity)
    {
        var rows = layout.Table.Rows.Take(SheetSample.Size).Where(row => !row.Hidden && !row.IsUnsplit).ToList();
        var lastCounted = rows.FindLastIndex(row => !row[quantity.Index].IsEmpty && !IsFrameLabel(row));
        var footer = rows.FindIndex(lastCounted + 1, IsFrameLabel);
        return rows.Take(footer < 0 ? rows.Count : footer).Count(row => !row[layout.Sku.Index].IsEmpty);
    }

    private static bool IsFrameLabel(Row row) =>
        DocumentLabels
            .Of(row.Filled.Select(cell => cell.Text).FirstOrDefault(""))
            .IsAny(DocumentLabel.Total | DocumentLabel.Tax | DocumentLabel.Charge);

    private static bool IsStruck(Cell cell) => !cell.IsEmpty && cell.Is(Look.Struck);

    private static bool IsRule(RequestedLine line) =>
        line.Cells.Filled.All(cell => !cell.Text.Any(char.IsLetterOrDigit) && !Marks.IsError(cell.Text));

    private static bool IsTotal(RequestedLine line)
    {
        if (line.Sku.Length > 0)
        {
            return ProseWords.IsTotalLabel(line.Sku);
        }

        return line.Cells.Filled.Any(cell => ProseWords.IsTotalLabel(cell.Text));
    }

    // "Component count:,45", or a cart's "Shipping,1,9.90".
    private static bool IsLabelledFigure(RequestedLine line)
    {
        var texts = line.Cells.Filled.Where(cell => cell.Text.Any(char.IsLetter)).Take(3).ToList();
        if (texts.Count is 0 or 3 || ScheduleLines.MayBeDelivery(line))
        {
            return false;
        }

        var label = texts[0].Text;
        if (label.EndsWith(':') && (line.Quantity is null || Remarks.IsLabelled(label)))
        {
            return true;
        }

        return texts.Count == 1 && ProseWords.Of(label).Is(Prose.Terms);
    }

    private bool IsLeftBlank(RequestedLine line) =>
        isOrderForm && line.QuantityCell.Text is "" or "-" or "–" && line.Cells.Filled.Count() > 1;

    private bool IsOnlyANote(RequestedLine line)
    {
        if (line.Cells.Filled.Count() != 1)
        {
            return false;
        }

        var notes = layout.Columns.Where(column => column.Role == ColumnRole.Note);
        return notes
            .Select(column => line.Cells[column.Index].Text)
            .Any(note => note.Length > 0 && !ProseWords.Of(note).Has(Prose.Addition));
    }
}
