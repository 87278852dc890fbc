using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.Text;

/// <summary>Cuts a line of text into SKUs, counts and the words around them.</summary>
internal static partial class Tokens
{
    private const char Masked = '\uE000';
    private const int MostWordsInACount = 6;

    public static List<Token> Of(string line, KnownSkus known)
    {
        var tokens = Split(line, known.In(line));
        for (var place = 0; place < tokens.Count; place++)
        {
            if (tokens[place].Kind == TokenKind.Sku && IsNumberHere(tokens, place))
            {
                tokens[place] = tokens[place] with { Kind = TokenKind.Code, Sku = null };
            }
        }

        var joined = new List<Token>(tokens.Count);
        for (var place = 0; place < tokens.Count; place++)
        {
            joined.Add(CountAt(line, tokens, ref place) ?? tokens[place]);
        }

        for (var place = 0; place < joined.Count; place++)
        {
            joined[place] = new Surroundings(line, joined, place).ShowFact
                ? joined[place] with
                {
                    Kind = TokenKind.Fact,
                }
                : joined[place];
        }

        return joined;
    }

    private static List<Token> Split(string line, IReadOnlyList<Mention> mentions)
    {
        var masked = line.Replace(Masked, ' ').ToCharArray();
        var tokens = new List<Token>();
        foreach (var mention in mentions)
        {
            masked.AsSpan(mention.Start..mention.End).Fill(' ');
            masked[mention.Start] = Masked;
        }

        var skus = new Queue<Mention>(mentions);
        foreach (Match match in Piece().Matches(new string(masked)))
        {
            if (match.Value[0] == Masked && skus.TryDequeue(out var sku))
            {
                tokens.Add(new(TokenKind.Sku, sku.Start, sku.End, line[sku.Start..sku.End]) { Sku = sku.Sku });
            }
            else if (!(match.Groups["break"].Success && line.AsSpan(..match.Index).TrimEnd().EndsWith(':')))
            {
                // The comma in "Order:,4711" only parts a label from its cell.
                tokens.Add(new(KindOf(match), match.Index, match.Index + match.Length, match.Value));
            }
        }

        return tokens;
    }

    private static TokenKind KindOf(Match piece) =>
        piece switch
        {
            _ when piece.Groups["fact"].Success => TokenKind.Fact,
            _ when piece.Value.Any(char.IsNumber) => TokenKind.Code,
            _ when piece.Groups["break"].Success || ProseWords.Of(piece.Value).Is(Prose.And) => TokenKind.Break,
            _ => TokenKind.Word,
        };

    // A SKU of digits alone is only a number in "4711 pcs", "4711 x A-1", "project 4711" or "10-12 days".
    private static bool IsNumberHere(List<Token> tokens, int place)
    {
        var before = tokens.ElementAtOrDefault(place - 1);
        var after = tokens.ElementAtOrDefault(place + 1);
        if (tokens[place].Text.Any(char.IsLetter))
        {
            return false;
        }

        var next = tokens.ElementAtOrDefault(place + 2);
        var countsNext =
            after?.Text is "x" or "X" or "×" && next is { Kind: TokenKind.Sku } && next.Text.Any(char.IsLetter);
        var hasUnit =
            after is { Kind: TokenKind.Word, Text.Length: > 1 }
            && Units.IsKnown(after.Text)
            && !after.Means(Prose.UnitLookalike);
        var isLabelled =
            before is { Kind: TokenKind.Word, Text.Length: > 2 } && HeaderWords.Of(before.Text).Is(HeaderWord.Quantity);
        var label =
            before is not null && HeaderWords.Of(before.Text).Is(HeaderWord.Number)
                ? tokens.ElementAtOrDefault(place - 2)
                : before;
        var isReference =
            label?.Means(Prose.Reference) == true || (label != before && label?.Means(Prose.Request) == true);
        return countsNext || hasUnit || isLabelled || isReference || after?.Means(Prose.Time) == true;
    }

    /// <summary>The longest run of words from here that is one quantity. Moves on to its last word.</summary>
    private static Token? CountAt(string line, List<Token> tokens, ref int place)
    {
        var first = tokens[place];
        if (!MayStartCount(line, first))
        {
            return null;
        }

        var run = tokens
            .Skip(place)
            .Take(MostWordsInACount)
            .TakeWhile(token => token.Kind is TokenKind.Word or TokenKind.Code || token.Text == "+")
            .Count();
        for (var last = place + run - 1; last >= place; last--)
        {
            var text = line[first.Start..tokens[last].End];
            var after = tokens.ElementAtOrDefault(last + 1);
            if (
                !EndsInLookalike(tokens[last], after)
                && QuantityText.Parse(text) is { } quantity
                && !HasLooseNumbers(text, quantity)
            )
            {
                place = last;
                var isMarked =
                    IsMarked(text, quantity) || (quantity.Measure is null && after?.Means(Prose.CountAfter) == true);
                return new Token(TokenKind.Count, first.Start, tokens[last].End, text)
                {
                    Quantity = quantity,
                    IsMarked = isMarked,
                };
            }
        }

        return null;
    }

    private static bool MayStartCount(string line, Token token) =>
        token.Kind switch
        {
            TokenKind.Code => !line.AsSpan(..token.Start).EndsWith(" -"),
            TokenKind.Word => token.Text is "x" or "X" or "×" or "*"
                || QuantityText.IsNumberWord(token.Text)
                || HeaderWords.Of(token.Text).Is(HeaderWord.Quantity)
                || (Units.IsKnown(token.Text) && line.AsSpan(token.End).StartsWith(" of ")),
            _ => false,
        };

    // "10 in red" and "2 M3 nuts".
    private static bool EndsInLookalike(Token last, Token? after) =>
        after is { Kind: TokenKind.Word or TokenKind.Code }
        && !after.Means(Prose.CountAfter)
        && ProseWords.Of(last.Text).Is(Prose.UnitLookalike);

    // In a line, "7 200" is two numbers more often than one.
    private static bool HasLooseNumbers(string text, QuantityText quantity) =>
        quantity.Measure?.IsPack != true && LooseNumbers().IsMatch(text);

    private static bool IsMarked(string text, QuantityText quantity) =>
        quantity.Measure is { } measure
            ? measure.IsPack
                || Units.DimensionOf(measure.Unit) is Dimension.Count or Dimension.Container
                || !char.IsLetterOrDigit(text[0])
                || text[0] is 'x' or 'X'
            : text.Any(char.IsNumber) && text.Any(character => char.IsLetter(character) || character is '×' or '*');

    [GeneratedRegex(
        """
            \uE000
            |(?<fact>[\w.+-]{1,64}@\w[\w.-]* | (https?://|www\.)\S+ | [0-9]{1,4}(?<dot>[./-])[0-9]{1,2}\k<dot>[0-9]{2,4}\b | [0-9]{1,2}:[0-9]{2}\b
                | \+[0-9][0-9\ ()./-]{6,20}[0-9] | [$€£¥@]\ ?[0-9]([0-9.,]{0,20}[0-9])? | [0-9][0-9.,]{0,20}\ ?[$€£%](?!\ ?[0-9]) | [0-9]?(1st|2nd|3rd|[0-9]th)\b)
            |[\p{L}\p{N}]([\p{L}\p{N}\p{M}_] | [-./'’\#](?=[\p{L}\p{N}]) | (?<=(?<![\w-])x?[0-9][0-9.,]{0,20}),(?=[0-9]) | (?<=[0-9])\ (?=000\b))*
            |[×*]
            |(?<break>[,;|&+、，；])
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Piece();

    [GeneratedRegex(@"[0-9] +(?!000\b|[0-9]/)[0-9]")]
    private static partial Regex LooseNumbers();
}
