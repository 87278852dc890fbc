using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>A word of a note, or a known phrase such as "without notice".</summary>
internal sealed partial class Term(string text)
{
    private const int MostWordsInPhrase = 6;

    // Other price phrases, such as "price per", would swallow words that are needed singly.
    private const PriceWord KeptWhole =
        PriceWord.Including | PriceWord.Excluding | PriceWord.Net | PriceWord.Surcharge | PriceWord.Tax;

    private readonly Gloss<PriceWord> priceWords = PriceWords.Of(text);
    private readonly Gloss<NoteWord> noteWords = NoteWords.Of(text);

    public string Text => text;

    public bool IsNumber => char.IsDigit(text[0]);

    public bool IsCapitalised => char.IsUpper(text[0]);

    public bool IsCurrency => PriceHeader.IsCurrency(text);

    /// <summary>"For" is left out: it is far more often just "for".</summary>
    public bool IsPer => text == "/" || (Is(PriceWord.Per) && !text.Equals("for", StringComparison.OrdinalIgnoreCase));

    public bool IsUnit => Units.IsKnown(text) && !ProseWords.Of(text).Is(Prose.UnitLookalike);

    public bool Is(PriceWord meanings) => priceWords.Is(meanings);

    public bool Is(NoteWord meanings) => noteWords.Is(meanings);

    /// <summary>For scripts without spaces, where one term is a whole clause.</summary>
    public bool Has(PriceWord meanings) => priceWords.Has(meanings);

    public static List<Term> Split(string text)
    {
        var words = Word().Matches(text).Select(match => match.Value).ToList();
        var terms = new List<Term>();
        var start = 0;
        while (start < words.Count)
        {
            var length = PhraseLength(words, start);
            terms.Add(new Term(string.Join(' ', words.GetRange(start, length))));
            start += length;
        }

        return terms;
    }

    private static int PhraseLength(List<string> words, int start)
    {
        var available = words.Skip(start).Take(MostWordsInPhrase).TakeWhile(word => char.IsLetterOrDigit(word[0]));
        for (var length = available.Count(); length > 1; length--)
        {
            var phrase = string.Join(' ', words.GetRange(start, length));
            if (NoteWords.Of(phrase).Whole != 0 || PriceWords.Of(phrase).Is(KeptWhole))
            {
                return length;
            }
        }

        return 1;
    }

    [GeneratedRegex(@"\d+([.,]\d+)*|\p{Lu}{0,2}\$|[\p{L}\p{M}][\p{L}\p{M}\d²³]*|[\p{Sc}%/+]")]
    private static partial Regex Word();
}
