using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Why a clause of a note cannot change a price.</summary>
internal enum Evidence
{
    /// <summary>There is no reason to think so.</summary>
    None,

    /// <summary>Every word is on the list of harmless ones.</summary>
    Words,

    /// <summary>It names a firm, a place or a group of goods, and says nothing of money or counts.</summary>
    Name,
}

/// <summary>Looks for evidence that words are harmless. A gap in the vocabulary costs a doubt, not a wrong price.</summary>
internal static partial class NoteEvidence
{
    private const int MostTermsInName = 10;
    private const int MostTermsInCapitals = 4;

    private const NoteWord HarmlessWords =
        NoteWord.Harmless | NoteWord.Title | NoteWord.In | NoteWord.Terms | NoteWord.Payment | NoteWord.WithTax;

    private const PriceWord MoneyWords =
        PriceWord.Price | PriceWord.Discount | PriceWord.Surcharge | PriceWord.Percent | PriceWord.Tax;

    public static Evidence Judge(List<Term> clause, NotePlace place)
    {
        if (clause.TrueForAll(term => IsHarmless(term, clause)))
        {
            return Evidence.Words;
        }

        if (HasFigure(clause, place) || CountsPieces(clause))
        {
            return Evidence.None;
        }

        var isName = SpeaksOfMoney(clause) ? IsTitleOfPrices(clause, place) : IsName(clause, place);
        return isName ? Evidence.Name : Evidence.None;
    }

    /// <summary>"Free delivery on orders over £100", "2% cash discount within 10 days": figures of the order as a whole.</summary>
    public static bool AreTermsOfTrade(List<Term> sentence)
    {
        var isOfPayment = sentence.Exists(term => term.Is(NoteWord.Payment));
        var isOfDelivery = sentence.Exists(term => term.Is(NoteWord.Terms));
        if (!(isOfPayment || isOfDelivery) || sentence.Exists(term => term.Is(PriceWord.Price)))
        {
            return false;
        }

        return sentence.TrueForAll(term =>
            term.IsNumber || (term.Text == "%" && isOfPayment) || IsHarmless(term, sentence)
        );
    }

    public static bool IsHarmless(Term term, List<Term> clause)
    {
        if (term.Is(HarmlessWords) || term.IsCurrency || term.Text == "/")
        {
            return true;
        }

        if (term.Is(PriceWord.Price | PriceWord.Net | PriceWord.List | PriceWord.Selling | PriceWord.Tax))
        {
            return true;
        }

        // What is included or left out may only be the tax or the delivery.
        var adds = term.Text == "+" || term.Is(NoteWord.AddsAtEnd);
        if (adds || term.Is(PriceWord.Including | PriceWord.Excluding))
        {
            return clause.Exists(other => other.Is(PriceWord.Tax) || other.Is(NoteWord.Terms));
        }

        return ProseWords.Of(term.Text).Is(Prose.Street) || NoteShapes.IsMonth(term.Text);
    }

    // A percentage or an amount. Among the rows, a bare 1.25 is rather a size.
    private static bool HasFigure(List<Term> clause, NotePlace place)
    {
        for (var index = 0; index < clause.Count; index++)
        {
            var term = clause[index];
            var before = clause.ElementAtOrDefault(index - 1);
            var after = clause.ElementAtOrDefault(index + 1);
            if (term.Text == "%")
            {
                return true;
            }

            if (term.IsNumber && (before?.IsCurrency == true || after?.IsCurrency == true))
            {
                return true;
            }

            var mayBeSize = after?.IsUnit == true || (place == NotePlace.Heading && before?.Is(MoneyWords) != true);
            if (TwoDecimals().IsMatch(term.Text) && !mayBeSize)
            {
                return true;
            }
        }

        return false;
    }

    // "Per box", "pack of 100", "1000 pcs" or a lone "100" may be what the prices are for.
    private static bool CountsPieces(List<Term> clause)
    {
        for (var index = 0; index + 1 < clause.Count; index++)
        {
            var next = clause[index + 1];
            var isPerWord = clause[index].IsPer && clause[index].Text != "/";
            if (isPerWord && (next.IsUnit || IsRoundCount(next)))
            {
                return true;
            }
        }

        if (!clause.Exists(IsRoundCount))
        {
            return false;
        }

        var isAlone = clause.TrueForAll(term => term.IsNumber || term.Text is "/" or "s" or "x100");
        return isAlone || clause.Exists(term => term.Is(PriceWord.Pack | PriceWord.PriceUnit) || IsPieces(term));
    }

    private static bool IsRoundCount(Term term) => term.Text is "10" or "100" or "1000" or "1,000" or "1.000";

    private static bool IsPieces(Term term) =>
        term.IsUnit
        && term.Text is not ("x" or "X" or "Unit" or "UNIT" or "Nr")
        && Units.DimensionOf(term.Text) == Dimension.Count;

    private static bool SpeaksOfMoney(List<Term> clause)
    {
        if (clause[0].Is(NoteWord.AddsAtStart) || clause[0].Text == "+" || clause[^1].Is(NoteWord.AddsAtEnd))
        {
            return true;
        }

        return clause.Exists(IsMoneyWord);
    }

    private static bool IsMoneyWord(Term term)
    {
        if (term.Is(NoteWord.Title | NoteWord.Everyday | NoteWord.Terms))
        {
            return false;
        }

        return term.Has(MoneyWords) || term.Is(NoteWord.Money) || IsScaleWord(term);
    }

    // "CT" is also a state.
    private static bool IsScaleWord(Term term) => term.Is(NoteWord.Cents | NoteWord.Thousands) && term.Text != "CT";

    // "Acme Trade Prices". In "prices in Rappen" or "prices plus Cu", the capital letter proves nothing.
    private static bool IsTitleOfPrices(List<Term> clause, NotePlace place)
    {
        if (place == NotePlace.Footnote)
        {
            return false;
        }

        var priceWord = clause.FindIndex(term => term.Is(PriceWord.Price));
        foreach (var (index, term) in clause.Index())
        {
            var qualifiesPrices =
                term.Is(NoteWord.In | NoteWord.Verb | NoteWord.AddsAtStart | NoteWord.AddsAtEnd)
                || term.Is(PriceWord.Including | PriceWord.Excluding | PriceWord.Gross | PriceWord.Per)
                || NumberWords.Contains(CellText.Fold(term.Text));
            var leadsTitle = place == NotePlace.Title && index < priceWord;
            var isName = (term.IsCapitalised || leadsTitle) && !IsMoneyWord(term);
            if (qualifiesPrices || !(isName || IsHarmless(term, clause)))
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsName(List<Term> clause, NotePlace place)
    {
        var isSentence = clause.Count > MostTermsInName || clause.Exists(term => term.Is(NoteWord.Verb));
        if (place != NotePlace.Footnote && !isSentence)
        {
            return true;
        }

        // In a sentence or below the rows, only a capital letter shows a name, and not where all are capitals.
        var isAllCapitals = !clause.Exists(term => term.Text.Any(char.IsLower));
        if (isAllCapitals && (isSentence || clause.Count > MostTermsInCapitals))
        {
            return false;
        }

        return clause.TrueForAll(term =>
            term.IsCapitalised || (term.IsNumber && !isSentence) || IsHarmless(term, clause)
        );
    }

    private static HashSet<string> NumberWords { get; } =
        Vocabulary.Of("number").Select(entry => CellText.Fold(entry.Phrase)).ToHashSet();

    [GeneratedRegex(@"^\d+[.,]\d\d$")]
    private static partial Regex TwoDecimals();
}
