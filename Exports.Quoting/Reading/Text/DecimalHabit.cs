using Exports.Quoting.Reading.Files;

namespace Exports.Quoting.Reading.Text;

/// <summary>Decides whether "1,000" is one or a thousand.</summary>
/// <param name="quantities">Read only if a number is ambiguous.</param>
internal sealed class DecimalHabit(IEnumerable<Cell> quantities, IEnumerable<Row> rows, char? separator)
{
    private DecimalMark? mark;

    public decimal Read(Numeral number) =>
        number.IsAmbiguous ? number.Read(mark ??= Shown(quantities) ?? Guess()) : number.WithDecimalPoint;

    private static DecimalMark? Shown(IEnumerable<Cell> cells) =>
        Numeral.MarkOf(cells) is { } shown and not DecimalMark.Unknown ? shown : null;

    // Other columns hint at the writer's habit. Failing that, spreadsheets save with semicolons where the comma is the decimal mark.
    private DecimalMark Guess() =>
        Shown(rows.Take(SheetSample.Size).SelectMany(row => row.Cells).Where(cell => !cell.Text.Any(char.IsLetter)))
        ?? (separator == ';' ? DecimalMark.Comma : DecimalMark.Point);
}
