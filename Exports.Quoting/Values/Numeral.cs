using System.Text;
using System.Text.RegularExpressions;

namespace Exports.Quoting.Values;

internal enum DecimalMark
{
    Unknown,
    Point,
    Comma,
}

/// <summary>A number as someone typed it, with the text around it. "1,250" has two readings; most numbers have one.</summary>
/// <param name="Shows">The decimal mark that this spelling proves its writer uses.</param>
/// <param name="Affix">What stood before and after the digits: a unit, a currency sign, or nothing.</param>
internal readonly partial record struct Numeral(
    decimal WithDecimalPoint,
    decimal WithDecimalComma,
    DecimalMark Shows,
    string Affix
)
{
    private const int MaxDigits = 28;

    public bool IsAmbiguous => WithDecimalPoint != WithDecimalComma;

    public decimal Read(DecimalMark mark) => mark == DecimalMark.Comma ? WithDecimalComma : WithDecimalPoint;

    public static Numeral? Parse(Cell cell)
    {
        var text = cell.Text;
        if (cell.ExactNumber is { } exact)
        {
            var affix = text.StartsWith(exact, StringComparison.Ordinal) ? text[exact.Length..].Trim() : "";
            return Decimals.TryParseInvariant(exact, out var number)
                ? new Numeral(number, number, DecimalMark.Unknown, affix)
                : null;
        }

        if (text.Length is 0 or > 60)
        {
            return null;
        }

        if (IsDigits(text))
        {
            return ulong.TryParse(text, CultureInfo.InvariantCulture, out var whole)
                ? new(whole, whole, DecimalMark.Unknown, "")
                : FromDigits(text, "");
        }

        // Most prices are "12.50", which only a decimal point explains.
        if (HasPlainDecimals(text))
        {
            var plain = decimal.Parse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture);
            return new Numeral(plain, plain, DecimalMark.Point, "");
        }

        return FromText(text);
    }

    private static bool IsDigits(ReadOnlySpan<char> text) => !text.ContainsAnyExceptInRange('0', '9');

    private static bool HasPlainDecimals(ReadOnlySpan<char> text)
    {
        var point = text.IndexOf('.');
        var decimals = text[(point + 1)..];
        return point > 0
            && text.Length < MaxDigits
            && decimals.Length is not (0 or 3)
            && IsDigits(text[..point])
            && IsDigits(decimals);
    }

    private static Numeral? FromText(string text)
    {
        var parts = Parts().Match(Ascii.IsValid(text) ? text : text.Normalize(NormalizationForm.FormKC));
        if (!parts.Success)
        {
            return null;
        }

        var around = $"{parts.Groups["before"].Value.Trim()} {parts.Groups["after"].Value.Trim()}".Trim();
        var numeral = FromDigits(parts.Groups["digits"].Value, around);
        if (numeral is { } mantissa && parts.Groups["exponent"] is { Success: true } exponent)
        {
            var plain = parts.Groups["digits"].Value.Replace(',', '.') + exponent.Value;
            numeral = Decimals.TryParseInvariant(plain, out var number)
                ? mantissa with
                {
                    WithDecimalPoint = number,
                    WithDecimalComma = number,
                }
                : null;
        }

        return numeral is { } found && parts.Groups["minus"].Success
            ? found with
            {
                WithDecimalPoint = -found.WithDecimalPoint,
                WithDecimalComma = -found.WithDecimalComma,
            }
            : numeral;
    }

    /// <summary>The mark that the numerals agree on. Null when they contradict each other.</summary>
    public static DecimalMark? MarkOf(IEnumerable<Cell> cells)
    {
        var shown = cells
            .Where(cell => cell.Text.AsSpan().ContainsAny('.', ','))
            .Select(cell => Parse(cell)?.Shows ?? DecimalMark.Unknown)
            .Where(mark => mark != DecimalMark.Unknown)
            .Distinct()
            .Take(2)
            .ToList();
        return shown.Count == 2 ? null : shown.FirstOrDefault();
    }

    private static Numeral? FromDigits(string digits, string affix)
    {
        var withPoint = ReadWith(digits, '.');
        var withComma = digits.AsSpan().ContainsAny('.', ',') ? ReadWith(digits, ',') : withPoint;
        return (withPoint, withComma) switch
        {
            ({ } point, { } comma) => new Numeral(point, comma, DecimalMark.Unknown, affix),
            ({ } point, null) => new Numeral(point, point, DecimalMark.Point, affix),
            (null, { } comma) => new Numeral(comma, comma, DecimalMark.Comma, affix),
            _ => null,
        };
    }

    private static decimal? ReadWith(string digits, char mark)
    {
        var at = digits.IndexOf(mark);
        var whole = at < 0 ? digits : digits[..at];
        var fraction = at < 0 ? "" : digits[(at + 1)..];
        if (whole.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            if (!Grouped().IsMatch(whole))
            {
                return null;
            }

            whole = string.Concat(whole.Where(char.IsAsciiDigit));
        }

        return whole.Length + fraction.Length > MaxDigits || fraction.AsSpan().ContainsAnyExceptInRange('0', '9')
            ? null
            : decimal.Parse(fraction.Length == 0 ? whole : $"{whole}.{fraction}", CultureInfo.InvariantCulture);
    }

    // Groups of three, or India's twos and a three.
    [GeneratedRegex(@"^[1-9]([0-9]{0,2}([., '’])[0-9]{3}(\2[0-9]{3})*|[0-9]?(,[0-9]{2})+,[0-9]{3})$")]
    private static partial Regex Grouped();

    [GeneratedRegex(
        @"^(?<minus>[-−–])?\+?(?<before>[^0-9.,\-−–]*|\p{L}{2,3}\. ?)(?<minus>[-−–])?(?<digits>[.,]?[0-9]([0-9., '’]*[0-9])?)(?<exponent>[eE][-+]?[0-9]{1,2})?([.,][-–]?)?(?<after>[^0-9]*|\s*[a-zа-я]{1,2}[23])$"
    )]
    private static partial Regex Parts();
}
