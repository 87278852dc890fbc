using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.Frame;

/// <summary>A sentence, a cell or a line, and what in it is not known to be harmless.</summary>
internal sealed partial class Sentence
{
    // Nothing longer is harmless, and judging it would take long.
    private const int MaxLength = 2000;

    public Sentence(string text)
    {
        Text = text;
        var terms = Term.In(Wording.Shorten(text, MaxLength));
        Reading = new SentenceReading(terms, HarmlessWords.Languages[0]);
        foreach (var language in HarmlessWords.Languages.Skip(1))
        {
            if (Reading.Unexplained.Count == 0)
            {
                break;
            }

            var other = new SentenceReading(terms, language);
            if (other.Unexplained.Count < Reading.Unexplained.Count)
            {
                Reading = other;
            }
        }
    }

    public string Text { get; }

    /// <summary>In the language that explains most of it.</summary>
    public SentenceReading Reading { get; }

    public IReadOnlyList<Term> Unexplained => Reading.Unexplained;

    public bool IsHarmless => Unexplained.Count == 0 && Text.Length <= MaxLength;

    /// <summary>It has a word that negates, chooses or counts, or one of returns or past deliveries.</summary>
    public bool HasTellingWord => Unexplained.Any(IsTelling);

    public bool EndsAsSentence => Text.EndsWith('.') || Text.EndsWith('!') || Text.EndsWith('?');

    public static List<Sentence> In(string text) =>
        Boundary()
            .Split(text)
            .Select(part => part.Trim())
            .Where(part => part.Any(char.IsLetterOrDigit))
            .Select(part => new Sentence(part))
            .ToList();

    public static bool IsTelling(Term term)
    {
        // An initial, or "No." before a number, is no word.
        var isAbbreviation = term.MayBeName && term.Text.Length <= 2 && !term.Text.Any(letter => letter > '\u2FFF');
        var kind = HarmlessWords.AnyLanguage.KindOf(term.Folded);
        return !isAbbreviation && (kind & (WordKind.Telling | WordKind.TellingStem)) != 0;
    }

    /// <summary>How many of its words are those of a banner, a legal footer or standard terms.</summary>
    public int LegalWords() =>
        Reading.Terms.Count(term => HarmlessWords.AnyLanguage.KindOf(term.Folded).HasFlag(WordKind.Legal));

    // A full stop after a short word is taken for an abbreviation's, as in "Tel. 12" and "i. A. Kim".
    [GeneratedRegex(
        @"(?<=(\p{L}{5}|\b\p{Ll}{3,4}|[0-9]{3}|\))\.|[!?。])\s+(?=[\p{Lu}¿¡])|(?<=。)|\s[|/•·]\s",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Boundary();
}
