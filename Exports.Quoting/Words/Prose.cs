namespace Exports.Quoting.Words;

/// <summary>What a word in a mail, a title or a note means.</summary>
[Flags]
internal enum Prose : ulong
{
    Greeting = 1UL << 0,
    SignOff = 1UL << 1,
    Postscript = 1UL << 2,
    Courtesy = 1UL << 3,

    /// <summary>Delivery, payment and the like: talk about the order, not a part of it.</summary>
    Terms = 1UL << 4,

    /// <summary>The number after it is a name, as in "project 14".</summary>
    Reference = 1UL << 5,

    /// <summary>Labels a figure that a CAD tool prints under its list.</summary>
    Statistic = 1UL << 6,
    Time = 1UL << 7,
    Street = 1UL << 8,

    /// <summary>May ask for something more.</summary>
    Addition = 1UL << 9,

    /// <summary>Makes what stands beside it less than a plain request.</summary>
    Hedge = 1UL << 10,

    /// <summary>The part after it is not the one asked for, as in "cover for A-1".</summary>
    Relation = 1UL << 11,

    /// <summary>What a whole list is wanted several of.</summary>
    Builds = 1UL << 12,
    Multiply = 1UL << 13,
    Heading = 1UL << 14,
    Summary = 1UL << 15,
    Total = 1UL << 16,

    /// <summary>May stand beside "total" in its label.</summary>
    OfTotal = 1UL << 17,

    /// <summary>Follows a count, as in "10 off".</summary>
    CountAfter = 1UL << 18,
    And = 1UL << 19,

    /// <summary>Ties a pack to its size, as in "box of 100".</summary>
    Link = 1UL << 20,

    /// <summary>A unit that is also an everyday word.</summary>
    UnitLookalike = 1UL << 21,
    History = 1UL << 22,
    Sender = 1UL << 23,
    MailField = 1UL << 24,

    /// <summary>Takes back something that was said before.</summary>
    Change = 1UL << 25,

    /// <summary>The number after it is a name in "order 8850", and a count in "order 10 nuts".</summary>
    Request = 1UL << 26,

    /// <summary>Makes a heading of any line, where <see cref="Heading"/> needs rows below it.</summary>
    Section = 1UL << 27,

    /// <summary>Asks for something, even in a sentence about prices.</summary>
    Enquiry = 1UL << 28,

    /// <summary>Labels a document's own number.</summary>
    OrderNumber = 1UL << 29,
}

internal static class ProseWords
{
    private static readonly Glossary<Prose> Glossary = new("prose");

    public static Gloss<Prose> Of(string text) => Glossary.Read(text);

    /// <summary>"Total", "Grand total (EUR):" and the like, with no other word.</summary>
    public static bool IsTotalLabel(string text)
    {
        var label = text.Split('(')[0];
        if (label.Length > 60 || !Of(label).Has(Prose.Total))
        {
            return false;
        }

        static bool IsCurrencyCode(string word) => word.Length == 3 && word.All(char.IsAsciiLetterUpper);
        return Of(label).Is(Prose.Total)
            || label
                .Split([' ', ':'], StringSplitOptions.RemoveEmptyEntries)
                .All(word => Of(word).Is(Prose.Total | Prose.OfTotal) || IsCurrencyCode(word));
    }
}
