using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.Text;

/// <summary>Cuts a line of text into SKUs, counts and the words around them.</summary>
internal static partial class Tokens
{
    // Stands for a known SKU while the rest of the line is cut.
    private const char SkuMark = '\uE000';

    public static List<Token> Of(string line, KnownSkus known)
    {
        var pieces = Split(line, known.In(line));
        for (var index = 0; index < pieces.Count; index++)
        {
            if (pieces[index].Kind == TokenKind.Sku && IsOnlyANumber(pieces, index))
            {
                pieces[index] = pieces[index] with { Kind = TokenKind.Code, Sku = null };
            }
        }

        var tokens = CountTokens.Join(line, pieces);
        for (var index = 0; index < tokens.Count; index++)
        {
            if (new Surroundings(line, tokens, index).ShowFact())
            {
                tokens[index] = tokens[index] with { Kind = TokenKind.Fact };
            }
        }

        return tokens;
    }

    private static List<Token> Split(string line, IReadOnlyList<Mention> mentions)
    {
        var tokens = new List<Token>();
        var skus = new Queue<Mention>(mentions);
        foreach (Match piece in Piece().Matches(WithSkusMarked(line, mentions)))
        {
            if (piece.Value[0] == SkuMark && skus.TryDequeue(out var sku))
            {
                tokens.Add(new Token(TokenKind.Sku, sku.Start, sku.End, line[sku.Start..sku.End]) { Sku = sku.Sku });
                continue;
            }

            // The comma in "Order:,4711" only parts a label from its cell.
            var followsLabel = piece.Groups["break"].Success && line.AsSpan(..piece.Index).TrimEnd().EndsWith(':');
            if (!followsLabel)
            {
                tokens.Add(new Token(KindOf(piece), piece.Index, piece.Index + piece.Length, piece.Value));
            }
        }

        return tokens;
    }

    private static string WithSkusMarked(string line, IReadOnlyList<Mention> mentions)
    {
        var letters = line.Replace(SkuMark, ' ').ToCharArray();
        foreach (var mention in mentions)
        {
            letters.AsSpan(mention.Start..mention.End).Fill(' ');
            letters[mention.Start] = SkuMark;
        }

        return new string(letters);
    }

    private static TokenKind KindOf(Match piece)
    {
        if (piece.Groups["fact"].Success)
        {
            return TokenKind.Fact;
        }

        if (piece.Value.Any(char.IsNumber))
        {
            return TokenKind.Code;
        }

        var isBreak = piece.Groups["break"].Success || ProseWords.Of(piece.Value).Is(Prose.And);
        return isBreak ? TokenKind.Break : TokenKind.Word;
    }

    // A SKU of digits alone is only a number in "4711 pcs", "4711 x A-1", "qty 4711", "project 4711" or "10-12 days".
    private static bool IsOnlyANumber(List<Token> tokens, int index)
    {
        if (tokens[index].Text.Any(char.IsLetter))
        {
            return false;
        }

        var before = tokens.ElementAtOrDefault(index - 1);
        var after = tokens.ElementAtOrDefault(index + 1);
        return IsUnit(after)
            || CountsNextSku(after, tokens.ElementAtOrDefault(index + 2))
            || IsQuantityLabel(before)
            || IsReferenceLabel(tokens.ElementAtOrDefault(index - 2), before)
            || after?.Means(Prose.Time) == true;
    }

    private static bool IsUnit(Token? word) =>
        word is { Kind: TokenKind.Word, Text.Length: > 1 }
        && Units.IsKnown(word.Text)
        && !word.Means(Prose.UnitLookalike);

    private static bool CountsNextSku(Token? sign, Token? next) =>
        sign?.Text is "x" or "X" or "×" && next?.Kind == TokenKind.Sku && next.Text.Any(char.IsLetter);

    private static bool IsQuantityLabel(Token? word) =>
        word is { Kind: TokenKind.Word, Text.Length: > 2 } && HeaderWords.Of(word.Text).Is(HeaderWord.Quantity);

    // "Order no 4711" is a reference, but "order 4711" asks for the part.
    private static bool IsReferenceLabel(Token? first, Token? second)
    {
        if (second is not null && HeaderWords.Of(second.Text).Is(HeaderWord.Number))
        {
            return first?.Means(Prose.Reference | Prose.Request) == true;
        }

        return second?.Means(Prose.Reference) == true;
    }

    // A SKU's mark; a fact (mail address, link, date, time, phone number, money, ordinal); a word; a times sign; a break.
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
}
