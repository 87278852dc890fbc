using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>What a price is for: 100 pieces, a metre, a box.</summary>
/// <param name="Unit">Null for whatever the row is counted in.</param>
internal sealed partial record PriceBasis(decimal Count, string? Unit = null)
{
    private const int MaxLength = 40;

    public static PriceBasis One { get; } = new(1);

    /// <summary>"100", "per 100", "/m", "1000 pcs", "C". Null unless all of it is understood.</summary>
    public static PriceBasis? Parse(string text)
    {
        if (Split(text) is { Before: "" } parts)
        {
            text = parts.After;
        }

        // The electrical trade's letters for a hundred and for each.
        if (text is "C" or "c")
        {
            return new PriceBasis(100);
        }

        if (text is "E" or "e")
        {
            return One;
        }

        return Measure.Parse(text) is { } measure ? Of(measure, text) : null;
    }

    /// <summary>"4.50 per 100" and "Price/m" are cut at the "per". Null where there is none.</summary>
    public static (string Before, string After)? Split(string text)
    {
        foreach (Match word in WordOrSlash().Matches(text))
        {
            var after = text[(word.Index + word.Length)..].Trim(' ', '_', '(', ')', '[', ']', '*', ':');
            var saysPer = word.Value == "/" || PriceWords.Of(word.Value).Is(PriceWord.Per);
            if (saysPer && after.Length is > 0 and <= MaxLength)
            {
                return (text[..word.Index].Trim(' ', '_', '('), after);
            }
        }

        return null;
    }

    /// <summary>The "per 100" or "per 1,000" in a description. "Per 100 g" is a food's label, not a price.</summary>
    public static PriceBasis? InProse(string text)
    {
        if (!text.Contains("00", StringComparison.Ordinal) || PerHundreds().Match(text) is not { Success: true } match)
        {
            return null;
        }

        var word = match.Groups["per"].Value;
        var saysPer = word != "for" && PriceWords.Of(word).Is(PriceWord.Per);
        if (!saysPer || IsByWeight(match.Groups["unit"].Value))
        {
            return null;
        }

        return Parse(match.Groups["count"].Value);
    }

    public static bool IsByWeight(string unit) => Units.DimensionOf(unit) is Dimension.Mass or Dimension.Volume;

    private static PriceBasis Of(Measure measure, string written)
    {
        if (measure.Container is not null)
        {
            return new PriceBasis(1, written);
        }

        if (measure.Unit is Units.Piece or "hundred" or "thousand")
        {
            return new PriceBasis(Units.Convert(measure.Size, measure.Unit, Units.Piece)!.Value);
        }

        // Someone who orders two of a thing priced per 100 g does not want two grams.
        if (measure.Size != 1 && IsByWeight(measure.Unit))
        {
            return new PriceBasis(1, written);
        }

        return new PriceBasis(measure.Size, measure.Unit);
    }

    [GeneratedRegex(@"/|\p{L}+")]
    private static partial Regex WordOrSlash();

    [GeneratedRegex(@"\b(?<per>\p{L}{2,3}) (?<count>100|1[.,]?000)(?![0-9.,][0-9]|[0-9%]) ?(?<unit>\p{L}*)")]
    private static partial Regex PerHundreds();
}
