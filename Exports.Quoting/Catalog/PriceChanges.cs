namespace Exports.Quoting.Pricing;

/// <param name="Before">The price of the lowest break.</param>
/// <param name="Percent">Null for a move from zero.</param>
public sealed record PriceMove(string Sku, string Description, decimal Before, decimal After, decimal? Percent);

/// <summary>How many SKUs, and the first few of them.</summary>
public sealed record SomeSkus(int Count, IReadOnlyList<string> Skus);

/// <summary>What would change on one day if one list took another's place.</summary>
/// <param name="Unpriced">Still listed, and no longer with a price.</param>
/// <param name="Repriced">The SKUs of which any break, or the unit, differs.</param>
public sealed record PriceChanges(
    string CurrencyBefore,
    SomeSkus Added,
    SomeSkus Gone,
    SomeSkus Unpriced,
    int Repriced,
    IReadOnlyList<PriceMove> LargestMoves
)
{
    private const int Shown = 10;

    public static PriceChanges Between(PriceList before, PriceList after, DateOnly day)
    {
        var (added, gone, unpriced, repriced) = (new Tally(), new Tally(), new Tally(), 0);
        var largest = new PriorityQueue<PriceMove, double>();
        foreach (var product in after.Products())
        {
            if (before.Find(product.Sku) is not { } earlier)
            {
                added.Add(product.Sku);
                continue;
            }

            var (was, now) = (Ladder(earlier, day), Ladder(product, day));
            if (was.Count > 0 && now.Count == 0)
            {
                unpriced.Add(product.Sku);
            }
            else if (!was.SequenceEqual(now) || earlier.Unit != product.Unit)
            {
                repriced++;
                KeepIfLarge(largest, product, was, now);
            }
        }

        foreach (var product in before.Products().Where(product => after.FindSku(product.Sku) is null))
        {
            gone.Add(product.Sku);
        }

        var moves = largest.UnorderedItems.OrderByDescending(move => move.Priority).Select(move => move.Element);
        return new(before.Currency, added.Result, gone.Result, unpriced.Result, repriced, [.. moves]);
    }

    private static List<(decimal From, decimal Price)> Ladder(Product product, DateOnly day) =>
        [
            .. product
                .BreaksOn(day)
                .Where(price => !price.IsOnRequest)
                .Select(price => (price.MinQuantity, price.UnitPrice)),
        ];

    // By ratio, so that a hundredth of the price ranks with a hundred times it.
    private static void KeepIfLarge(
        PriorityQueue<PriceMove, double> largest,
        Product product,
        List<(decimal From, decimal Price)> was,
        List<(decimal From, decimal Price)> now
    )
    {
        if (was is not [var (_, before), ..] || now is not [var (_, after), ..] || before == after)
        {
            return;
        }

        var ratio = (double)after / (double)before;
        decimal? percent = ratio < 1e12 ? decimal.Round((decimal)(ratio - 1) * 100, 1).Trimmed() : null;
        largest.Enqueue(
            new PriceMove(product.Sku, product.Description, before, after, percent),
            Math.Abs(Math.Log(ratio))
        );
        if (largest.Count > Shown)
        {
            largest.Dequeue();
        }
    }

    private sealed class Tally
    {
        private readonly List<string> first = [];
        private int count;

        public SomeSkus Result => new(count, first);

        public void Add(string sku)
        {
            if (++count <= Shown)
            {
                first.Add(sku);
            }
        }
    }
}
