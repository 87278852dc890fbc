namespace Exports.Quoting.Documents;

public enum PaperSize
{
    A4,
    Letter,
}

/// <summary>How a seller's quotes look.</summary>
public sealed record Branding
{
    public string SellerName { get; init; } = "Exports";

    public IReadOnlyList<string> Address { get; init; } = [];

    /// <summary>PNG or JPEG.</summary>
    public byte[]? Logo { get; init; }

    /// <summary>0xRRGGBB.</summary>
    public int AccentColor { get; init; } = 0x1F4FD8;

    /// <summary>A paragraph each.</summary>
    public IReadOnlyList<string> Terms { get; init; } = [];

    public PaperSize Paper { get; init; }

    /// <summary>Spells numbers and dates in the seller's own language.</summary>
    public CultureInfo Culture { get; init; } = CultureInfo.GetCultureInfo("en-US");

    public string Language { get; init; } = "en";

    public Phrasebook Phrasebook { get; init; } = Phrasebook.Shipped;

    /// <param name="language">Null for the seller's own.</param>
    public Texts TextsFor(string? language) =>
        Phrasebook.For(language ?? Language) is var texts && texts.Language == Language
            ? texts with
            {
                Culture = Culture,
            }
            : texts;

    /// <summary>The customer's own terms, and then the seller's, in the quote's language where they have given them so.</summary>
    public IReadOnlyList<string> TermsOf(Pricing.Quote quote) =>
        [
            .. new[] { quote.Addressee?.Terms }.OfType<string>(),
            .. TextsFor(quote.Language)
                .All.GetValueOrDefault(Phrasebook.SellersTerms)
                ?.Split('|', StringSplitOptions.TrimEntries)
                ?? Terms,
        ];
}
