namespace Exports.Quoting.Reading.Text;

internal enum TokenKind
{
    Word,
    Sku,
    Count,

    /// <summary>Has digits, and is neither a count nor a known SKU: "M6", "ZZ-9", "10-20".</summary>
    Code,

    /// <summary>Has digits that are plainly something else: a date, a price, a phone number, a reference.</summary>
    Fact,

    /// <summary>A comma or the like, or "and".</summary>
    Break,
}

internal sealed record Token(TokenKind Kind, int Start, int End, string Text)
{
    public string? Sku { get; init; }

    public QuantityText Quantity { get; init; }

    /// <summary>More than its digits says that it counts: "10 x", "qty 10", "10 off", "2 boxes".</summary>
    public bool IsMarked { get; init; }

    /// <summary>A length, a weight or the like, which may be the quantity or only describe the part.</summary>
    public bool IsMeasurement => Kind == TokenKind.Count && !IsMarked && Quantity.Measure is not null;

    /// <summary>A count that is not a measurement.</summary>
    public bool IsPlainCount => Kind == TokenKind.Count && !IsMeasurement;

    public bool Means(Prose meanings) => Kind is TokenKind.Word or TokenKind.Break && ProseWords.Of(Text).Is(meanings);
}
