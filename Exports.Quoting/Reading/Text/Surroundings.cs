namespace Exports.Quoting.Reading.Text;

/// <summary>What the words beside a number say about it.</summary>
internal sealed class Surroundings(string line, List<Token> tokens, int index)
{
    private const int WordsInAStreet = 4;

    private Token Number => tokens[index];

    private Token? Before => tokens.ElementAtOrDefault(index - 1);

    private Token? After => tokens.ElementAtOrDefault(index + 1);

    /// <summary>The number is a date, a price, an address or a reference, and counts nothing.</summary>
    public bool ShowFact()
    {
        if (Number.Kind is not (TokenKind.Count or TokenKind.Code))
        {
            return false;
        }

        if (IsPriceAfterAt() || IsDimension())
        {
            return true;
        }

        if (PlainlyCounts())
        {
            return false;
        }

        var isMoney = IsCurrency(Before) || IsCurrency(After);
        return isMoney || IsLabelled() || NamesOrder() || ContinuesPhoneNumber() || IsYear() || IsHouseNumber();
    }

    private static bool IsCurrency(Token? word) =>
        word is { Kind: TokenKind.Word } && HeaderWords.Of(word.Text).Is(HeaderWord.Price);

    // "at 1.50 each".
    private bool IsPriceAfterAt() =>
        Number.IsPlainCount
        && Number.Quantity.Number.WithDecimalPoint.Scale == 2
        && Before?.Means(Prose.Request) == true;

    // "Bolt M6 x 20".
    private bool IsDimension()
    {
        if (index < 2 || Number.Text[0] is not ('x' or '×'))
        {
            return false;
        }

        var before = tokens[index - 1];
        var isThread = before is { Kind: TokenKind.Code, Text: ['M', _, ..] } && !KnownSkus.LooksLikeSku(before.Text);
        return isThread || before.IsMeasurement;
    }

    private bool PlainlyCounts()
    {
        if (Number.Kind != TokenKind.Count)
        {
            return false;
        }

        var hasUnitOrSign = Number.Quantity.Measure is not null || Number.Text.Any(char.IsLetter);
        var standsBeforeSku = After?.Kind == TokenKind.Sku && !Between(Number, After).Contains(':');
        return hasUnitOrSign || standsBeforeSku || After?.Means(Prose.Builds) == true;
    }

    private bool IsLabelled() =>
        Before?.Means(Prose.Reference | Prose.Time | Prose.Street) == true || After?.Means(Prose.Time) == true;

    // A count is short or round, and is followed by what it counts.
    private bool NamesOrder()
    {
        if (Number.Kind != TokenKind.Count || Before?.Means(Prose.Request) != true)
        {
            return false;
        }

        var isShortOrRound = Number.Text.Length < 4 || Number.Text.EndsWith("00", StringComparison.Ordinal);
        var hasWordAfter = After?.Kind is TokenKind.Word or TokenKind.Code;
        return !isShortOrRound || !hasWordAfter;
    }

    private bool ContinuesPhoneNumber()
    {
        var touchesFact = Before?.Kind == TokenKind.Fact && Between(Before, Number).Trim(" -()/").IsEmpty;
        return touchesFact && After?.Kind != TokenKind.Word && !LineHasSku();
    }

    // 2021 to 2039. 2030 is too round to tell from a count.
    private bool IsYear() =>
        Number.Text is ['2', '0', '2' or '3', >= '1' and <= '9'] && Before?.Kind is TokenKind.Word or TokenKind.Fact;

    private bool IsHouseNumber() =>
        index == 0 && tokens.Take(WordsInAStreet).Any(word => word.Means(Prose.Street)) && !LineHasSku();

    private bool LineHasSku() => tokens.Exists(token => token.Kind == TokenKind.Sku);

    private ReadOnlySpan<char> Between(Token left, Token right) => line.AsSpan(left.End..right.Start);
}
