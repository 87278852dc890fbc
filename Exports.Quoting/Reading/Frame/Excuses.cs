namespace Exports.Quoting.Reading.Frame;

/// <summary>What a sentence's place can excuse that its words do not.</summary>
internal static class Excuses
{
    private const int MaxTermsInAName = 14;
    private const int MaxWordsInAJobTitle = 5;
    private const int MinWordsInASentence = 4;

    /// <param name="namesPart">Whether a term is a word of an ordered product's description.</param>
    public static bool Excuse(this Place place, Sentence sentence, Func<Term, bool> namesPart)
    {
        if (sentence.IsHarmless)
        {
            return true;
        }

        if (place == Place.Body || sentence.Unexplained.Any(namesPart) || NamesRowOrFootnote(sentence))
        {
            return false;
        }

        if (place == Place.SmallPrint && sentence.LegalWords() > 0)
        {
            return !CountsSomething(sentence);
        }

        return IsNamesAndNumbers(sentence, mayBeJobTitle: place == Place.Signature);
    }

    private static bool IsNamesAndNumbers(Sentence sentence, bool mayBeJobTitle)
    {
        var terms = sentence.Reading.Terms;
        if (sentence.HasTellingWord || terms.Count > MaxTermsInAName || StartsWithCount(sentence))
        {
            return false;
        }

        // Capitals do not make a sentence a name.
        var isSentence = sentence.EndsAsSentence && terms.Count >= MinWordsInASentence;
        if (isSentence && !sentence.Reading.Has(WordKind.Company | WordKind.Street | WordKind.Label))
        {
            return false;
        }

        // "De", "van" and "la" stand within names.
        var lowerCase = sentence.Unexplained.Count(term =>
            term.Shape == TermShape.Word && !term.MayBeName && term.Text.Length > 3
        );
        var isJobTitle =
            mayBeJobTitle && terms.Count <= MaxWordsInAJobTitle && terms[0].MayBeName && !sentence.EndsAsSentence;
        var hasOnlyParticles = sentence.Unexplained.Count(term => term.Shape == TermShape.Word && !term.MayBeName) <= 2;
        return hasOnlyParticles && lowerCase <= (isJobTitle ? 1 : 0);
    }

    // "5 Grommets" is no address, since no street explains its number.
    private static bool StartsWithCount(Sentence sentence)
    {
        var terms = sentence.Reading.Terms;
        var isShortNumber = terms[0].Shape == TermShape.Number && terms[0].Text.Length < 4;
        return isShortNumber
            && terms.Count > 1
            && terms[1].Shape == TermShape.Word
            && sentence.Unexplained[0] == terms[0];
    }

    // Laws and clauses have numbers too, but those are long or have a sign in them.
    private static bool CountsSomething(Sentence sentence)
    {
        var terms = sentence.Reading.Terms;
        return terms
            .Skip(1)
            .Any(term => term.Shape == TermShape.Number && term.Text.Length < 4 && sentence.Unexplained.Contains(term));
    }

    private static bool NamesRowOrFootnote(Sentence sentence)
    {
        var isFootnote = sentence.Text.StartsWith('*') && !sentence.Text.EndsWith('*');
        var terms = sentence.Reading.Terms;
        var namesRow = terms
            .Zip(terms.Skip(1))
            .Any(pair =>
                pair.Second.Shape == TermShape.Number && pair.Second.Text.Length < 4 && IsWordForRow(pair.First)
            );
        return isFootnote || namesRow;
    }

    private static bool IsWordForRow(Term term) =>
        term.Text.Length > 2 && HeaderWords.Of(term.Text).Is(HeaderWord.LineNumber | HeaderWord.Item);
}
