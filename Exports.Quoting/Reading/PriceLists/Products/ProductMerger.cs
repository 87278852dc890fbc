using Exports.Quoting.Pricing;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Makes one product of a SKU's rows, and finds rows that contradict each other.</summary>
/// <param name="isZeroAGuess">The seller did not say what a zero means, so a quote that meets one has a doubt.</param>
internal sealed class ProductMerger(PriceListFaults faults, ZeroMeaning zeroMeans, bool isZeroAGuess)
{
    private const int MostBreaks = 1000;

    /// <summary>As a SKU's only row, it is the product.</summary>
    public static bool IsComplete(Product row) =>
        !row.HasUnexplainedZero && row.Breaks.Count == 1 && !row.Breaks[0].IsOnRequest;

    public Product Merge(List<PriceRow> rows)
    {
        var first = rows[0].Product;
        if (rows.Count == 1 && IsComplete(first))
        {
            return first;
        }

        var breaks = WithTaxRate(rows, WithStarts(DistinctBreaks(rows)));
        if (breaks.TrueForAll(price => price.IsOnRequest || price.IsSale))
        {
            breaks.Clear();
        }

        CheckUnits(rows);

        // People fill in a SKU's description, unit and tax rate once, and leave them empty on its other breaks.
        var products = rows.ConvertAll(row => row.Product);
        var description = products.Find(product => product.Description.Length > 0)?.Description ?? "";
        var unit = products.Find(product => product.Unit is not null)?.Unit;
        return new Product(first.Sku, description, unit, breaks)
        {
            Stock = products.Find(product => product.Stock is not null)?.Stock,
            LeadTimeDays = products.Max(product => product.LeadTimeDays),
            Caveat = products.Find(product => product.Caveat is not null)?.Caveat,
            HasUnexplainedZero = isZeroAGuess && products.Exists(product => product.HasUnexplainedZero),
        };
    }

    // Breaks that give only their end, "up to 25" and "up to 100", start where the one before ends.
    private static List<PriceBreak> WithStarts(List<PriceBreak> breaks) =>
        breaks.ConvertAll(price => price.MinQuantity == 0 ? WithStart(price, breaks) : price);

    private static PriceBreak WithStart(PriceBreak price, List<PriceBreak> breaks)
    {
        var ownEnd = price.MaxQuantity ?? decimal.MaxValue;
        var endBefore = breaks
            .Where(other => other.MinQuantity == 0 && other.MaxQuantity < ownEnd && HoldAtSameTime(other, price))
            .Max(other => other.MaxQuantity);
        return endBefore is null ? price : price with { MinQuantity = endBefore.Value + 1 };
    }

    private static bool HoldAtSameTime(PriceBreak left, PriceBreak right) =>
        left.ValidFrom == right.ValidFrom && left.ValidTo == right.ValidTo && left.IsSale == right.IsSale;

    private List<PriceBreak> DistinctBreaks(List<PriceRow> rows)
    {
        var kept = new OrderedDictionary<BreakKey, BreakInRow>();
        foreach (var row in rows.Where(row => !row.IsFaulty))
        {
            foreach (var price in BreaksOf(row.Product))
            {
                if (kept.Count >= MostBreaks)
                {
                    faults.Add(row.Number, $"{Wording.Quoted(row.Product.Sku)} has more than {MostBreaks} prices");
                    return PricesOf(kept);
                }

                Keep(kept, price, row);
            }
        }

        return PricesOf(kept);
    }

    private static List<PriceBreak> PricesOf(OrderedDictionary<BreakKey, BreakInRow> kept) =>
        kept.Values.Select(entry => entry.Price).ToList();

    private void Keep(OrderedDictionary<BreakKey, BreakInRow> kept, PriceBreak price, PriceRow row)
    {
        var key = BreakKey.Of(price);
        if (!kept.TryGetValue(key, out var earlier) || earlier.Price.IsOnRequest)
        {
            kept[key] = new BreakInRow(price, row.Number);
        }
        else if (!price.IsOnRequest && earlier.Price != price)
        {
            var what =
                $"{faults.Name(earlier.Row)} prices {Wording.Quoted(row.Product.Sku)} differently for the same quantity and dates";
            var need = faults.AreOnOneSheet(earlier.Row, row.Number) ? null : "sheet";
            faults.Add(row.Number, what, need);
        }
    }

    private IReadOnlyList<PriceBreak> BreaksOf(Product row)
    {
        if (!row.HasUnexplainedZero || zeroMeans != ZeroMeaning.NoPrice || row.Breaks.Count == 0)
        {
            return row.Breaks;
        }

        var breaks = row.Breaks.ToList();
        breaks[0] = breaks[0] with { IsOnRequest = true };
        return breaks;
    }

    private List<PriceBreak> WithTaxRate(List<PriceRow> rows, List<PriceBreak> breaks)
    {
        var rates = breaks.Select(price => price.TaxRate).Where(rate => rate is not null).Distinct().ToList();
        if (rates.Count > 1 && rows.Find(LacksTaxRate) is { } untaxed)
        {
            faults.Add(
                untaxed.Number,
                $"tax_rate is empty, and the other rows of {Wording.Quoted(untaxed.Product.Sku)} disagree on it"
            );
        }

        return breaks.ConvertAll(price => price with { TaxRate = price.TaxRate ?? rates.FirstOrDefault() });
    }

    private static bool LacksTaxRate(PriceRow row) =>
        row.Product.Breaks.Count > 0 && row.Product.Breaks[0] is { TaxRate: null, IsOnRequest: false };

    private void CheckUnits(List<PriceRow> rows)
    {
        var withUnits = rows.FindAll(row => row.Product.Unit is not null);
        foreach (var row in withUnits.Skip(1))
        {
            var first = withUnits[0];
            if (Units.NameOf(row.Product.Unit!) != Units.NameOf(first.Product.Unit!))
            {
                faults.Add(
                    row.Number,
                    $"{faults.Name(first.Number)} sells {Wording.Quoted(row.Product.Sku)} in another unit"
                );
            }
        }
    }

    /// <summary>A SKU has one price for each of these.</summary>
    /// <param name="UpTo">Counts only for a break that gives no start.</param>
    private readonly record struct BreakKey(
        decimal From,
        decimal? UpTo,
        DateOnly? ValidFrom,
        DateOnly? ValidTo,
        bool IsSale
    )
    {
        public static BreakKey Of(PriceBreak price)
        {
            var upTo = price.MinQuantity == 0 ? price.MaxQuantity : null;
            return new BreakKey(price.MinQuantity, upTo, price.ValidFrom, price.ValidTo, price.IsSale);
        }
    }

    private readonly record struct BreakInRow(PriceBreak Price, int Row);
}
