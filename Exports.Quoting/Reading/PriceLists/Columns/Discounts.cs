namespace Exports.Quoting.Reading.PriceLists;

/// <summary>A discount must be taken off once: the file's own arithmetic shows whether it already has been.</summary>
internal static class Discounts
{
    private static readonly PriceField[] Fields = [PriceField.Discount, PriceField.DiscountAmount];

    /// <summary>The one of these prices that is another of them less a discount.</summary>
    public static PriceColumn? Discounted(PriceLayout layout, List<PriceColumn> prices)
    {
        var discounts = layout
            .Free.Where(column => FieldHeaders.Of(column) is PriceField.Discount or PriceField.DiscountAmount)
            .ToList();
        return prices is [var first, var second]
            ? prices.Find(net =>
                discounts.Exists(discount => Explains(layout, discount, net == first ? second : first, net))
            )
            : null;
    }

    /// <summary>Runs before the other fields are chosen, and takes out the discounts that are not to be applied.</summary>
    public static void Check(PriceLayout layout)
    {
        var price = layout[PriceField.UnitPrice]!;
        var others = layout.Columns.Where(column => column != price && column.HoldsAmounts).ToList();
        var discounts = layout
            .Free.Where(column => FieldHeaders.Of(column) is { } field && Fields.Contains(field) && column.IsNumeric)
            .ToList();
        foreach (var discount in discounts)
        {
            var source = others.Find(other => other != discount && Explains(layout, discount, other, price));
            var result = others.Find(other => other != discount && Explains(layout, discount, price, other));
            if (
                (source ?? result) is { } explained
                && (
                    source is not null
                    || price.IsNamed
                    || PriceChooser.IsCost(layout, explained)
                    || FieldHeaders.Of(explained) == PriceField.SalePrice
                )
            )
            {
                layout.Use(discount, PriceField.Ignored);
                if (
                    explained.Field is null
                    && (source is not null || FieldHeaders.Of(explained) != PriceField.SalePrice)
                )
                {
                    layout.Use(explained, PriceField.Ignored);
                }
            }
            else if (result is { Field: null })
            {
                // The seller's own rounding is kept.
                (price.Field, discount.Field) = (PriceField.Ignored, PriceField.Ignored);
                layout.Use(result, PriceField.UnitPrice);
                price = result;
            }
            else if (MayBeNet(layout, price, others) && !FieldChooser.IsDocumented(price, PriceField.UnitPrice))
            {
                layout.Doubt(discount, row => UnclearColumns.IsSet(row[discount.Index]));
            }
        }
    }

    private static bool MayBeNet(PriceLayout layout, PriceColumn price, List<PriceColumn> others) =>
        (price.Words.Has(PriceWord.Net | PriceWord.Sale) && !price.Words.Has(PriceWord.List))
        || others.Exists(other =>
            other.Words.Has(PriceWord.List | PriceWord.Reference)
            && layout.Share(other, price, (higher, own) => higher > own) > 0.5
        );

    private static bool Explains(PriceLayout layout, PriceColumn discount, PriceColumn before, PriceColumn after)
    {
        bool? Holds(Row row) =>
            (Numeral.Parse(row[discount.Index])?.WithDecimalPoint, before.AmountIn(row), after.AmountIn(row))
                is (> 0 and < 1e9m and var off, > 0 and < 1e15m and var full, > 0 and var net)
                ? net < full
                    && new[] { full * (1 - (off / 100)), full * (1 - off), full - off }.Any(expected =>
                        Math.Abs(expected - net) <= Math.Max(0.011m, full / 100)
                    )
                : null;
        var outcomes = layout.Sample.Select(Holds).OfType<bool>().ToList();
        return outcomes.Count > 0 && outcomes.Count(holds => holds) * 10 >= outcomes.Count * 9;
    }
}
