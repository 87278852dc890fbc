using System.Text.RegularExpressions;
using ExcelNumberFormat;

namespace Exports.Quoting.Reading.Files.Workbooks;

/// <summary>Turns a workbook's numbers into cells, keeping what a format means and dropping what it only adorns.</summary>
internal sealed partial class NumberFormats(bool countsFrom1904 = false)
{
    private const int DaysFrom1900To1904 = 1462;
    private const int LongestFormat = 255;
    private const int LastDay = 2_900_000;
    private const double SixteenDigits = 1e15;

    private readonly Dictionary<string, Func<decimal, Cell>> formats = [];

    public static Cell FromDate(DateTime date) => new(date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture));

    /// <summary>Null if the text is no date.</summary>
    public static Cell? FromIsoDate(string text)
    {
        var isDate = DateTime.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.RoundtripKind, out var date);
        return isDate ? FromDate(date) : null;
    }

    /// <summary>For a format that is not written as Excel writes them.</summary>
    public static Cell Plain(double number, bool isPercentage) =>
        Math.Abs(number) switch
        {
            < SixteenDigits when isPercentage => Percentage((decimal)number),
            < SixteenDigits => Exact((decimal)number, ""),
            _ => Shortened(number),
        };

    public Cell FromNumber(double number, string? format)
    {
        if (!(Math.Abs(number) < SixteenDigits))
        {
            return Shortened(number);
        }

        format ??= "";
        if (!formats.TryGetValue(format, out var toCell))
        {
            toCell = Interpret(format);
            formats[format] = toCell;
        }

        // The conversion rounds to 15 digits, which turns 0.8999999999999999 back into 0.9.
        return toCell((decimal)number);
    }

    private Func<decimal, Cell> Interpret(string format)
    {
        if (format.Length <= LongestFormat && new NumberFormat(format).IsDateTimeFormat)
        {
            return FromDayNumber;
        }

        if (PaddedDigits().IsMatch(format))
        {
            var padded = new NumberFormat(format);
            return number => Padded(number, padded);
        }

        if (Literals().Replace(format, "").Contains('%'))
        {
            return Percentage;
        }

        var currency = CurrencySign().Match(format);
        var suffix = currency.Success ? " " + currency.Groups["sign"].Value : UnitIn(format);
        return number => Exact(number, suffix);
    }

    private Cell FromDayNumber(decimal days)
    {
        if (days is < 0 or >= LastDay)
        {
            return new Cell("###");
        }

        var offset = countsFrom1904 ? DaysFrom1900To1904 : 0;
        return FromDate(DateTime.FromOADate((double)days + offset));
    }

    private static Cell Padded(decimal number, NumberFormat format)
    {
        if (!decimal.IsInteger(number))
        {
            return Exact(number, "");
        }

        return new Cell(format.Format((double)number, CultureInfo.InvariantCulture), number.Plain());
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
