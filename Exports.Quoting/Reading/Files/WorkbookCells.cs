using System.Text.RegularExpressions;
using ExcelDataReader;
using ExcelNumberFormat;

namespace Exports.Quoting.Reading.Files;

/// <summary>Turns a workbook's typed values into cells, keeping what a number format means and dropping what it only adorns.</summary>
internal sealed partial class WorkbookCells
{
    private readonly Dictionary<string, Func<decimal, Cell>> formats = [];

    public Cell Read(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => Cell.Empty,
            string text => new Cell(CellText.Clean(text)),
            double number => FromNumber(number, reader.GetNumberFormatString(column)),
            int number => FromNumber(number, reader.GetNumberFormatString(column)),
            DateTime date => new Cell(date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)),
            var other => new Cell(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
        };

    private Cell FromNumber(double number, string? format)
    {
        // A workbook keeps 15 digits. The exponent marks a longer number as one whose last digits are gone.
        if (!(Math.Abs(number) < 1e15))
        {
            var scientific = number.ToString("0.0#############E+0", CultureInfo.InvariantCulture);
            return new Cell(scientific, scientific);
        }

        format ??= "";
        if (!formats.TryGetValue(format, out var toCell))
        {
            formats[format] = toCell = Interpret(format);
        }

        // The conversion rounds to those 15 digits, which turns 0.8999999999999999 back into 0.9.
        return toCell((decimal)number);
    }

    private static Func<decimal, Cell> Interpret(string format)
    {
        if (PaddedDigits().IsMatch(format))
        {
            var padded = new NumberFormat(format);
            return number => new Cell(
                decimal.IsInteger(number) ? padded.Format((double)number, CultureInfo.InvariantCulture) : Plain(number),
                Plain(number)
            );
        }

        if (Literals().Replace(format, "").Contains('%'))
        {
            return number => new Cell(Plain(number * 100) + "%", Plain(number * 100));
        }

        var currency = CurrencySign().Match(format) is { Success: true } sign ? " " + sign.Groups["sign"].Value : "";
        return number =>
        {
            var plain = Plain(number);
            return new Cell(plain + currency, plain);
        };
    }

    private static string Plain(decimal number) => number.Trimmed().ToString(CultureInfo.InvariantCulture);

    [GeneratedRegex("""^("[^"]*")?00[0\\\- ]*$""")]
    private static partial Regex PaddedDigits();

    [GeneratedRegex("""("[^"]*"|\\.)""")]
    private static partial Regex Literals();

    // Built-in currency formats say "$" in every country, so a bare dollar sign is not taken as a currency.
    [GeneratedRegex(@"\[\$(?<sign>[^\]\-]+)|(?<sign>[€£¥₹₽₩])")]
    private static partial Regex CurrencySign();
}
