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
        var rest = Split(text) is ("", var after) ? after : text;
        return rest.ToUpperInvariant() switch
        {
            "C" => new(100),
            "E" => One,
            _ => Measure.Parse(rest) is { } measure ? Of(measure, rest) : null,
        };
    }

    /// <summary>"4.50 per 100" and "Price/m" are cut at the "per". Null where there is none.</summary>
    public static (string Before, string After)? Split(string text)
    {
        foreach (Match word in WordOrSlash().Matches(text))
        {
            var after = text[(word.Index + word.Length)..].Trim(' ', '_', '(', ')', '[', ']', '*', ':');
            if (
                after.Length is > 0 and <= MaxLength
                && (word.Value == "/" || PriceWords.Of(word.Value).Is(PriceWord.Per))
            )
            {
                return (text[..word.Index].Trim(' ', '_', '('), after);
            }
        }

        return null;
    }

    /// <summary>The "per 100" or "per 1,000" in a note.</summary>
    public static PriceBasis? InProse(string text)
    {
        var match = text.Contains("00", StringComparison.Ordinal) ? PerHundreds().Match(text) : Match.Empty;
        var saysPer =
            match.Success
            && PriceWords.Of(match.Groups["per"].Value).Is(PriceWord.Per)
            && match.Groups["per"].Value != "for";
        return saysPer && !(Units.IsKnown(match.Groups["unit"].Value) && IsByWeight(match.Groups["unit"].Value))
            ? Parse(match.Groups["count"].Value)
            : null;
    }

    public static bool IsByWeight(string unit) => Units.DimensionOf(unit) is Dimension.Mass or Dimension.Volume;

    private static PriceBasis Of(Measure measure, string written) =>
        measure switch
        {
            { Container: not null } => new(1, written),
            { Unit: Units.Piece or "hundred" or "thousand" } => new(
                Units.Convert(measure.Size, measure.Unit, Units.Piece)!.Value
            ),

            // Someone who orders two of a thing priced per 100 g does not want two grams.
            { Size: not 1 } when IsByWeight(measure.Unit) => new(1, written),
            _ => new(measure.Size, measure.Unit),
        };

    [GeneratedRegex(@"/|\p{L}+")]
    private static partial Regex WordOrSlash();

    [GeneratedRegex(@"\b(?<per>\p{L}{2,3}) (?<count>100|1[.,]?000)(?![0-9.,][0-9]|[0-9%]) ?(?<unit>\p{L}*)")]
    private static partial Regex PerHundreds();
}
