using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.Text;

/// <summary>Joins the words of a quantity, such as "2 boxes of 100", into one token.</summary>
internal static partial class CountTokens
{
    private const int MostWordsInACount = 6;

    public static List<Token> Join(string line, List<Token> tokens)
    {
        var joined = new List<Token>(tokens.Count);
        for (var index = 0; index < tokens.Count; index++)
        {
            var isInsideCount = joined.Count > 0 && tokens[index].Start < joined[^1].End;
            if (!isInsideCount)
            {
                joined.Add(CountAt(line, tokens, index) ?? tokens[index]);
            }
        }

        return joined;
    }

    /// <summary>The longest run of words from here that is one quantity.</summary>
    private static Token? CountAt(string line, List<Token> tokens, int index)
    {
        var first = tokens[index];
        if (!MayStartCount(line, first))
        {
            return null;
        }

        var run = tokens.Skip(index).Take(MostWordsInACount).TakeWhile(MayBeInCount).Count();
        for (var last = index + run - 1; last >= index; last--)
        {
            var text = line[first.Start..tokens[last].End];
            var after = tokens.ElementAtOrDefault(last + 1);
            if (EndsInLookalike(tokens[last], after))
            {
                continue;
            }

            if (QuantityText.Parse(text) is { } quantity && !HasLooseNumbers(text, quantity))
            {
                return new Token(TokenKind.Count, first.Start, tokens[last].End, text)
                {
                    Quantity = quantity,
                    IsMarked = IsMarked(text, quantity, after),
                };
            }
        }

        return null;
    }

    private static bool MayStartCount(string line, Token token)
    {
        if (token.Kind == TokenKind.Code)
        {
            var isNegative = line.AsSpan(..token.Start).EndsWith(" -");
            return !isNegative;
        }

        if (token.Kind != TokenKind.Word)
        {
            return false;
        }

        // "x 10", "ten", "qty 10", "box of 100".
        return token.Text is "x" or "X" or "×" or "*"
            || QuantityText.IsNumberWord(token.Text)
            || HeaderWords.Of(token.Text).Is(HeaderWord.Quantity)
            || (Units.IsKnown(token.Text) && line.AsSpan(token.End).StartsWith(" of "));
    }

    private static bool MayBeInCount(Token token) =>
        token.Kind is TokenKind.Word or TokenKind.Code || token.Text == "+";

    // "10 in red" and "2 M3 nuts".
    private static bool EndsInLookalike(Token last, Token? after) =>
        after is { Kind: TokenKind.Word or TokenKind.Code }
        && !after.Means(Prose.CountAfter)
        && ProseWords.Of(last.Text).Is(Prose.UnitLookalike);

    // In a line, "7 200" is two numbers more often than one.
    private static bool HasLooseNumbers(string text, QuantityText quantity) =>
        quantity.Measure?.IsPack != true && LooseNumbers().IsMatch(text);

    private static bool IsMarked(string text, QuantityText quantity, Token? after)
    {
        if (quantity.Measure is { } measure)
        {
            var countsThings =
                measure.IsPack || Units.DimensionOf(measure.Unit) is Dimension.Count or Dimension.Container;
            var startsWithSign = !char.IsLetterOrDigit(text[0]) || text[0] is 'x' or 'X';
            return countsThings || startsWithSign;
        }

        var hasWordOrSign = text.Any(character => char.IsLetter(character) || character is '×' or '*');
        return (hasWordOrSign && text.Any(char.IsNumber)) || after?.Means(Prose.CountAfter) == true;
    }

    [GeneratedRegex(@"[0-9] +(?!000\b|[0-9]/)[0-9]")]
    private static partial Regex LooseNumbers();
}
