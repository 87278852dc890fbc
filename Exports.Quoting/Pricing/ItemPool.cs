using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Pricing;

/// <summary>The items that make one line: those for one SKU, on the same terms.</summary>
internal sealed class ItemPool
{
    private ItemPool(Offer? offer, OrderItem first, DateOnly day)
    {
        Terms = first.Terms;
        (Offer, Breaks) = (offer, offer?.Product.BreaksOn(day) ?? []);
        if (Terms?.UnitPrice is { } price)
        {
            // The seller's own price needs no list, but the list's minimum and multiples still hold.
            Offer ??= new(new(first.Sku, first.Description ?? "", null, []), "");
            Breaks =
            [
                .. Breaks
                    .DefaultIfEmpty(new(0, 0))
                    .Select(listed => new PriceBreak(listed.MinQuantity, price, listed.Multiple, listed.TaxRate)),
            ];
        }
    }

    public Offer? Offer { get; }

    public IReadOnlyList<PriceBreak> Breaks { get; }

    public LineTerms? Terms { get; }

    public bool HasOwnPrice => Terms?.UnitPrice is not null;

    public List<OrderItem> Items { get; } = new(1);

    public static Dictionary<(string, LineTerms?), ItemPool>.ValueCollection Of(
        IReadOnlyList<OrderItem> items,
        IPriceSource prices,
        DateOnly day
    )
    {
        var pools = new Dictionary<(string, LineTerms?), ItemPool>(items.Count);
        foreach (var item in items)
        {
            var offer = prices.Find(item.Sku, day);
            var key = (SkuText.Key(offer?.Product.Sku ?? item.Sku), item.Terms);
            if (!pools.TryGetValue(key, out var pool))
            {
                pools[key] = pool = new ItemPool(offer, item, day);
            }

            pool.Items.Add(item);
        }

        return pools.Values;
    }
}
