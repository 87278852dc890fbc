using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Typed;

/// <summary>Chooses a part's quantity among the numbers in its clause.</summary>
internal sealed class LikeliestCounts
{
    private readonly List<Token> words;
    private readonly int partsPlace;

    /// <param name="part">Null where the part is named in words.</param>
    private LikeliestCounts(List<Token> clause, Token? part)
    {
        words = clause.FindAll(token => token.Kind != TokenKind.Break);
        partsPlace = part is null ? words.Count + 1 : words.IndexOf(part);
    }

    /// <returns>The one count; or none; or several that could each be it.</returns>
    public static List<Token> In(List<Token> clause, Token? part) => new LikeliestCounts(clause, part).Choose();

    private List<Token> Choose()
    {
        var candidates = BestRanked();

        // Among equals, the one that touches the part wins, unless they stand in a row, as in "A-1 50 100 250".
        var standInARow = candidates
            .Zip(candidates.Skip(1))
            .Any(pair => words.IndexOf(pair.Second) == words.IndexOf(pair.First) + 1);
        var touching = candidates.FindAll(TouchesPart);
        return touching.Count == 1 && !standInARow ? touching : candidates;
    }

    // A marked count beats a bare number, and that a measurement.
    private List<Token> BestRanked()
    {
        var counts = words.FindAll(token => token.Kind == TokenKind.Count);
        var marked = counts.FindAll(count => count.IsMarked);
        if (marked.Count > 0)
        {
            return marked;
        }

        var bare = counts.FindAll(MayBeBareCount);
        return bare.Count > 0 ? bare : counts.FindAll(count => count.IsMeasurement);
    }

    private bool MayBeBareCount(Token count)
    {
        if (count.IsMeasurement)
        {
            return false;
        }

        var place = words.IndexOf(count);
        var standsOut =
            place < partsPlace || TouchesPart(count) || count == words[^1] || words[place - 1].Kind == TokenKind.Count;

        // "One" and "two" are everyday words, and count only at the start or beside the part.
        var isInDigits = char.IsNumber(count.Text[0]);
        return standsOut && (isInDigits || TouchesPart(count) || place == 0);
    }

    private bool TouchesPart(Token count) => Math.Abs(words.IndexOf(count) - partsPlace) == 1;
}
