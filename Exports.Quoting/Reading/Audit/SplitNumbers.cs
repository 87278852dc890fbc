using Exports.Quoting.Orders;

namespace Exports.Quoting.Reading.Audit;

/// <summary>Digits right after the quantity, where no number belongs: "1,000" cut at its comma, or a second thought.</summary>
internal sealed class SplitNumbers(AuditedTable table, AuditedColumn quantity, char? separator)
{
    private const int DigitsInAGroup = 3;

    public void Check(DoubtList doubts)
    {
        var next = table.Others.Find(column => column.Index == quantity.Index + 1);
        var expectsText = next?.Role is ColumnRole.Note or ColumnRole.Description or ColumnRole.Unit;
        var expectsNothing = next is null || (next.Header.Length == 0 && !IsFullOfNumbers(next));
        foreach (var line in table.Items)
        {
            if (HasStrayDigits(line, expectsText, expectsNothing) || HasExtraCells(line))
            {
                doubts.Add(DoubtCode.SplitNumber, line.Row, Wording.Quoted(line.Cells.Line));
            }
        }
    }

    private static bool IsDigits(Cell cell) => cell.Text.Length > 0 && cell.Text.All(char.IsAsciiDigit);

    private bool IsFullOfNumbers(AuditedColumn column) => column.Sample.Count >= table.Items.Count && column.IsNumeric;

    private bool HasStrayDigits(RequestedLine line, bool expectsText, bool expectsNothing)
    {
        var column = quantity.Index + 1;
        var cell = line.Cells[column];
        if (!IsDigits(cell) || cell.Is(Look.Hidden) || column == table.Source.SkuColumn)
        {
            return false;
        }

        if (expectsNothing)
        {
            return true;
        }

        if (separator != ',' || cell.Text.Length > DigitsInAGroup)
        {
            return false;
        }

        var isGroupOfThousands = cell.Text is ['0', _, _] && line.QuantityCell.Text.Length <= DigitsInAGroup;
        return expectsText || isGroupOfThousands;
    }

    // A comma in an earlier cell of text pushes another column's number into the quantity's place.
    private bool HasExtraCells(RequestedLine line)
    {
        var cells = line.Cells.Cells;
        if (separator is null || table.Source.Header is not { } header || cells.Length <= header.Cells.Length)
        {
            return false;
        }

        return cells.Skip(header.Cells.Length).Any(cell => !cell.IsEmpty)
            && table.Others.Exists(column => column.Index < quantity.Index && !column.IsNumeric)
            && cells.Skip(quantity.Index + 1).Any(IsDigits);
    }
}
