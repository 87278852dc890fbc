using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Columns;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Rows;

/// <summary>Signs that a row's cells do not stand under their headers.</summary>
internal sealed class Alignment(Layout layout, KnownSkus known, char? separator)
{
    private const int FurthestShift = 3;

    private readonly Row? header = layout.Table.Header;
    private readonly int quantity = layout.Source.QuantityColumn;

    public bool IsOff(RequestedLine line)
    {
        var row = line.Cells;
        if (header is not null && quantity >= 0)
        {
            var wasCutTooOften = IsTooWide(row) && (QuantityWasSplit(row) || SkuIsElsewhere(line));
            if (wasCutTooOften || IsShortOfTabs(row))
            {
                return true;
            }
        }

        var hasNeither = line.Listed is null && line.Quantity is null;
        return hasNeither && (SkuIsElsewhere(line) || QuantityMovedRight(row));
    }

    private bool IsTooWide(Row row) =>
        separator is not null
        && row.Cells.Length > header!.Cells.Length
        && row.Cells.Skip(header.Cells.Length).Any(cell => !cell.IsEmpty);

    // "A,1,000", or a separator inside an earlier cell.
    private bool QuantityWasSplit(Row row)
    {
        var next = row[quantity + 1].Text;
        return next.Length > 0 && next.All(character => char.IsAsciiDigit(character) || character == '.');
    }

    // Short numbers match short SKUs by accident.
    private bool SkuIsElsewhere(RequestedLine line) =>
        line.Listed is null
        && line.Cells.Filled.Any(cell =>
            (cell.Text.Length > 3 || !cell.Text.All(char.IsAsciiDigit)) && known.Find(cell) is not null
        );

    // Tabs typed as padding: a long cell needs fewer, so the cells after it stand one column early, the first under a gap in the header.
    private bool IsShortOfTabs(Row row)
    {
        if (separator != '\t' || row.Cells.Length >= header!.Cells.Length)
        {
            return false;
        }

        var columnsBefore = Enumerable.Range(0, quantity).SkipWhile(column => header[column].IsEmpty);
        return columnsBefore.Any(column => header[column].IsEmpty && !row[column].IsEmpty);
    }

    // Words where the quantity belongs, and a small number in a column that otherwise holds text.
    private bool QuantityMovedRight(Row row) =>
        !row[quantity].IsEmpty
        && layout
            .Columns.Skip(quantity + 1)
            .Take(FurthestShift)
            .Any(column => !column.IsNumeric && IsSmallNumber(row[column.Index].Text));

    private static bool IsSmallNumber(string text) => text.Length is > 0 and < 5 && text.All(char.IsAsciiDigit);
}
