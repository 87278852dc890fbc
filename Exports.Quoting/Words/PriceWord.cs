namespace Exports.Quoting.Words;

/// <summary>What a word in a price list's header, title or price cell means.</summary>
[Flags]
internal enum PriceWord : ulong
{
    Price = 1UL << 0,

    /// <summary>Says outright that customers pay it: "selling", "your".</summary>
    Selling = 1UL << 1,
    List = 1UL << 2,

    /// <summary>Who a price is for: "retail", "dealer".</summary>
    Audience = 1UL << 3,
    Cost = 1UL << 4,

    /// <summary>A price that is only shown for comparison, or a sum.</summary>
    Reference = 1UL << 5,
    Sale = 1UL << 6,
    Net = 1UL << 7,
    Gross = 1UL << 8,
    Including = 1UL << 9,
    Excluding = 1UL << 10,
    Tax = 1UL << 11,

    /// <summary>Makes "tax" or "discount" a label and not a rate.</summary>
    Class = 1UL << 12,
    Percent = 1UL << 13,
    Amount = 1UL << 14,
    Discount = 1UL << 15,
    Surcharge = 1UL << 16,
    Each = 1UL << 17,
    Per = 1UL << 18,

    /// <summary>Heads how many units a price is for.</summary>
    PriceUnit = 1UL << 19,
    Unit = 1UL << 20,
    Pack = 1UL << 21,
    PackSize = 1UL << 22,
    Multiple = 1UL << 23,
    Quantity = 1UL << 24,
    Break = 1UL << 25,
    Minimum = 1UL << 26,
    Maximum = 1UL << 27,
    MinQuantity = 1UL << 28,
    From = 1UL << 29,
    To = 1UL << 30,

    /// <summary>Follows a break's number: "and up".</summary>
    OrMore = 1UL << 31,
    Valid = 1UL << 32,
    ValidFrom = 1UL << 33,
    ValidTo = 1UL << 34,
    Currency = 1UL << 35,
    Stock = 1UL << 36,
    LeadTime = 1UL << 37,
    Weeks = 1UL << 38,
    Aliases = 1UL << 39,
    Name = 1UL << 40,
    Description = 1UL << 41,

    /// <summary>Heads the seller's own number.</summary>
    OwnNumber = 1UL << 42,

    /// <summary>"No", "code", "ref": a number of some kind.</summary>
    Number = 1UL << 43,

    /// <summary>Makes it someone else's number, or a number of something else.</summary>
    Foreign = 1UL << 44,

    /// <summary>A shop's switch or display setting, whatever else its header says.</summary>
    Setting = 1UL << 45,

    /// <summary>Found only in a shop's export, where "quantity" is the stock and "wholesale" the cost.</summary>
    Shop = 1UL << 46,
    Variant = 1UL << 47,
    OnRequest = 1UL << 48,
    Free = 1UL << 49,

    /// <summary>Stands for no limit, in place of a date or a quantity.</summary>
    Unlimited = 1UL << 50,

    /// <summary>Adds nothing to a price's header.</summary>
    Filler = 1UL << 51,
}

internal static class PriceWords
{
    private const int MaxLength = 200;

    private static readonly Glossary<PriceWord> Glossary = new("price");

    public static Gloss<PriceWord> Of(string text) =>
        text.Length is 0 or > MaxLength ? default : Glossary.ReadWords(HeaderWords.Normalise(text));

    /// <summary>Every word of the text has one of these meanings, or else passes <paramref name="isHarmless"/>.</summary>
    public static bool AreOnly(string text, PriceWord meanings, Func<string, bool> isHarmless) =>
        Of(text).Is(meanings)
        || HeaderWords
            .Normalise(text)
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .All(word => Glossary.ReadWords(word).Is(meanings) || isHarmless(word));
}
