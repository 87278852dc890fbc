using System.Text.RegularExpressions;
using Exports.Quoting.Matching;
using Exports.Quoting.Pricing;

namespace Exports.Quoting.Reading.Text;

/// <summary>A known SKU within a longer text.</summary>
internal readonly record struct Mention(int Start, int End, string Sku);

/// <summary>The seller's SKUs, as far as reading needs them.</summary>
/// <param name="prices">Null when prices are remote, and no SKU is known.</param>
internal sealed partial class KnownSkus(PriceBook? prices, Matcher matcher)
{
    private const int MostPiecesInASku = 12;
    private const int ShortestSkuBeforeACount = 5;
    private const int MostWordsRemembered = 20_000;

    // Descriptions repeat their words, and few of them start a SKU.
    private readonly HashSet<string> startNoSku = [];

    public Matcher Matcher => matcher;

    public bool CanCheck => prices is not null;

    /// <summary>A number as short as this, or an everyday word, matches some SKU by accident.</summary>
    public static bool IsTelltale(string text)
    {
        if (text.All(char.IsLetter))
        {
            return text.Length >= 4 && !text.Any(char.IsLower);
        }

        var shortest = text.Any(char.IsLetter) ? 3 : 4;
        return text.Length >= shortest;
    }

    /// <summary>Letters and digits run together, as in "ZZ-9" or "M3x10".</summary>
    public static bool LooksLikeSku(string word) => SkuShape().IsMatch(word);

    public string? FindExact(string text) => matcher.FindExact(text)?.Sku;

    /// <summary>The listed SKU that the whole text is, in any spelling of it or of an alias.</summary>
    public string? Find(string text, bool wasWrapped = false) => matcher.Find(text, wasWrapped)?.Sku;

    public string? Find(Cell cell) => Find(cell.Text, cell.Is(Look.Wrapped));

    public string? UnitOf(string sku) => prices?.Find(sku, default)?.Product.Unit;

    public string? DescriptionOf(string sku) => prices?.Find(sku, default)?.Product.Description;

    public decimal? PriceOf(string sku) =>
        prices?.Find(sku, default)?.Product.Breaks is [var first, ..] ? first.UnitPrice : null;

    /// <summary>The telltale SKUs that stand in the text as words of their own, the longest at each place.</summary>
    public IReadOnlyList<Mention> In(string text)
    {
        if (prices is null || text.Length < 3)
        {
            return [];
        }

        var pieces = new List<(int Start, int End)>();
        foreach (var piece in Piece().EnumerateMatches(text))
        {
            pieces.Add((piece.Index, piece.Index + piece.Length));
        }

        var found = new List<Mention>(0);
        for (var index = 0; index < pieces.Count; index++)
        {
            var piece = pieces[index];
            if (found.Count > 0 && piece.Start < found[^1].End)
            {
                continue;
            }

            if (Longest(text, pieces, index) is { } mention)
            {
                found.Add(mention);
            }
            else
            {
                found.AddRange(Within(text, piece.Start, piece.End));
            }
        }

        return found;
    }

    private Mention? Longest(string text, List<(int Start, int End)> pieces, int first)
    {
        var start = pieces[first].Start;
        Mention? longest = null;
        foreach (var (_, end) in pieces.Skip(first).Take(MostPiecesInASku))
        {
            if (end - start > SkuText.MaxLength || !MayStartSku(text[start..end]))
            {
                break;
            }

            // A SKU may end in a bracket, an inch mark or a dot.
            var withNext = end < text.Length && text[end] != ' ' ? At(text, start, end + 1) : null;
            longest = withNext ?? At(text, start, end) ?? longest;
        }

        return longest;
    }

    private List<Mention> Within(string text, int start, int end)
    {
        var word = text.AsSpan(start..end);
        if (word.ContainsAny('/', '+'))
        {
            return JoinedSkus(text, start, end);
        }

        // "A-100x10" is a count, but "M6x10" a size.
        var times = word.LastIndexOfAny('x', 'X');
        var count = word[(times + 1)..];
        var endsInCount =
            times >= ShortestSkuBeforeACount && !count.IsEmpty && !count.ContainsAnyExceptInRange('0', '9');
        if (endsInCount && At(text, start, start + times) is { } counted)
        {
            return [counted];
        }

        return [];
    }

    // "A-1/B-2" is two SKUs only if both are known, since "A-1/Z" is a variant.
    private List<Mention> JoinedSkus(string text, int start, int end)
    {
        var mentions = new List<Mention>();
        foreach (var part in text.AsSpan(start..end).SplitAny('/', '+'))
        {
            if (At(text, start + part.Start.Value, start + part.End.Value) is not { } mention)
            {
                return [];
            }

            mentions.Add(mention);
        }

        return mentions;
    }

    private Mention? At(string text, int start, int end)
    {
        var word = text[start..end];
        return IsTelltale(word) && Find(word) is { } sku ? new Mention(start, end, sku) : null;
    }

    private bool MayStartSku(string text)
    {
        if (startNoSku.Contains(text))
        {
            return false;
        }

        var may = matcher.MayStartSku(text);
        if (!may && startNoSku.Count < MostWordsRemembered)
        {
            startNoSku.Add(text);
        }

        return may;
    }

    // A count that touches its SKU, as in "10xA-1"; a run of a script without spaces; or a word with the punctuation inside it.
    [GeneratedRegex(
        @"[0-9]+[xX](?=[\p{L}0-9])|[\u3040-\u9FFF\uAC00-\uD7AF]+|[\w-[\u3040-\u9FFF\uAC00-\uD7AF]]([\w-[\u3040-\u9FFF\uAC00-\uD7AF]]|[\p{Pd}\u2212./+#]{1,3}(?=\w))*\+?"
    )]
    private static partial Regex Piece();

    [GeneratedRegex(@"^(?=.*[0-9])(?=.*[\p{Lu}_-]|[0-9]{5,}$)[\p{L}0-9][\w./+#-]{3,39}$")]
    private static partial Regex SkuShape();
}
