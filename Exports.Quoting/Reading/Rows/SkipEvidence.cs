using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Columns;
using Exports.Quoting.Reading.Text;
using Exports.Quoting.Reading.Typed;

namespace Exports.Quoting.Reading.Rows;

/// <summary>What, within a row, shows that it asks for nothing. The order only decides which of two reasons is given.</summary>
internal sealed class SkipEvidence(Layout layout)
{
    private const int LongestMark = 60;

    private readonly bool isOrderForm = IsOrderForm(layout);
    private readonly bool[] holdsRemarks =
    [
        .. layout.Columns.Select(column => column.HoldsRemarks || column == layout.Quantity),
    ];

    public SkipReason? For(RequestedLine line) =>
        line switch
        {
            { Cells.Hidden: true } => SkipReason.Hidden,
            _ when IsStruck(line) => SkipReason.StruckOut,
            _ when (line.Listed is not null || line.Cells.Filled.Count() > 1) && MarkedAs(line) is { } reason => reason,
            _ when line.Listed is null
                    && (IsRule(line) || IsTotal(line) || IsLabelledFigure(line) || IsOnlyANote(line)) =>
                SkipReason.NotAnItem,
            _ when line.Quantity?.Value == 0 || IsLeftBlank(line) => SkipReason.ZeroQuantity,
            _ => null,
        };

    // A catalogue to fill in: it has prices, and says "order" or leaves most quantities out.
    private static bool IsOrderForm(Layout layout) =>
        layout.Quantity is { Numbers.Count: > 0 } quantity
        && (
            quantity.Meaning.Counts is QuantityKind.Order or QuantityKind.Ordered
            || quantity.Values.Count * 2 < layout.Sku.Values.Count
        )
        && layout.Columns.Any(column =>
            column.Role is ColumnRole.Price or ColumnRole.PackSize or ColumnRole.Stock
            && column.Values.Count > quantity.Values.Count
        );

    private bool IsLeftBlank(RequestedLine line) =>
        isOrderForm && line.QuantityCell.Text is "" or "-" or "–" && line.Cells.Filled.Count() > 1;

    private static bool IsStruck(RequestedLine line) =>
        IsStruck(line.QuantityCell) || IsStruck(line.Cells[line.SkuColumn]);

    private static bool IsStruck(Cell cell) => !cell.IsEmpty && cell.Is(Look.Struck);

    private static bool IsRule(RequestedLine line) =>
        line.Cells.Filled.All(cell => !cell.Text.Any(char.IsLetterOrDigit) && !Marks.IsError(cell.Text));

    private static bool IsTotal(RequestedLine line) =>
        ProseWords.IsTotalLabel(line.Sku)
        || (line.Sku.Length == 0 && line.Cells.Filled.Any(cell => ProseWords.IsTotalLabel(cell.Text)));

    // "Component count:,45", or a cart's "Shipping,1,9.90".
    private static bool IsLabelledFigure(RequestedLine line)
    {
        var words = line.Cells.Filled.Where(cell => cell.Text.Any(char.IsLetter)).Take(3).ToList();
        return (
                words is [var label, ..] and { Count: < 3 }
                && label.Text.EndsWith(':')
                && (line.Quantity is null || Remarks.IsLabelled(label.Text))
            ) || (words is [var charge] && ProseWords.Of(charge.Text).Is(Prose.Terms));
    }

    private bool IsOnlyANote(RequestedLine line) =>
        line.Cells.Filled.Count() == 1
        && layout.Columns.Any(column =>
            column.Role == ColumnRole.Note
            && line.Cells[column.Index].Text is [_, ..] note
            && !ProseWords.Of(note).Has(Prose.Addition)
        );

    private SkipReason? MarkedAs(RequestedLine line)
    {
        for (var index = 0; index < line.Cells.Cells.Length; index++)
        {
            // A mark may be part of a real SKU.
            var cell = line.Cells[index];
            var isKnownSku = index == line.SkuColumn && line.Listed is not null;
            var text = isKnownSku ? line.Unread.Trim() : cell.Text;
            if (
                text.Length is > 0 and <= LongestMark
                && !cell.Is(Look.Hidden | Look.Struck)
                && MarkIn(text, index) is { } reason
            )
            {
                return reason;
            }
        }

        return null;
    }

    private SkipReason? MarkIn(string text, int index)
    {
        var role = index < layout.Columns.Count ? layout.Columns[index].Role : ColumnRole.Unknown;
        var isFlag =
            role is ColumnRole.DoNotPopulate or ColumnRole.Populate or ColumnRole.Cancelled or ColumnRole.Included;

        // DNP is also a manufacturer.
        if (role == ColumnRole.Manufacturer || (!isFlag && !text.Any(char.IsLetter)))
        {
            return null;
        }

        var mark = Marks.Of(text);
        if (mark.Anywhere == 0 && !isFlag)
        {
            return null;
        }

        var opening = Marks.Of(Opening(text));
        var isRemark = index >= holdsRemarks.Length || holdsRemarks[index] || index == layout.Sku.Index;
        return role switch
        {
            ColumnRole.DoNotPopulate when Marks.IsYes(text) => SkipReason.DoNotPopulate,
            ColumnRole.DoNotPopulate or ColumnRole.Populate when mark.Is(Mark.NotFittedInColumn) =>
                SkipReason.DoNotPopulate,
            ColumnRole.Populate when mark.Is(Mark.No) => SkipReason.DoNotPopulate,
            ColumnRole.Cancelled when Marks.IsYes(text) => SkipReason.Cancelled,
            ColumnRole.Included when mark.Is(Mark.No) => SkipReason.Cancelled,
            _ when mark.Has(Mark.NotFitted) && IsNotFitted(text) => SkipReason.DoNotPopulate,
            _ when opening.Is(Mark.Cancelled) || (isRemark && mark.Is(Mark.NotWanted)) => SkipReason.Cancelled,
            _ when mark.Is(Mark.Alternative)
                    || (isRemark && (mark.Is(Mark.Or) || Marks.Of(text.Split(" to ")[0]).Is(Mark.Alternative))) =>
                SkipReason.Alternative,
            _ => null,
        };
    }

    // "Cancelled" in "Cancelled - see mail". After a colon may stand how many were.
    private static string Opening(string text) =>
        text.TrimStart('(', '[', '*', ' ').Split([" - ", ",", ";", "(", ")", " by ", " on "], StringSplitOptions.None)[
            0
        ];

    // The mark alone, or beside a value as in "10k (DNP)". Beside a designator it singles out one of several parts.
    private static bool IsNotFitted(string text)
    {
        var words = text.Split([' ', '/', '(', ')', '[', ']', ',', ':', '_'], StringSplitOptions.RemoveEmptyEntries)
            .ToLookup(word => word.Any(char.IsDigit));
        return Marks.Of(string.Join(' ', words[false])).Is(Mark.NotFitted)
            && words[true].ToList() is { Count: <= 1 } values
            && values.TrueForAll(value => Designators.Count(value) == 0);
    }
}
