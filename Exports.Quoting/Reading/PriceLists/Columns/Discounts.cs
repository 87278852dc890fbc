namespace Exports.Quoting.Reading.PriceLists;

/// <summary>A discount must be taken off once: the file's own arithmetic shows whether it already has been.</summary>
internal static class Discounts
{
    private const decimal LargestDiscount = 1e9m;

    // A seller's net price may be rounded by a cent, or by one percent of the full price.
    private const decimal Cent = 0.011m;

    /// <summary>Of two prices, the one that is the other less a discount. Null where neither is.</summary>
    public static PriceColumn? Discounted(PriceLayout layout, PriceColumn first, PriceColumn second)
    {
        var discounts = layout.Free.Where(IsDiscount).ToList();
        if (discounts.Exists(discount => LeadsTo(layout, second, discount, first)))
        {
            return first;
        }

        return discounts.Exists(discount => LeadsTo(layout, first, discount, second)) ? second : null;
    }

    /// <summary>Runs before the other fields are chosen, and takes out the discounts that are not to be applied.</summary>
    public static void Check(PriceLayout layout)
    {
        var others = layout.Columns.Where(column => column != layout.Price && column.HoldsAmounts).ToList();
        foreach (var discount in layout.Free.Where(column => IsDiscount(column) && column.HoldsDiscounts).ToList())
        {
            Check(layout, discount, others);
        }
    }

    private static void Check(PriceLayout layout, PriceColumn discount, List<PriceColumn> others)
    {
        var price = layout.Price;
        var fullPrice = others.Find(other => other != discount && LeadsTo(layout, other, discount, price));
        if (fullPrice is not null)
        {
            layout.Use(discount, PriceField.Ignored);
            layout.Use(fullPrice, PriceField.Ignored);
            return;
        }

        var netPrice = others.Find(other => other != discount && LeadsTo(layout, price, discount, other));
        if (netPrice is not null && FieldHeaders.Of(netPrice) == PriceField.SalePrice)
        {
            layout.Use(discount, PriceField.Ignored);
        }
        else if (netPrice is not null && (price.IsNamed || PriceChooser.IsCost(layout, netPrice)))
        {
            layout.Use(discount, PriceField.Ignored);
            layout.Use(netPrice, PriceField.Ignored);
        }
        else if (netPrice is { Field: null })
        {
            // The seller's own rounding is kept.
            price.Field = PriceField.Ignored;
            discount.Field = PriceField.Ignored;
            layout.Use(netPrice, PriceField.UnitPrice);
        }
        else if (MayBeNet(layout, others) && !price.IsDocumentedAs(PriceField.UnitPrice))
        {
            layout.Doubt(discount, discount.IsSetIn);
        }
    }

    private static bool IsDiscount(PriceColumn column) =>
        FieldHeaders.Of(column) is PriceField.Discount or PriceField.DiscountAmount;

    private static bool MayBeNet(PriceLayout layout, List<PriceColumn> others)
    {
        var price = layout.Price;
        if (price.Words.Has(PriceWord.Net | PriceWord.Sale) && !price.Words.Has(PriceWord.List))
        {
            return true;
        }

        var listPrices = others.Where(other => other.Words.Has(PriceWord.List | PriceWord.Reference));
        return listPrices.Any(listPrice => layout.Share(listPrice, price, (higher, own) => higher > own) > 0.5);
    }

    /// <summary>In nine rows of ten, the full price less the discount is the net price.</summary>
    private static bool LeadsTo(PriceLayout layout, PriceColumn fullPrice, PriceColumn discount, PriceColumn netPrice)
    {
        var compared = 0;
        var fitting = 0;
        foreach (var row in layout.Sample)
        {
            var cell = row[discount.Index];
            var off = DiscountChain.Parse(cell.Text) ?? Numeral.Parse(cell)?.WithDecimalPoint ?? 0;
            var full = fullPrice.PositiveAmountIn(row);
            var net = netPrice.PositiveAmountIn(row);
            if (off is > 0 and < LargestDiscount && full is not null && net is not null)
            {
                compared++;
                fitting += Fits(full.Value, off, net.Value) ? 1 : 0;
            }
        }

        return compared > 0 && fitting * 10 >= compared * 9;
    }

    private static bool Fits(decimal full, decimal off, decimal net)
    {
        var asPercentage = full * (1 - (off / 100));
        var asFraction = full * (1 - off);
        var asAmount = full - off;
        bool IsNet(decimal expected) => Math.Abs(expected - net) <= Math.Max(Cent, full / 100);
        return net < full && (IsNet(asPercentage) || IsNet(asFraction) || IsNet(asAmount));
    }
}
