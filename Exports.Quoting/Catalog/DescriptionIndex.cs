using System.Text.RegularExpressions;

namespace Exports.Quoting.Pricing;

/// <summary>
/// Finds products by the beginnings of the words in their SKU and description. Each has a 64-bit signature of its words,
/// so a search reads twelve bytes a product, and then the text of only the likely ones.
/// </summary>
internal sealed partial class DescriptionIndex
{
    private const int MaxWords = 8;
    private const int EnoughMatches = 300;
    private const int MaxProductsRead = 100_000;

    // More words found, then more of them whole, then a shorter description.
    private const int ScoreForAWord = 1000;
    private const int ScoreForAWholeWord = 100;

    private readonly byte[] bytes;
    private readonly int[] offsets;
    private readonly ulong[] signatures;

    /// <param name="offsets">Of each product in <paramref name="bytes"/>.</param>
    public DescriptionIndex(byte[] bytes, int[] offsets)
    {
        this.bytes = bytes;
        this.offsets = offsets;
        signatures = new ulong[offsets.Length];
        for (var product = 0; product < offsets.Length; product++)
        {
            var text = TextOf(product);
            foreach (var word in Word().EnumerateMatches(text))
            {
                signatures[product] |= SignatureOf(text.AsSpan(word.Index, word.Length));
            }
        }
    }

    /// <param name="needsEveryWord">Otherwise more than half will do.</param>
    public List<(string Sku, int Score)> Find(string text, bool needsEveryWord)
    {
        var words = Word()
            .Matches(text.ToUpperInvariant())
            .Select(word => Singular(word.Value))
            .Distinct()
            .Take(MaxWords)
            .ToArray();
        var matches = new List<(string Sku, int Score)>();
        if (words.Length == 0)
        {
            return matches;
        }

        var needed = needsEveryWord ? words.Length : (words.Length / 2) + 1;
        foreach (var product in Candidates(words, needed).Take(MaxProductsRead))
        {
            if (Score(TextOf(product), words, needed) is { } score)
            {
                matches.Add((SkuOf(product), score));
            }

            if (matches.Count == EnoughMatches)
            {
                break;
            }
        }

        return matches;
    }

    private static string Singular(string word)
    {
        var isPlural = word.Length > 3 && word[^1] == 'S' && word[^2] != 'S';
        return isPlural ? word[..^1] : word;
    }

    // One bit for its first two letters, and one for its first four. A word of one letter is left to the score.
    private static ulong SignatureOf(ReadOnlySpan<char> word)
    {
        var signature = 0UL;
        if (word.Length >= 2)
        {
            signature |= BitFor(word[..2]);
        }

        if (word.Length >= 4)
        {
            signature |= BitFor(word[..4]);
        }

        return signature;
    }

    // A multiplicative hash, whose top six bits choose one of 64.
    private static ulong BitFor(ReadOnlySpan<char> letters)
    {
        var hash = 0u;
        foreach (var letter in letters)
        {
            hash = (hash + letter) * 2654435761;
        }

        return 1UL << (int)(hash >> 26);
    }

    /// <summary>Null where the text has too few of the words.</summary>
    private static int? Score(string text, string[] words, int needed)
    {
        Span<bool> isFound = stackalloc bool[words.Length];
        Span<bool> isWhole = stackalloc bool[words.Length];

        // Someone who needs every word is still typing, and "M6" may become "M60".
        var numbersAreComplete = needed < words.Length;
        var wordsInText = 0;
        foreach (var match in Word().EnumerateMatches(text))
        {
            var own = text.AsSpan(match.Index, match.Length);
            wordsInText++;
            for (var index = 0; index < words.Length; index++)
            {
                isFound[index] |= Begins(words[index], own, numbersAreComplete);
                isWhole[index] |= own.SequenceEqual(words[index]);
            }
        }

        var found = isFound.Count(true);
        if (found < needed)
        {
            return null;
        }

        var lengthPenalty = Math.Min(wordsInText, ScoreForAWholeWord - 1);
        return (ScoreForAWord * found) + (ScoreForAWholeWord * isWhole.Count(true)) - lengthPenalty;
    }

    // Where numbers are complete, "M6" begins "M6X10", but not "M60".
    private static bool Begins(string word, ReadOnlySpan<char> longer, bool numbersAreComplete)
    {
        if (!longer.StartsWith(word, StringComparison.Ordinal))
        {
            return false;
        }

        var cutsNumber =
            longer.Length > word.Length && char.IsAsciiDigit(word[^1]) && char.IsAsciiDigit(longer[word.Length]);
        return !(numbersAreComplete && cutsNumber);
    }

    [GeneratedRegex(@"[\p{L}\p{N}]+")]
    private static partial Regex Word();

    /// <summary>The products whose signatures may hold enough of the words, those with the most first.</summary>
    private IEnumerable<int> Candidates(string[] words, int needed)
    {
        var wanted = Array.ConvertAll(words, word => SignatureOf(word));
        var byHits = Enumerable.Range(0, words.Length + 1).Select(_ => new List<int>()).ToArray();
        for (var product = 0; product < signatures.Length; product++)
        {
            var hits = 0;
            foreach (var bits in wanted)
            {
                if ((signatures[product] & bits) == bits)
                {
                    hits++;
                }
            }

            if (hits >= needed && byHits[hits].Count < MaxProductsRead)
            {
                byHits[hits].Add(product);
            }
        }

        return Enumerable.Reverse(byHits).SelectMany(products => products);
    }

    private string SkuOf(int product) => new StoredReader(bytes, offsets[product]).ReadString();

    private string TextOf(int product)
    {
        var reader = new StoredReader(bytes, offsets[product]);
        var sku = reader.ReadString();
        var description = reader.ReadString();
        return $"{sku} {description}".ToUpperInvariant();
    }
}
