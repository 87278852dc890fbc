using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>The quantities in a header or a cell: "100+", "10-49", "from 1k", "Price 250".</summary>
/// <param name="IsMarked">It says "and more" or gives a range. A bare number may as well be a level, a size or a year.</param>
/// <param name="Rest">The other words.</param>
internal sealed partial record BreakLabel(decimal From, decimal? To, bool IsMarked, string Rest)
{
    private const int MaxLength = 60;

    /// <summary>Null unless there is just one number or range.</summary>
    public static BreakLabel? Parse(string text)
    {
        if (text.Length > MaxLength || Label().Match(text.Replace('_', ' ')) is not { Success: true } match)
        {
            return null;
        }

        var before = match.Groups["before"].Value;
        var sign = match.Groups["sign"].Value;
        var after = $"{match.Groups["after"].Value} {match.Groups["last"].Value}";
        var from = Number(match.Groups["from"].Value);
        var to = match.Groups["to"].Success ? Number(match.Groups["to"].Value) : (decimal?)null;
        if (to < from || AreYears(from, to))
        {
            return null;
        }

        var rest = $"{before} {after}".Trim();
        var isUpTo = sign is "<" or "<=" or "≤" || (to is null && PriceWords.Of(before).Has(PriceWord.To));
        if (isUpTo)
        {
            var last = sign == "<" ? from - 1 : from;
            return new BreakLabel(From: 0, last, IsMarked: true, rest);
        }

        var saysMore =
            match.Groups["more"].Success
            || PriceWords.Of(before).Has(PriceWord.From)
            || PriceWords.Of(after).Has(PriceWord.OrMore);
        var first = sign == ">" ? from + 1 : from;
        var isMarked = saysMore || sign.Length > 0 || to is not null;
        return new BreakLabel(first, to, isMarked, rest);
    }

    // 2000 is a common quantity, unless it starts a range such as 2000-2025.
    private static bool AreYears(decimal from, decimal? to)
    {
        if (from == 2000)
        {
            return to < 2100;
        }

        return from is >= 1990 and < 2100;
    }

    private static decimal Number(string written)
    {
        var number = decimal.Parse(string.Concat(written.Where(char.IsAsciiDigit)), CultureInfo.InvariantCulture);
        var isInThousands = char.IsLetter(written[^1]);
        return isInThousands ? number * 1000 : number;
    }

    [GeneratedRegex(
        """
            ^(?<before>[^0-9<>≤≥]*?) (?<sign>[<>]=?|[≤≥])? \s?
            (?<from>[0-9]{1,3}([.,\ ][0-9]{3}){1,2}|[0-9]{1,9}(k\b)?)
            (\s?(-|–|~|\.\.|to|bis|à|a|до)\s?(?<to>[0-9]{1,3}([.,\ ][0-9]{3}){1,2}|[0-9]{1,9}(k\b)?))?
            (?<after>[^0-9+–-]*) (?<more>[+–-])? (?<last>[^0-9]*)$
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Label();
}
