using System.Text.RegularExpressions;

namespace Exports.Quoting.Values;

/// <summary>A quantity as someone wrote it: "12", "x4", "1 1/2 m", "1.5k", "a dozen", "2 boxes of 100".</summary>
/// <param name="IsWorkedOut">It took arithmetic that the writer may not have meant, as in "3+2" or "2x100".</param>
internal readonly partial record struct QuantityText(Numeral Number, Measure? Measure = null, bool IsWorkedOut = false)
{
    private const int MaxLength = 60;

    private static readonly Dictionary<string, decimal> NumberWords = Vocabulary
        .Of("number")
        .ToDictionary(
            entry => CellText.Fold(entry.Phrase),
            entry => decimal.Parse(entry.Meaning, CultureInfo.InvariantCulture)
        );

    /// <summary>Null unless all of the cell is understood. Several numbers are never joined into one.</summary>
    public static QuantityText? Parse(Cell cell)
    {
        if (cell.Text.Length is 0 or > MaxLength || (cell.Is(Look.Wrapped) && SpacedDigits().IsMatch(cell.Text)))
        {
            return null;
        }

        var numeral = Numeral.Parse(cell);
        if (numeral is { Affix: "" } plain)
        {
            return new(plain);
        }

        if (numeral is { } counted && Units.IsKnown(counted.Affix) && !StartsWithUnit(cell.Text))
        {
            return new(counted, counted.Affix is "x" or "X" or "×" ? null : new(Units.NameOf(counted.Affix)));
        }

        return ParsePhrase(
            WithoutLabel(CellText.Fold(cell.Text.Replace("½", " 1/2").Replace("¼", " 1/4").Replace("¾", " 3/4")).Trim())
        );
    }

    public static QuantityText? Parse(string text) => Parse(new Cell(text));

    public static bool IsNumberWord(string word) => NumberWords.ContainsKey(CellText.Fold(word));

    // "M6" and "PK100" are a thread and a pack, not six metres and a hundred packs.
    private static bool StartsWithUnit(string text) => char.IsLetter(text[0]) && text[0] is not ('x' or 'X');

    private static string WithoutLabel(string text)
    {
        var label = Label().Match(text);
        var isLabel =
            label.Value.Trim() is "x" or "×" or "*"
            || HeaderWords.Of(label.Value).Is(HeaderWord.Quantity | HeaderWord.Amount | HeaderWord.Count);
        return isLabel ? text[label.Length..] : text;
    }

    private static QuantityText? ParsePhrase(string text)
    {
        if (Leading(text) is not var (number, rest))
        {
            return Measure.Parse(text) is { Container: not null } pack && text.Contains(' ')
                ? new(Exactly(1), pack)
                : null;
        }

        // "A dozen" counts; "a" and "A x2" do not.
        if (text.Split(' ')[0] is "a" or "an" && rest is "" or ['x' or '×' or '*' or '+', ..])
        {
            return null;
        }

        if (rest.Length == 0)
        {
            return new(number);
        }

        if (rest[0] == '+')
        {
            return Sum(number, rest[1..].Trim());
        }

        if (Thousands().Match(rest) is { Success: true } thousands && !number.IsAmbiguous)
        {
            number = Exactly(number.WithDecimalPoint * 1000);
            rest = rest[thousands.Length..];
        }

        // A second number needs a pack or a sign before it: "10 100 pcs" and "10 pcs 1.50" are two numbers.
        return (Thread().IsMatch(rest) ? null : Measure.Parse(rest)) switch
        {
            { IsPack: true, Container: null } each => rest[0] is 'x' or '×' or '*'
                ? new(number, each, IsWorkedOut: true)
                : null,
            { } measure when char.IsLetter(rest[0]) || rest[0] is '×' or '*' => new(number, measure),
            _ => null,
        };
    }

    private static QuantityText? Sum(Numeral first, string rest)
    {
        if (Leading(rest) is not var (second, after) || first.IsAmbiguous || second.IsAmbiguous)
        {
            return null;
        }

        var isCount =
            after.Length == 0 || HeaderWords.Of(after).Is(HeaderWord.Spares) || Units.NameOf(after) == Units.Piece;
        return isCount ? new(Exactly(first.WithDecimalPoint + second.WithDecimalPoint), IsWorkedOut: true) : null;
    }

    private static (Numeral Number, string After)? Leading(string text)
    {
        if (Fraction().Match(text) is { Success: true } fraction)
        {
            decimal Part(string name) =>
                fraction.Groups[name].Success
                    ? decimal.Parse(fraction.Groups[name].Value, CultureInfo.InvariantCulture)
                    : 0;

            // "2/4" and "5/10" are two quantities, or a date.
            var isProper = Part("top") < Part("bottom") && Part("top") % 2 == 1;
            return isProper
                ? (Exactly(Part("whole") + (Part("top") / Part("bottom"))), text[fraction.Length..].Trim())
                : null;
        }

        if (Digits().Match(text) is { Success: true } digits)
        {
            return Numeral.Parse(new Cell(digits.Value)) is { WithDecimalComma: < 1e18m } numeral
                ? (numeral, text[digits.Length..].Trim())
                : null;
        }

        var words = text.Split(' ');
        for (var count = Math.Min(2, words.Length); count > 0; count--)
        {
            if (NumberWords.TryGetValue(string.Join(' ', words[..count]), out var value))
            {
                return (Exactly(value), string.Join(' ', words[count..]));
            }
        }

        return null;
    }

    private static Numeral Exactly(decimal value) => new(value, value, DecimalMark.Unknown, "");

    [GeneratedRegex("[0-9] +[0-9]")]
    private static partial Regex SpacedDigits();

    [GeneratedRegex(@"^([\p{L}']+|[×*])[ .:=]*(?=[0-9])")]
    private static partial Regex Label();

    [GeneratedRegex(@"^((?<whole>[0-9]{1,6})( +|-))?(?<top>[0-9]{1,2})/(?<bottom>2|4|8|16)(?![0-9/])")]
    private static partial Regex Fraction();

    [GeneratedRegex(@"^[0-9]+([.,'][0-9]+| 000)*")]
    private static partial Regex Digits();

    // The M6 of "4 x M6" or "2 boxes M6".
    [GeneratedRegex(@"[\p{L}×*] *\bm[0-9]")]
    private static partial Regex Thread();

    [GeneratedRegex(@"^k +(?=\p{L})")]
    private static partial Regex Thousands();
}
