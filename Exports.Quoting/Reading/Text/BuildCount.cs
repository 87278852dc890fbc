using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.Text;

/// <summary>A number that says how often a whole list is wanted.</summary>
internal static partial class BuildCount
{
    private const int MostWordsInALabel = 6;

    /// <summary>"For 5 boards", "Number of kits: 5", "multiply by 5".</summary>
    public static decimal? Stated(string line, IReadOnlyList<Token> tokens)
    {
        var gloss = ProseWords.Of(line);
        var isLabel =
            gloss.Has(Prose.Builds)
            && tokens.Count <= MostWordsInALabel
            && tokens is [{ Kind: TokenKind.Word }, .., { Kind: TokenKind.Count }]
            && !IsStatistic(gloss);
        return Candidates(tokens)
            .Where(count =>
                isLabel
                || gloss.Has(Prose.Multiply)
                || tokens.ElementAtOrDefault(count.Place + 1)?.Means(Prose.Builds) == true
                || (ProseWords.Of(tokens[count.Place].Text).Has(Prose.Builds) && !IsStatistic(gloss))
            )
            .Select(count => (decimal?)count.Value)
            .FirstOrDefault();
    }

    /// <summary>Also "Lamp x5", "Quantity: 5" and "for 12 pumps", which in a row of the list would be an item.</summary>
    public static decimal? InTitle(string line, IReadOnlyList<Token> tokens)
    {
        if (Stated(line, tokens) is { } stated)
        {
            return stated;
        }

        var namesQuantity = HeaderWords.Of(line).Has(HeaderWord.Quantity);
        return IsStatistic(ProseWords.Of(line)) || Size().IsMatch(line)
            ? null
            : Candidates(tokens)
                .Where(count =>
                    namesQuantity
                    || tokens[count.Place].IsMarked
                    || tokens.ElementAtOrDefault(count.Place - 1)?.Means(Prose.Relation) == true
                )
                .Select(count => (decimal?)count.Value)
                .FirstOrDefault();
    }

    private static bool IsStatistic(Gloss<Prose> gloss) =>
        gloss.Has(Prose.Total)
        || gloss.StartsWith(Prose.Statistic)
        || gloss.Has(Prose.Statistic) && !gloss.Has(Prose.Relation);

    private static IEnumerable<(int Place, decimal Value)> Candidates(IReadOnlyList<Token> tokens) =>
        from token in tokens.Index()
        where token.Item is { Kind: TokenKind.Count, IsMeasurement: false }
        let value = token.Item.Quantity.Number.WithDecimalPoint
        where value is > 1 and < 1e9m && decimal.IsInteger(value)
        select (token.Index, value);

    [GeneratedRegex(@"\d ?[x×] ?[\d.,]{1,9} ?(mm|cm|m|in|ft)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Size();
}
