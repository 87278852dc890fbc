namespace Exports.Quoting.Reading.Text;

/// <summary>What the words beside a number say about it.</summary>
internal sealed class Surroundings(string line, List<Token> tokens, int place)
{
    /// <summary>The number is a date, a price, an address or a reference, and counts nothing.</summary>
    public bool ShowFact =>
        Number.Kind is TokenKind.Count or TokenKind.Code
        && (
            IsPrice
            || IsDimension
            || (!PlainlyCounts && (IsLabelled || NamesOrder || ContinuesFact || IsYear || IsHouseNumber))
        );

    private Token Number => tokens[place];

    private Token? Before => tokens.ElementAtOrDefault(place - 1);

    private Token? After => tokens.ElementAtOrDefault(place + 1);

    // "at 1.50 each", "EUR 12", "12 EUR".
    private bool IsPrice =>
        (
            Before?.Means(Prose.Request) == true
            && Number.Kind == TokenKind.Count
            && Number.Quantity.Number.WithDecimalPoint.Scale == 2
            && !Number.IsMeasurement
        ) || (!PlainlyCounts && (IsCurrency(Before) || IsCurrency(After)));

    // "Bolt M6 x 20".
    private bool IsDimension =>
        Number.Text[0] is 'x' or '×'
        && (
            Before is { IsMeasurement: true }
            || (Before is { Kind: TokenKind.Code, Text: ['M', _, ..] } && !KnownSkus.LooksLikeSku(Before.Text))
        )
        && place > 1;

    private bool PlainlyCounts =>
        Number.Kind == TokenKind.Count
        && (
            Number.Quantity.Measure is not null
            || Number.Text.Any(char.IsLetter)
            || After?.Means(Prose.Builds) == true
            || (After?.Kind == TokenKind.Sku && !Between(Number, After).Contains(':'))
        );

    private bool IsLabelled =>
        Before?.Means(Prose.Reference | Prose.Time | Prose.Street) == true || After?.Means(Prose.Time) == true;

    // A count is short or round, and is followed by what it counts.
    private bool NamesOrder =>
        Before?.Means(Prose.Request) == true
        && Number.Kind == TokenKind.Count
        && (
            After?.Kind is not (TokenKind.Word or TokenKind.Code)
            || (Number.Text.Length >= 4 && !Number.Text.EndsWith("00", StringComparison.Ordinal))
        );

    // The further groups of a phone number.
    private bool ContinuesFact =>
        Before?.Kind == TokenKind.Fact
        && Between(Before, Number).Trim(" -()/").IsEmpty
        && After?.Kind != TokenKind.Word
        && !tokens.Exists(IsSku);

    private bool IsYear =>
        Number.Text is ['2', '0', '2' or '3', >= '1' and <= '9'] && Before?.Kind is TokenKind.Word or TokenKind.Fact;

    private bool IsHouseNumber =>
        place == 0 && tokens.Take(4).Any(word => word.Means(Prose.Street)) && !tokens.Exists(IsSku);

    private ReadOnlySpan<char> Between(Token left, Token right) => line.AsSpan(left.End..right.Start);

    private static bool IsSku(Token token) => token.Kind == TokenKind.Sku;

    private static bool IsCurrency(Token? word) =>
        word is { Kind: TokenKind.Word } && HeaderWords.Of(word.Text).Is(HeaderWord.Price);
}
