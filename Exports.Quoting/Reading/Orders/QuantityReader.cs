using Exports.Quoting.Reading.Files;

namespace Exports.Quoting.Reading.Orders;

/// <summary>Either a value or the fault that stands in its place.</summary>
internal readonly record struct RowQuantity(decimal? Value, string? Unit = null, (UnpricedReason, string)? Fault = null);

/// <summary>Reads quantities, and settles "1,000" by the column's other numbers or else says how it guessed.</summary>
/// <param name="rows">The whole sheet, read again only if a quantity is ambiguous.</param>
internal sealed class QuantityReader(IEnumerable<Row> rows, char? separator)
{
    private readonly List<int> guessedRows = [];
    private (DecimalMark Mark, bool IsGuess)? convention;
    private string? guessExample;

    public RowQuantity Read(Row row, Layout layout)
    {
        if (layout.Quantity is not { } column)
        {
            return Count(row, layout);
        }

        var cell = row[column.Index];
        if (cell.IsEmpty)
        {
            return new(null, Fault: (UnpricedReason.MissingQuantity, "No quantity."));
        }

        if (Numeral.Parse(cell) is not { } numeral || (numeral.Affix.Length > 0 && !Units.IsKnown(numeral.Affix)))
        {
            return Invalid($"{Wording.Quoted(cell.Text)} is not a quantity.");
        }

        if (numeral.WithDecimalPoint < 0)
        {
            return Invalid($"The quantity {Wording.Quoted(cell.Text)} is negative.");
        }

        var unit = numeral.Affix.Length > 0 ? numeral.Affix : UnitIn(row[layout.Unit?.Index ?? -1].Text);
        return new(
            numeral.IsAmbiguous ? Settle(numeral, row, column) : numeral.WithDecimalPoint,
            RowMarks.IsBlank(unit) ? null : Units.NameOf(Wording.Shorten(unit, 20))
        );
    }

    public IEnumerable<string> Warnings() =>
        guessExample is null ? [] : [$"The quantity {guessExample}, but could be read two ways. Check {Wording.Rows(guessedRows)}."];

    // A column headed "Unit" may hold unit prices, or the letter of a chip's gate.
    private static string UnitIn(string text) => text.Length == 0 || Units.IsKnown(text) || (text.Length > 1 && !text.Any(char.IsDigit)) ? text : "";

    private static RowQuantity Count(Row row, Layout layout)
    {
        var text = row[layout.Designators?.Index ?? -1].Text;
        return Designators.Count(text) switch
        {
            > 0 and var count => new(count),
            _ when Designators.NamesSeveral(text) => Invalid($"The designators {Wording.Quoted(text)} cannot be counted."),
            _ => new(1),
        };
    }

    private decimal Settle(Numeral numeral, Row row, Column column)
    {
        convention ??= Numeral.MarkOf(rows.Select(other => other[column.Index])) is { } mark and not DecimalMark.Unknown
            ? (mark, false)
            : (Guess(), true);
        var value = numeral.Read(convention.Value.Mark);
        if (convention.Value.IsGuess)
        {
            guessedRows.Add(row.Number);
            guessExample ??= string.Create(CultureInfo.InvariantCulture, $"{Wording.Quoted(row[column.Index].Text)} was read as {value.Trimmed()}");
        }

        return value;
    }

    // Other columns hint at the writer's habit. Failing that, spreadsheets save with semicolons where the comma is the decimal mark.
    private DecimalMark Guess() =>
        Numeral.MarkOf(rows.Take(SheetSample.Size).SelectMany(row => row.Cells).Where(cell => !cell.Text.Any(char.IsLetter)))
            is { } mark
                and not DecimalMark.Unknown
            ? mark
        : separator == ';' ? DecimalMark.Comma
        : DecimalMark.Point;

    private static RowQuantity Invalid(string detail) => new(null, Fault: (UnpricedReason.InvalidQuantity, detail));
}
