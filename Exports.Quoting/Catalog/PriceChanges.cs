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
    public static PriceChanges Between(PriceList before, PriceList after, DateOnly day) =>
        new PriceListComparer(before, after, day).Compare();
}

/// <summary>Holds two lists against each other, SKU by SKU, and keeps only what will be shown.</summary>
file sealed class PriceListComparer(PriceList before, PriceList after, DateOnly day)
{
    private const int Shown = 10;

    // Beyond this a percentage says nothing, and may not fit a decimal.
    private const double LargestRatio = 1e12;

    private readonly SkuTally added = new();
    private readonly SkuTally gone = new();
    private readonly SkuTally unpriced = new();
    private readonly PriorityQueue<PriceMove, double> largestMoves = new();
    private int repriced;

    public PriceChanges Compare()
    {
        foreach (var product in after.Products())
        {
            if (before.Find(product.Sku) is { } earlier)
            {
                Compare(earlier, product);
            }
            else
            {
                added.Add(product.Sku);
            }
        }

        foreach (var product in before.Products())
        {
            if (after.FindSku(product.Sku) is null)
            {
                gone.Add(product.Sku);
            }
        }

        var moves = largestMoves
            .UnorderedItems.OrderByDescending(move => move.Priority)
            .Select(move => move.Element)
            .ToList();
        return new PriceChanges(before.Currency, added.Result, gone.Result, unpriced.Result, repriced, moves);
    }

    private void Compare(Product earlier, Product later)
    {
        var oldPrices = PricesOf(earlier);
        var newPrices = PricesOf(later);
        if (oldPrices.Count > 0 && newPrices.Count == 0)
        {
            unpriced.Add(later.Sku);
            return;
        }

        if (oldPrices.SequenceEqual(newPrices) && earlier.Unit == later.Unit)
        {
            return;
        }

        repriced++;
        if (oldPrices.Count > 0 && oldPrices[0].UnitPrice != newPrices[0].UnitPrice)
        {
            KeepIfLarge(later, oldPrices[0].UnitPrice, newPrices[0].UnitPrice);
        }
    }

    private List<(decimal MinQuantity, decimal UnitPrice)> PricesOf(Product product) =>
        product
            .BreaksOn(day)
            .Where(price => !price.IsOnRequest)
            .Select(price => (price.MinQuantity, price.UnitPrice))
            .ToList();

    private void KeepIfLarge(Product product, decimal oldPrice, decimal newPrice)
    {
        var ratio = (double)newPrice / (double)oldPrice;
        decimal? percent = null;
        if (ratio < LargestRatio)
        {
            percent = decimal.Round((decimal)(ratio - 1) * 100, 1).Trimmed();
        }

        // By ratio, so that a hundredth of the price ranks with a hundred times it.
        var size = Math.Abs(Math.Log(ratio));
        largestMoves.Enqueue(new PriceMove(product.Sku, product.Description, oldPrice, newPrice, percent), size);
        if (largestMoves.Count > Shown)
        {
            largestMoves.Dequeue();
        }
    }

    private sealed class SkuTally
    {
        private readonly List<string> first = [];
        private int count;

        public SomeSkus Result => new(count, first);

        public void Add(string sku)
        {
            count++;
            if (first.Count < Shown)
            {
                first.Add(sku);
            }
        }
    }
}
