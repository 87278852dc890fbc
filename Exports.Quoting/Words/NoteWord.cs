namespace Exports.Quoting.Words;

/// <summary>What a word means in a price list's titles, headings and notes.</summary>
[Flags]
internal enum NoteWord : ulong
{
    /// <summary>Cannot change a price. None of these negates, chooses, compares or counts.</summary>
    Harmless = 1UL << 0,

    /// <summary>Names the document: "price list". It says nothing of the prices.</summary>
    Title = 1UL << 1,

    /// <summary>Delivery and minimum orders. An amount beside it belongs to the order, not to a product.</summary>
    Terms = 1UL << 2,

    /// <summary>Terms of payment, which may have a percentage.</summary>
    Payment = 1UL << 3,

    /// <summary>Makes a sentence of a line that would otherwise be a name.</summary>
    Verb = 1UL << 4,

    /// <summary>Speaks of money or of a count, so the line is more than a name.</summary>
    Money = 1UL << 5,

    /// <summary>Speaks of money only as the first or last word of a clause: "plus copper", "copper extra".</summary>
    AddsAtStart = 1UL << 6,
    AddsAtEnd = 1UL << 7,

    /// <summary>A price word that is also common in the names of goods: "heavy duty", "disc".</summary>
    Everyday = 1UL << 8,

    /// <summary>The "in" of "prices in cents".</summary>
    In = 1UL << 9,
    Cents = 1UL << 10,
    Thousands = 1UL << 11,

    /// <summary>Says by itself that tax is included: "TTC".</summary>
    WithTax = 1UL << 12,

    /// <summary>Heads a column of figures that describe the product.</summary>
    Measurement = 1UL << 13,
}

internal static class NoteWords
{
    private static readonly Glossary<NoteWord> Glossary = new("note");

    public static Gloss<NoteWord> Of(string text) => Glossary.Read(text);
}
