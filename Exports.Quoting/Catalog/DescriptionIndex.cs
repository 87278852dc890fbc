using System.Text.RegularExpressions;

namespace Exports.Quoting.Pricing;

/// <summary>
/// Finds products by the beginnings of the words in their SKU and description. Each has a 64-bit signature of its words, so a search
/// reads twelve bytes a product and then only the likely ones.
/// </summary>
internal sealed partial class DescriptionIndex
{
    private const int MostWords = 8;
    private const int EnoughMatches = 300;
    private const int MostRead = 100_000;

    private readonly byte[] bytes;
    private readonly int[] offsets;
    private readonly ulong[] signatures;

    public DescriptionIndex(byte[] bytes, int[] offsets)
    {
        (this.bytes, this.offsets, signatures) = (bytes, offsets, new ulong[offsets.Length]);
        for (var place = 0; place < offsets.Length; place++)
        {
            var text = TextAt(place).Text;
            foreach (var word in Word().EnumerateMatches(text))
            {
                signatures[place] |= Signature(text.AsSpan(word.Index, word.Length));
            }
        }
    }

    /// <param name="needsEveryWord">Otherwise more than half will do.</param>
    public List<(string Sku, int Score)> Find(string text, bool needsEveryWord)
    {
        string[] words =
        [
            .. Word().Matches(text.ToUpperInvariant()).Select(word => Singular(word.Value)).Distinct().Take(MostWords),
        ];
        var (needed, matches, read) = (
            needsEveryWord ? words.Length : (words.Length / 2) + 1,
            new List<(string Sku, int Score)>(),
            0
        );
        var candidates = Candidates([.. words.Select(word => Signature(word))], needed);
        for (var hits = words.Length; hits >= Math.Max(1, needed) && matches.Count < EnoughMatches; hits--)
        {
            foreach (var place in candidates[hits].TakeWhile(_ => matches.Count < EnoughMatches && read++ < MostRead))
            {
                var (sku, described) = TextAt(place);
                matches.AddRange(Score(described, words, needed) is { } score ? [(sku, score)] : []);
            }
        }

        return matches;
    }

    private static string Singular(string word) => word is [_, _, _, .., 'S'] && word[^2] != 'S' ? word[..^1] : word;

    // A word of one letter is left to the closer look.
    private static ulong Signature(ReadOnlySpan<char> word) =>
        (word.Length < 2 ? 0 : Bit(word[..2])) | (word.Length < 4 ? 0 : Bit(word[..4]));

    private static ulong Bit(ReadOnlySpan<char> start)
    {
        var hash = 0u;
        foreach (var character in start)
        {
            hash = (hash + character) * 2654435761;
        }

        return 1UL << (int)(hash >> 26);
    }

    // More words found, then more of them whole, then a shorter description. "M6" begins "M6X10", but not "M60".
    private static int? Score(string text, string[] words, int needed)
    {
        var (found, whole, count) = (0u, 0u, 0);
        foreach (var match in Word().EnumerateMatches(text))
        {
            var own = text.AsSpan(match.Index, match.Length);
            count++;
            for (var place = 0; place < words.Length; place++)
            {
                var word = words[place];
                var isLongerNumber =
                    needed < words.Length
                    && own.Length > word.Length
                    && char.IsAsciiDigit(word[^1])
                    && char.IsAsciiDigit(own[word.Length]);
                found |= own.StartsWith(word, StringComparison.Ordinal) && !isLongerNumber ? 1u << place : 0;
                whole |= own.SequenceEqual(word) ? 1u << place : 0;
            }
        }

        return uint.PopCount(found) >= needed
            ? (int)((1000 * uint.PopCount(found)) + (100 * uint.PopCount(whole))) - Math.Min(count, 99)
            : null;
    }

    // By how many of the words each may have.
    private List<int>[] Candidates(ulong[] wanted, int needed)
    {
        List<int>[] byHits = [.. Enumerable.Range(0, wanted.Length + 1).Select(_ => new List<int>())];
        for (var place = 0; wanted.Length > 0 && place < signatures.Length; place++)
        {
            var hits = 0;
            foreach (var mask in wanted)
            {
                hits += (signatures[place] & mask) == mask ? 1 : 0;
            }

            if (hits >= needed && byHits[hits].Count < MostRead)
            {
                byHits[hits].Add(place);
            }
        }

        return byHits;
    }

    private (string Sku, string Text) TextAt(int place)
    {
        var reader = new StoredReader(bytes, offsets[place]);
        var sku = reader.ReadString();
        return (sku, $"{sku} {reader.ReadString()}".ToUpperInvariant());
    }

    [GeneratedRegex(@"[\p{L}\p{N}]+")]
    private static partial Regex Word();
}
