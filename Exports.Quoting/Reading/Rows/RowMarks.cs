using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Columns;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Rows;

/// <summary>Finds a cell that marks its row as not wanted: "DNP", "Cancelled", or a "no" under "Order?".</summary>
internal sealed class RowMarks
{
    private const int LongestMark = 60;

    private static readonly string[] OpeningEnds = [" - ", ",", ";", "(", ")", " by ", " on "];
    private static readonly char[] WordEnds = [' ', '/', '(', ')', '[', ']', ',', ':', '_'];

    private readonly Layout layout;
    private readonly bool[] holdsRemarks;
    private readonly Column? tickedColumn;

    public RowMarks(Layout layout)
    {
        this.layout = layout;
        holdsRemarks = layout
            .Columns.Select(column => column.HoldsRemarks || column == layout.Quantity || column == layout.Sku)
            .ToArray();
        tickedColumn = layout.Columns.FirstOrDefault(column =>
            column.Role == ColumnRole.Included && !column.IsHidden && column.Values.Any(cell => Marks.IsYes(cell.Text))
        );
    }

    /// <summary>The line as skipped; null where nothing marks it.</summary>
    public RequestedLine? Skipped(RequestedLine line)
    {
        for (var column = 0; column < line.Cells.Cells.Length; column++)
        {
            // A mark may be part of a real SKU.
            var cell = line.Cells[column];
            var isKnownSku = column == line.SkuColumn && line.Listed is not null;
            var text = isKnownSku ? line.Unread.Trim() : cell.Text;
            if (text.Length is 0 or > LongestMark || cell.Is(Look.Hidden | Look.Struck))
            {
                continue;
            }

            if (ReasonIn(text, column) is { } reason)
            {
                return line with { Skip = reason, UnsureMark = IsAmbiguous(text) ? text : null };
            }
        }

        // Where others say yes, a blank is probably a no, but may have been forgotten.
        if (
            tickedColumn is not null
            && line.Cells[tickedColumn.Index].IsEmpty
            && line is { IsItem: true, Quantity.Value: > 0 }
        )
        {
            return line with { Skip = SkipReason.Cancelled, UnsureMark = tickedColumn.Name };
        }

        return null;
    }

    // "Backup" may be a second choice, or what the part is for.
    private static bool IsAmbiguous(string text) => Marks.Of(text).Is(Mark.Or);

    private SkipReason? ReasonIn(string text, int column)
    {
        var role = column < layout.Columns.Count ? layout.Columns[column].Role : ColumnRole.Unknown;
        var isFlag =
            role is ColumnRole.DoNotPopulate or ColumnRole.Populate or ColumnRole.Cancelled or ColumnRole.Included;

        // DNP is also a manufacturer.
        if (role == ColumnRole.Manufacturer || (!isFlag && !text.Any(char.IsLetter)))
        {
            return null;
        }

        var mark = Marks.Of(text);
        if (isFlag && ReasonInFlag(text, mark, role) is { } flagged)
        {
            return flagged;
        }

        var isRemark = column >= holdsRemarks.Length || holdsRemarks[column];
        return mark.Anywhere == 0 ? null : ReasonInWords(text, mark, isRemark);
    }

    private static SkipReason? ReasonInFlag(string text, Gloss<Mark> mark, ColumnRole role) =>
        role switch
        {
            ColumnRole.DoNotPopulate when Marks.IsYes(text) || mark.Is(Mark.NotFittedInColumn) =>
                SkipReason.DoNotPopulate,
            ColumnRole.Populate when mark.Is(Mark.No | Mark.NotFittedInColumn) => SkipReason.DoNotPopulate,
            ColumnRole.Cancelled when Marks.IsYes(text) => SkipReason.Cancelled,
            ColumnRole.Included when mark.Is(Mark.No) => SkipReason.Cancelled,
            _ => null,
        };

    private static SkipReason? ReasonInWords(string text, Gloss<Mark> mark, bool isRemark)
    {
        if (mark.Has(Mark.NotFitted) && IsNotFitted(text))
        {
            return SkipReason.DoNotPopulate;
        }

        if (Marks.Of(Opening(text)).Is(Mark.Cancelled) || (isRemark && mark.Is(Mark.NotWanted)))
        {
            return SkipReason.Cancelled;
        }

        // "Alternative to line 2".
        var isSecondChoice = isRemark && (mark.Is(Mark.Or) || Marks.Of(text.Split(" to ")[0]).Is(Mark.Alternative));
        return mark.Is(Mark.Alternative) || isSecondChoice ? SkipReason.Alternative : null;
    }

    // "Cancelled" in "Cancelled - see mail". After a colon may stand how many were.
    private static string Opening(string text) =>
        text.TrimStart('(', '[', '*', ' ').Split(OpeningEnds, StringSplitOptions.None)[0];

    // The mark alone, or beside a value as in "10k (DNP)". Beside a designator it singles out one of several parts.
    private static bool IsNotFitted(string text)
    {
        var pieces = text.Split(WordEnds, StringSplitOptions.RemoveEmptyEntries);
        var words = pieces.Where(piece => !piece.Any(char.IsDigit));
        var values = pieces.Where(piece => piece.Any(char.IsDigit)).ToList();
        return Marks.Of(string.Join(' ', words)).Is(Mark.NotFitted)
            && values.Count <= 1
            && values.TrueForAll(value => Designators.Count(value) == 0);
    }
}
