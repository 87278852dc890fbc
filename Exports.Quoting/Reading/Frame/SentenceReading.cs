namespace Exports.Quoting.Reading.Frame;

/// <summary>Explains a sentence's terms in one language: by their words, their shapes, and the labels beside them.</summary>
internal sealed class SentenceReading
{
    private const int MaxTermsInAName = 6;
    private const int MaxWordsInAPersonsName = 3;
    private const int MaxDaysInAMonth = 31;

    private readonly WordKind[] kinds;
    private readonly bool[] isExplained;

    public SentenceReading(List<Term> terms, HarmlessWords language)
    {
        Terms = terms;
        kinds = new WordKind[terms.Count];
        isExplained = new bool[terms.Count];
        FindWords(language);
        for (var place = 0; place < terms.Count; place++)
        {
            isExplained[place] |= IsExplainedByShape(place);
            ExplainNamesAround(place);
        }

        Unexplained = terms.Where((_, place) => !isExplained[place]).ToList();
    }

    public IReadOnlyList<Term> Terms { get; }

    public IReadOnlyList<Term> Unexplained { get; }

    /// <summary>It has a street together with a number.</summary>
    public bool HasStreetAddress => Has(WordKind.Street) && Terms.Any(term => term.HasDigits);

    public bool Has(WordKind wanted) => kinds.Any(kind => (kind & wanted) != 0);

    private bool Is(int place, WordKind wanted) => place >= 0 && place < kinds.Length && (kinds[place] & wanted) != 0;

    // The longest phrase at each place wins, so "do not hesitate" is harmless although "not" is not.
    private void FindWords(HarmlessWords language)
    {
        var place = 0;
        while (place < Terms.Count)
        {
            var length = LongestPhraseAt(place, language, out var kind);
            for (var inside = place; inside < place + length; inside++)
            {
                kinds[inside] = kind;
                isExplained[inside] = true;
            }

            place += Math.Max(1, length);
        }
    }

    private int LongestPhraseAt(int start, HarmlessWords language, out WordKind kind)
    {
        kind = WordKind.None;
        var longest = 0;
        var phrase = "";
        var end = Math.Min(Terms.Count, start + HarmlessWords.MaxWordsInAPhrase);
        for (var place = start; place < end && Terms[place].Shape == TermShape.Word; place++)
        {
            phrase = place == start ? Terms[place].Folded : $"{phrase} {Terms[place].Folded}";
            var found = language.KindOf(phrase) & WordKind.Harmless;
            if (found != WordKind.None)
            {
                kind = found;
                longest = place - start + 1;
            }
        }

        return longest;
    }

    private bool IsExplainedByShape(int place)
    {
        var term = Terms[place];
        return term.Shape switch
        {
            TermShape.Contact or TermShape.Figure => true,
            TermShape.Percentage => Has(WordKind.Tax),
            TermShape.Number => IsPartOfDate(place) || Is(place + 1, WordKind.Duration) || IsReference(place),
            TermShape.Code => Is(place + 1, WordKind.Duration) || IsReference(place),
            _ => IsContactsInitial(place),
        };
    }

    // "12 March", "12 de marzo", "March 12", and a year.
    private bool IsPartOfDate(int place)
    {
        if (!int.TryParse(Terms[place].Text, CultureInfo.InvariantCulture, out var number))
        {
            return false;
        }

        var monthFollows =
            Is(place + 1, WordKind.Date) || (Is(place + 1, WordKind.Plain) && Is(place + 2, WordKind.Date));
        var isDay = number <= MaxDaysInAMonth && (monthFollows || Is(place - 1, WordKind.Date));
        var isYear = number is > 2020 and < 2040 && place > 0;
        return isDay || isYear;
    }

    // "Order 8850", "order no. 12", "our account number is 88213".
    private bool IsReference(int place)
    {
        if (Terms[place].FollowsColon && Is(place - 1, WordKind.Tax))
        {
            return true;
        }

        const WordKind Names = WordKind.Request | WordKind.Label | WordKind.Tax;
        var isNamed = Is(place - 1, Names) || Is(place - 2, Names) || Is(place - 3, Names);
        return isNamed && Terms[place].IsLikeReference;
    }

    // The T of "T 010 555 01 23", and the "No" of "Order No. 12".
    private bool IsContactsInitial(int place)
    {
        var next = Terms.ElementAtOrDefault(place + 1);
        var isInitial = Terms[place].Text.Length == 1 && Terms[place].MayBeName && next?.Shape == TermShape.Contact;
        var isNumberSign = Terms[place].Folded is "no" or "n" && Is(place - 1, WordKind.Request | WordKind.Label);
        return isInitial || (isNumberSign && next is { Shape: not TermShape.Word });
    }

    private void ExplainNamesAround(int place)
    {
        if (Is(place, WordKind.Street) && HasStreetAddress)
        {
            ExplainRun(place, step: -1, MaxTermsInAName, takesNumbers: true);
            ExplainRun(place, step: 1, Terms.Count, takesNumbers: true);
        }

        if (Is(place, WordKind.Company) && Terms[place].MayBeName)
        {
            ExplainRun(place, step: -1, MaxTermsInAName, takesNumbers: false);
        }

        if (Is(place, WordKind.Label | WordKind.Address))
        {
            ExplainValueAfter(place);
        }

        if (Is(place, WordKind.BeforeName))
        {
            ExplainRun(place, step: 1, MaxWordsInAPersonsName, takesNumbers: false);
        }

        // "Our Bristol depot".
        if (Is(place, WordKind.Label) && Is(place - 2, WordKind.Plain))
        {
            ExplainRun(place, step: -1, 1, takesNumbers: false);
        }
    }

    private void ExplainValueAfter(int label)
    {
        var first = Terms.ElementAtOrDefault(label + 1);
        if (first is null)
        {
            return;
        }

        if (first.FollowsColon)
        {
            ExplainRun(label, step: 1, MaxTermsInAName, takesNumbers: true);
            return;
        }

        // With no colon, only a number right after the label is its own: "dock 4", but not "site needs 4".
        isExplained[label + 1] |= first.HasDigits;
        ExplainRun(first.HasDigits ? label + 1 : label, step: 1, MaxWordsInAPersonsName, takesNumbers: false);
    }

    /// <summary>Takes the capitalised words beside a place for a name, up to the first word that cannot be one.</summary>
    private void ExplainRun(int from, int step, int most, bool takesNumbers)
    {
        for (var distance = 1; distance <= most; distance++)
        {
            var place = from + (step * distance);
            if (place < 0 || place >= Terms.Count)
            {
                return;
            }

            var term = Terms[place];
            var isParticle = takesNumbers && isExplained[place] && term.Text.Length <= 3;
            var isName = term.MayBeName && !Sentence.IsTelling(term) && !IsUnit(term);
            if (!isName && !isParticle && !(takesNumbers && term.Shape != TermShape.Word))
            {
                return;
            }

            isExplained[place] = true;
        }
    }

    // "In Kartons" names no town.
    private static bool IsUnit(Term term) => term.Text.Length > 4 && Units.IsKnown(term.Text);
}
