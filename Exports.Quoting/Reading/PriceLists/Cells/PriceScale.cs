using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Prices that are written in cents or in thousands.</summary>
internal static partial class PriceScale
{
    /// <summary>Turns "TEUR", "k€" and "'000" into words.</summary>
    public static string SpellOut(string text) => ShortForThousands().Replace(text, " thousands ");

    /// <summary>Takes the word for cents or thousands out of the terms, and gives what a price is multiplied by.</summary>
    public static decimal? Take(List<Term> terms)
    {
        var index = terms.FindIndex(term => term.Is(NoteWord.Cents | NoteWord.Thousands));
        if (index < 0 || !IsOfPrice(terms.ElementAtOrDefault(index - 1), terms[index]))
        {
            return null;
        }

        var scale = terms[index].Is(NoteWord.Cents) ? 0.01m : 1000m;
        terms.RemoveAt(index);
        return scale;
    }

    // "Per thousand" and "100 ct" count pieces, and "Hartford, CT" is a place.
    private static bool IsOfPrice(Term? before, Term word)
    {
        if (before is null)
        {
            return word.Text != "CT";
        }

        var isKnown = before.IsCurrency || before.Is(NoteWord.In | NoteWord.Harmless) || before.Has(~PriceWord.Per);
        return isKnown && !before.IsPer && !before.IsNumber;
    }

    [GeneratedRegex(@"\b[TkK](?=(EUR|USD|CHF|GBP|SEK|NOK|DKK)\b|\p{Sc})|(?<![0-9][.,' ]?)['’]?000s?\b")]
    private static partial Regex ShortForThousands();
}
