using System.Runtime.CompilerServices;
using System.Text;

namespace Exports.Quoting.Words;

/// <summary>The meanings of the known phrases that a text is, starts with and holds.</summary>
internal readonly record struct Gloss<TMeaning>(ulong Whole, ulong AtStart, ulong Anywhere)
    where TMeaning : struct, Enum
{
    /// <summary>Like the others, true for any one of several meanings.</summary>
    public bool Is(TMeaning meanings) => (Whole & Bits(meanings)) != 0;

    public bool StartsWith(TMeaning meanings) => (AtStart & Bits(meanings)) != 0;

    public bool Has(TMeaning meanings) => (Anywhere & Bits(meanings)) != 0;

    public static ulong Bits(TMeaning meanings) => Unsafe.BitCast<TMeaning, ulong>(meanings);
}

/// <summary>Finds one kind of the vocabulary's phrases in a text, in one pass.</summary>
/// <typeparam name="TMeaning">Flags over ulong, named as the vocabulary's keys are.</typeparam>
internal sealed class Glossary<TMeaning>
    where TMeaning : struct, Enum
{
    // A phrase's first words are here too, with no meaning, so that a search knows when to stop.
    private readonly Dictionary<string, ulong> phrases = [];
    private readonly Dictionary<string, ulong>.AlternateLookup<ReadOnlySpan<char>> bySpan;

    // Scripts that put no space between words are matched anywhere.
    private readonly List<(string Phrase, ulong Meanings)> unspaced = [];

    public Glossary(string kind)
    {
        foreach (var (meaning, phrase) in Vocabulary.Of(kind))
        {
            var words = CellText.Words(phrase);
            var bits = Gloss<TMeaning>.Bits(Enum.Parse<TMeaning>(meaning, ignoreCase: true));
            phrases[words] = phrases.GetValueOrDefault(words) | bits;
            for (var space = words.IndexOf(' '); space > 0; space = words.IndexOf(' ', space + 1))
            {
                phrases.TryAdd(words[..space], 0);
            }

            if (words[0] >= '\u0E00')
            {
                unspaced.Add((words, bits));
            }
        }

        bySpan = phrases.GetAlternateLookup<ReadOnlySpan<char>>();
    }

    public Gloss<TMeaning> Read(string text) => text.Length == 0 ? default : ReadWords(CellText.Words(text));

    /// <param name="words">As <see cref="CellText.Words"/> gives them.</param>
    public Gloss<TMeaning> ReadWords(string words)
    {
        var atStart = 0UL;
        var anywhere = 0UL;
        foreach (var word in words.AsSpan().Split(' '))
        {
            anywhere |= PhrasesAt(words.AsSpan(word.Start));
            atStart = word.Start.Value == 0 ? anywhere : atStart;
        }

        if (!Ascii.IsValid(words))
        {
            foreach (var (phrase, meanings) in unspaced)
            {
                anywhere |= words.Contains(phrase, StringComparison.Ordinal) ? meanings : 0;
                atStart |= words.StartsWith(phrase, StringComparison.Ordinal) ? meanings : 0;
            }
        }

        return new(phrases.GetValueOrDefault(words), atStart, anywhere);
    }

    private ulong PhrasesAt(ReadOnlySpan<char> words)
    {
        var found = 0UL;
        foreach (var word in words.Split(' '))
        {
            if (!bySpan.TryGetValue(words[..word.End], out var meanings))
            {
                break;
            }

            found |= meanings;
        }

        return found;
    }
}
