using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Cuts a note into sentences and clauses, without the parts that are harmless by their shape.</summary>
internal static partial class NoteShapes
{
    public static string[] Sentences(string note) => SentenceEnd().Split(note);

    public static List<List<Term>> Clauses(string sentence)
    {
        var text = Link().Replace(sentence, " ");
        text = NumericDate().Replace(text, " ");
        text = DateWithWord().Replace(text, match => IsMonth(match.Groups["month"].Value) ? " " : match.Value);
        text = Reference().Replace(text, " ");
        text = Proportion().Replace(text, " ");
        text = PriceScale.SpellOut(text);
        return ClauseEnd().Split(text).Select(Term.Split).Where(clause => clause.Count > 0).ToList();
    }

    public static bool IsMonth(string word) => DateSpelling.Parse($"1 {word} 2000") is not null;

    [GeneratedRegex(@"(?<=\p{L}{5}|[0-9]|VAT|Ltd|EUR|USD|GBP)[.!] (?=\p{Lu}\p{Ll})(?!MwSt|Mwst|Ust|Mehrwert|Umsatz)")]
    private static partial Regex SentenceEnd();

    [GeneratedRegex(@"[;:()\[\]|•·–—]|,(?![0-9])|(?<![0-9]),| - ")]
    private static partial Regex ClauseEnd();

    [GeneratedRegex(@"(https?://|www\.)\S+|\S+@\S+\.\S+|\b[\w-]+\.(com|net|org|example|co\.uk|de|fr|eu)\b")]
    private static partial Regex Link();

    [GeneratedRegex(@"\b(\d{1,4}[./-]\d{1,2}[./-]\d{2,4}|\d{1,2}[./]20\d\d|20\d\d[/-]\d{2,4}|\d{1,2}:\d\d(:\d\d)?)\b")]
    private static partial Regex NumericDate();

    [GeneratedRegex(
        @"\b\d{1,2}(st|nd|rd|th|er|\.)? (de )?(?<month>\p{L}{3,})\b|\b(?<month>\p{L}{3,})\.? \d{1,2}(st|nd|rd|th)?\b(?![.,]\d| ?%)"
    )]
    private static partial Regex DateWithWord();

    // A year, a page, a version, or a telephone, tax or bank number. None of them stands beside a currency sign.
    [GeneratedRegex(
        """
            (?<![\p{Sc}\d.,]|\p{Sc}\ )
            ( \b(Q[1-4]\ )?(19|20)\d\d\b
            | \b(page|seite|p[aá]gina|strona|sida)\ \d+(\ ?(/|\p{L}{1,3})\ ?\d+)?
            | \b(v|version|rev|revision|issue|edition|no|nr)\.?:?\ ?\d+(\.\d+)*
            | (\+|\b[A-Z]{2}\ ?)?\(?\d([ ()/-]{0,2}\d){6,}
            )
            (?![.,]?\d|\ ?[\p{Sc}%])
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Reference();

    // "100% cotton" and "40% vol" describe goods.
    [GeneratedRegex(@"\b100 ?%(?= \p{L})|\d+([.,]\d+)? ?% ?(vol|abv|alc|fat|fett)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Proportion();
}
