namespace Exports.Quoting.Pricing;

/// <summary>Gives a quote's unpriced rows their candidates: by spelling, and else by their words.</summary>
internal sealed class Suggester(IPriceSource prices)
{
    // A search by words passes every product.
    private int searchesLeft = 50;

    public UnpricedRows For(UnpricedRows entry) =>
        entry switch
        {
            { Suggestions.Count: > 0 } => entry,
            { Reason: UnpricedReason.UnknownSku } => entry with
            {
                Suggestions = prices.Suggest(entry.Sku) is [_, ..] near ? near : ByWords(entry),
            },
            { Reason: UnpricedReason.MissingSku } => entry with { Suggestions = ByWords(entry) },

            // The digits that survived, without the last one, which was rounded.
            { Reason: UnpricedReason.DamagedSku }
                when entry.Sku.IndexOf("E+", StringComparison.OrdinalIgnoreCase) is > 1 and var exponent => entry with
            {
                Suggestions = prices.Suggest(entry.Sku[..(exponent - 1)]),
            },
            _ => entry,
        };

    private IReadOnlyList<string> ByWords(UnpricedRows entry)
    {
        var isWords =
            entry.Sku.Contains(' ', StringComparison.Ordinal) || (entry.Sku.Length > 2 && entry.Sku.All(char.IsLetter));
        return (entry.Description ?? (isWords ? entry.Sku : null)) is { } text && searchesLeft-- > 0
            ? prices.SuggestFor(text)
            : [];
    }
}
