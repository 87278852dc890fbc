using Exports.Quoting.Reading.Files;

namespace Exports.Quoting.Reading.Text;

/// <summary>Decides whether "1,000" is one or a thousand.</summary>
/// <param name="quantities">Read only if a number is ambiguous.</param>
internal sealed class DecimalHabit(IEnumerable<Cell> quantities, IEnumerable<Row> rows, char? separator)
{
    private DecimalMark? mark;

    public decimal Read(Numeral number)
    {
        if (!number.IsAmbiguous)
        {
            return number.WithDecimalPoint;
        }

        mark ??= ShownBy(quantities) ?? Guess();
        return number.Read(mark.Value);
    }

    private static DecimalMark? ShownBy(IEnumerable<Cell> cells)
    {
        var shown = Numeral.MarkOf(cells);
        return shown == DecimalMark.Unknown ? null : shown;
    }

    private DecimalMark Guess()
    {
        // Other columns hint at the writer's habit.
        var cells = rows.Take(SheetSample.Size).SelectMany(row => row.Cells);
        if (ShownBy(cells.Where(cell => !cell.Text.Any(char.IsLetter))) is { } shown)
        {
            return shown;
        }

        // Spreadsheets save with semicolons where the comma is the decimal mark.
        return separator == ';' ? DecimalMark.Comma : DecimalMark.Point;
    }
}
