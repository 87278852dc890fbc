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

    /// <summary>The general terms, a paragraph each. Every quote has them.</summary>
    public IReadOnlyList<string> Terms { get; init; } = [];

    /// <summary>A paragraph each. A customer's own payment terms take their place.</summary>
    public IReadOnlyList<string> PaymentTerms { get; init; } = [];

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

    /// <summary>The payment terms, which are the customer's own if they have any, and then the general terms.</summary>
    public IReadOnlyList<string> TermsOf(Pricing.Quote quote)
    {
        var texts = TextsFor(quote.Language);
        var paymentTerms = Translated(texts, Phrasebook.SellersPaymentTerms) ?? PaymentTerms;
        if (quote.Addressee?.Terms is { } customersOwn)
        {
            paymentTerms = [customersOwn];
        }

        var generalTerms = Translated(texts, Phrasebook.SellersTerms) ?? Terms;
        return paymentTerms.Concat(generalTerms).ToList();
    }

    /// <summary>Null unless the seller has given those terms in that language.</summary>
    private static string[]? Translated(Texts texts, string key) =>
        texts.All.GetValueOrDefault(key)?.Split('|', StringSplitOptions.TrimEntries);
}
