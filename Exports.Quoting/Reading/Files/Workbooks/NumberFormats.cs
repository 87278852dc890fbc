using System.Text.RegularExpressions;
using ExcelNumberFormat;

namespace Exports.Quoting.Reading.Files.Workbooks;

/// <summary>Turns a workbook's numbers into cells, keeping what a format means and dropping what it only adorns.</summary>
internal sealed partial class NumberFormats(bool countsFrom1904 = false)
{
    private const int DaysFrom1900To1904 = 1462;
    private const int LastDay = 2_900_000;

    private readonly Dictionary<string, Func<decimal, Cell>> formats = [];

    public static Cell FromDate(DateTime date) => new(date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture));

    /// <summary>For a format that is not written as Excel writes them.</summary>
    public static Cell Plain(double number, bool isPercentage) =>
        Math.Abs(number) switch
        {
            < 1e15 when isPercentage => Percentage((decimal)number),
            < 1e15 => Exact((decimal)number, ""),
            _ => Shortened(number),
        };

    public Cell FromNumber(double number, string? format)
    {
        if (!(Math.Abs(number) < 1e15))
        {
            return Shortened(number);
        }

        format ??= "";
        if (!formats.TryGetValue(format, out var toCell))
        {
            formats[format] = toCell = Interpret(format);
        }

        // The conversion rounds to those 15 digits, which turns 0.8999999999999999 back into 0.9.
        return toCell((decimal)number);
    }

    private Func<decimal, Cell> Interpret(string format)
    {
        if (format.Length <= 255 && new NumberFormat(format).IsDateTimeFormat)
        {
            return days =>
                days is >= 0 and < LastDay
                    ? FromDate(DateTime.FromOADate((double)days + (countsFrom1904 ? DaysFrom1900To1904 : 0)))
                    : new Cell("###");
        }

        if (PaddedDigits().IsMatch(format))
        {
            var padded = new NumberFormat(format);
            return number => new Cell(
                decimal.IsInteger(number)
                    ? padded.Format((double)number, CultureInfo.InvariantCulture)
                    : number.Plain(),
                number.Plain()
            );
        }

        if (Literals().Replace(format, "").Contains('%'))
        {
            return Percentage;
        }

        var suffix = CurrencySign().Match(format) is { Success: true } sign
            ? " " + sign.Groups["sign"].Value
            : UnitIn(format);
        return number => Exact(number, suffix);
    }

    private static Cell Exact(decimal number, string suffix)
    {
        var plain = number.Plain();
        return new Cell(plain + suffix, plain);
    }

    private static Cell Percentage(decimal fraction) => Exact(fraction * 100, "%");

    // A workbook keeps 15 digits. The exponent marks a longer number as one whose last digits are gone.
    private static Cell Shortened(double number)
    {
        var scientific = number.ToString("0.0#############E+0", CultureInfo.InvariantCulture);
        return new Cell(scientific, scientific);
    }

    // A comma after the last digit shows thousands, so its "k" is already in the number.
    private static string UnitIn(string format)
    {
        var positive = format.Split(';')[0];
        var words = string.Concat(Literals().Matches(positive).Select(literal => literal.Value.Trim('"', '\\'))).Trim();
        var isScaled = Literals().Replace(positive, "").TrimEnd().EndsWith(',');
        return !isScaled && words.Any(char.IsLetter) && Measure.Parse(words) is not null ? " " + words : "";
    }

    [GeneratedRegex("""^("[^"]*")?00[0\\\- ]*$""")]
    private static partial Regex PaddedDigits();

    [GeneratedRegex("""("[^"]*"|\\.)""")]
    private static partial Regex Literals();

    // Built-in currency formats say "$" in every country, so a bare dollar sign is not taken as a currency.
    [GeneratedRegex(@"\[\$(?<sign>[^\]\-]+)|(?<sign>[€£¥₹₽₩])")]
    private static partial Regex CurrencySign();
}
