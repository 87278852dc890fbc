using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.Text;

/// <summary>A number that says how often a whole list is wanted.</summary>
internal static partial class BuildCount
{
    private const int MostWordsInALabel = 6;
    private const decimal TooManyBuilds = 1e9m;

    /// <summary>"For 5 boards", "Number of kits: 5", "multiply by 5".</summary>
    public static decimal? Stated(string line, IReadOnlyList<Token> tokens)
    {
        var words = ProseWords.Of(line);
        var isStatistic = IsStatistic(words);
        var isLabel = words.Has(Prose.Builds) && !isStatistic && IsLabelWithNumber(tokens);
        var anyNumberCounts = isLabel || words.Has(Prose.Multiply);
        for (var index = 0; index < tokens.Count; index++)
        {
            if (NumberOfBuilds(tokens[index]) is not { } number)
            {
                continue;
            }

            // "5 sets" is one token, and "5 boards" two.
            var hasOwnWord = !isStatistic && ProseWords.Of(tokens[index].Text).Has(Prose.Builds);
            var hasWordAfter = tokens.ElementAtOrDefault(index + 1)?.Means(Prose.Builds) == true;
            if (anyNumberCounts || hasOwnWord || hasWordAfter)
            {
                return number;
            }
        }

        return null;
    }

    /// <summary>Also "Lamp x5", "Quantity: 5" and "for 12 pumps", which in a row of the list would be an item.</summary>
    public static decimal? InTitle(string line, IReadOnlyList<Token> tokens)
    {
        if (Stated(line, tokens) is { } stated)
        {
            return stated;
        }

        if (IsStatistic(ProseWords.Of(line)) || Size().IsMatch(line))
        {
            return null;
        }

        var namesQuantity = HeaderWords.Of(line).Has(HeaderWord.Quantity);
        for (var index = 0; index < tokens.Count; index++)
        {
            if (NumberOfBuilds(tokens[index]) is not { } number)
            {
                continue;
            }

            var followsRelation = tokens.ElementAtOrDefault(index - 1)?.Means(Prose.Relation) == true;
            if (namesQuantity || tokens[index].IsMarked || followsRelation)
            {
                return number;
            }
        }

        return null;
    }

    private static bool IsLabelWithNumber(IReadOnlyList<Token> tokens) =>
        tokens.Count is > 1 and <= MostWordsInALabel
        && tokens[0].Kind == TokenKind.Word
        && tokens[^1].Kind == TokenKind.Count;

    // "Component count: 45", but not "Components for 5 boards".
    private static bool IsStatistic(Gloss<Prose> words)
    {
        if (words.Has(Prose.Total) || words.StartsWith(Prose.Statistic))
        {
            return true;
        }

        return words.Has(Prose.Statistic) && !words.Has(Prose.Relation);
    }

    /// <summary>Null where the token could not be one.</summary>
    private static decimal? NumberOfBuilds(Token token)
    {
        if (!token.IsPlainCount)
        {
            return null;
        }

        var value = token.Quantity.Number.WithDecimalPoint;
        return value is > 1 and < TooManyBuilds && decimal.IsInteger(value) ? value : null;
    }

    [GeneratedRegex(@"\d ?[x×] ?[\d.,]{1,9} ?(mm|cm|m|in|ft)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Size();
}
