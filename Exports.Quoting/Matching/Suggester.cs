using Exports.Quoting.Pricing;

namespace Exports.Quoting.Matching;

/// <summary>Proposes products for a quote's unpriced rows: by spelling, and else by their words. It never prices one.</summary>
internal sealed class Suggester(IPriceSource prices)
{
    // A search by words passes every product.
    private const int MaxSearchesByWords = 50;

    private int searchesByWords;

    public IReadOnlyList<string> SuggestFor(UnpricedRows entry) =>
        entry.Reason switch
        {
            UnpricedReason.UnknownSku => BySpellingOrWords(entry),
            UnpricedReason.MissingSku => ByWords(entry),
            UnpricedReason.DamagedSku => BySurvivingDigits(entry.Sku),
            _ => [],
        };

    private static bool IsWords(string text) =>
        text.Contains(' ', StringComparison.Ordinal) || (text.Length > 2 && text.All(char.IsLetter));

    private IReadOnlyList<string> BySpellingOrWords(UnpricedRows entry)
    {
        var similar = prices.Suggest(entry.Sku);
        return similar.Count > 0 ? similar : ByWords(entry);
    }

    private IReadOnlyList<string> ByWords(UnpricedRows entry)
    {
        var words = entry.Description;
        if (words is null && IsWords(entry.Sku))
        {
            words = entry.Sku;
        }

        if (words is null || searchesByWords >= MaxSearchesByWords)
        {
            return [];
        }

        searchesByWords++;
        return prices.SuggestFor(words);
    }

    // Of 7.44771E+11, without the last digit, which was rounded.
    private IReadOnlyList<string> BySurvivingDigits(string sku)
    {
        var exponent = sku.IndexOf("E+", StringComparison.OrdinalIgnoreCase);
        return exponent > 1 ? prices.Suggest(sku[..(exponent - 1)]) : [];
    }
}
