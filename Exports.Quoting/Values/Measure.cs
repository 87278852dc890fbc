using System.Text.RegularExpressions;

namespace Exports.Quoting.Values;

/// <summary>What one of a quantity is: "m", "box", "100 pcs", "roll of 50 m".</summary>
/// <param name="Size">How many of <paramref name="Unit"/> it is.</param>
/// <param name="Container">What holds them, where the size is given too.</param>
internal sealed partial record Measure(string Unit, decimal Size = 1, string? Container = null)
{
    private const int MaxLength = 40;

    public bool IsPack => Size != 1 || Container is not null;

    /// <summary>Null unless every word is understood.</summary>
    public static Measure? Parse(string text)
    {
        if (text.Length is 0 or > MaxLength)
        {
            return null;
        }

        if (Units.IsKnown(text))
        {
            return new(Units.NameOf(text));
        }

        var pieces = Piece()
            .Matches(CellText.Fold(text))
            .Select(match => match.Value)
            .Where(piece => !ProseWords.Of(piece).Is(Prose.Link))
            .ToList();
        var numbers = pieces.FindAll(piece => char.IsAsciiDigit(piece[0]));
        var units = pieces
            .Except(numbers)
            .Select(Units.NameOf)
            .ToLookup(unit => Units.DimensionOf(unit) == Dimension.Container);
        var containers = units[true].ToList();
        var contents = units[false].ToList();
        if (numbers.Count > 1 || containers.Count > 1 || contents.Count > 1 || !containers.TrueForAll(Units.IsKnown))
        {
            return null;
        }

        if (numbers is not [var written])
        {
            return containers.Concat(contents).ToList() is [var only] ? new(only) : null;
        }

        var unit = contents.FirstOrDefault(Units.Piece);
        return SizeOf(written, unit) is > 0 and < 1e9m and var size
            ? new(unit, size, containers.FirstOrDefault())
            : null;
    }

    /// <summary>The unit in "Qty (ft)", "Quantity in metres" or "Boxes".</summary>
    public static Measure? InHeader(string header)
    {
        if (Bracketed().Match(header) is { Success: true } brackets && Parse(brackets.Groups[1].Value) is { } bracketed)
        {
            // "Qty (1)" points to a footnote.
            return bracketed is { Unit: Units.Piece, Size: < 10 } && char.IsAsciiDigit(brackets.Groups[1].Value[0])
                ? null
                : bracketed;
        }

        // "Qty per set" counts pieces.
        var words = HeaderWords
            .Normalise(header)
            .Split(' ')
            .TakeWhile(word => !HeaderWords.Of(word).Is(HeaderWord.Per));
        var units = words
            .Where(word => Units.IsKnown(word) && !ProseWords.Of(word).Is(Prose.UnitLookalike))
            .Select(Units.NameOf);
        return units.FirstOrDefault(unit => unit != Units.Piece) is { } named ? new(named) : null;
    }

    /// <summary>A pack that a description names, as in "Gloves (box of 100)".</summary>
    public static Measure? InDescription(string description) =>
        PackPhrase()
            .Matches(description)
            .Where(match => Units.IsKnown(match.Groups["pack"].Value))
            .Select(match => Parse(match.Groups["all"].Value))
            .FirstOrDefault(measure => measure is { Container: not null });

    // Nobody packs 1.000 pieces and means one.
    private static decimal? SizeOf(string written, string unit) =>
        Numeral.Parse(new Cell(written.TrimEnd('s'))) switch
        {
            { IsAmbiguous: false } size => size.WithDecimalPoint,
            { } size when unit == Units.Piece => Math.Max(size.WithDecimalPoint, size.WithDecimalComma),
            _ => null,
        };

    [GeneratedRegex(@"[0-9]+([.,][0-9]+)*(?<=00)s\b|[0-9]+([.,][0-9]+)*|(m|ft)[23]\b|\p{L}+|[^\s()\[\]/.,:=@×*-]")]
    private static partial Regex Piece();

    [GeneratedRegex(@"[(\[]([^()\[\]]+)[)\]]")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"\b(?=(?<all>(?<pack>\p{L}{2,12}) \p{L}{1,3} [0-9]+|[0-9]+[ /-]?(per )?(?<pack>\p{L}{2,12}))\b)")]
    private static partial Regex PackPhrase();
}
