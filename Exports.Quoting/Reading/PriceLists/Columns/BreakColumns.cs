namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Finds breaks that have a column each: "10+, 100+", or pairs such as "Qty 2, Price 2".</summary>
internal static class BreakColumns
{
    // A list has the odd slip. Where more prices rise than this, the columns are sizes, or totals for so many.
    private const double LeastFalling = 0.8;

    // "Qty 1" to "Qty 4" are levels, not quantities.
    private const int LowestSureQuantity = 5;

    public static void Find(PriceLayout layout)
    {
        if (layout.Breaks.Count > 0)
        {
            return;
        }

        var found = Pairs(layout);
        if (found.Count == 0)
        {
            found = WithQuantityInHeader(layout);
        }

        foreach (var column in found)
        {
            layout.Breaks.Add(column);
            layout.Use(column.Price, PriceField.BreakPrice);
            if (column.Quantity is not null)
            {
                layout.Use(column.Quantity, PriceField.BreakQty);
            }
        }
    }

    private static List<BreakColumn> Pairs(PriceLayout layout)
    {
        var usable = layout
            .Columns.Where(IsUsable)
            .Where(column => column.Header.Label is { IsMarked: false } || IsRepeated(layout, column))
            .ToList();
        var quantities = usable.FindAll(HoldsQuantities);
        var prices = usable.FindAll(column => column.Header.IsPrice && !HoldsQuantities(column));

        // "Qty 2" goes with "Price 2".
        if (quantities.Exists(column => column.Header.Label is not null))
        {
            return quantities.Join(prices, LevelOf, LevelOf, Pair).ToList();
        }

        // "Qty, Price, Qty, Price" go by their order.
        return quantities.Count == prices.Count ? quantities.Zip(prices, Pair).ToList() : [];
    }

    private static decimal? LevelOf(PriceColumn column) => column.Header.Label?.From;

    private static BreakColumn Pair(PriceColumn quantity, PriceColumn price) => new(price, From: 0, Quantity: quantity);

    private static List<BreakColumn> WithQuantityInHeader(PriceLayout layout)
    {
        var columns = layout
            .Columns.Where(column => IsUsable(column) && column.Header.Label is not null && MayHoldPrices(column))
            .ToList();
        if (columns.Exists(column => column.Header.SaysWithTax != true))
        {
            columns.RemoveAll(column => column.Header.SaysWithTax == true);
        }

        var breaks = columns
            .Select(column => new BreakColumn(column, column.Header.Label!.From, column.Header.Label.To))
            .OrderBy(column => column.From)
            .ToList();
        return AreBreaks(layout, breaks) ? breaks : [];
    }

    private static bool AreBreaks(PriceLayout layout, List<BreakColumn> columns)
    {
        if (columns.Count == 0)
        {
            return false;
        }

        var areLevels = true;
        foreach (var (lower, higher) in columns.Zip(columns.Skip(1)))
        {
            var falling = layout.Share(lower.Price, higher.Price, (forFew, forMany) => forMany <= forFew);
            if (lower.From == higher.From || falling < LeastFalling)
            {
                return false;
            }

            areLevels = areLevels && higher.From == lower.From + 1;
        }

        // "Price 1, Price 2" are levels for kinds of customer, unless the headers say that they are quantities.
        var saysOrMore = columns.Exists(column => column.Price.Header.Label!.IsMarked);
        var saysQuantity = columns.TrueForAll(column => column.Price.Words.Has(PriceWord.Quantity));
        return !areLevels || saysOrMore || (saysQuantity && columns[^1].From >= LowestSureQuantity);
    }

    private static bool IsUsable(PriceColumn column) => column.Field is null or PriceField.UnitPrice;

    private static bool MayHoldPrices(PriceColumn column) =>
        column.IsNumeric || column.Prices.All(price => price.Kind != PriceKind.Unreadable);

    private static bool IsRepeated(PriceLayout layout, PriceColumn column) =>
        column.Written.Length > 0 && layout.Columns.Count(other => other.Written == column.Written) > 1;

    private static bool HoldsQuantities(PriceColumn column)
    {
        if (column.Words.Has(PriceWord.To) || column.HasFractions)
        {
            return false;
        }

        return column.Words.Has(PriceWord.Quantity | PriceWord.From | PriceWord.Minimum)
            || (column.Words.Has(PriceWord.Break) && !EndsWithPrice(column));
    }

    // "Break 1 price" is a price, "Price break 1" a quantity.
    private static bool EndsWithPrice(PriceColumn column)
    {
        var words = HeaderWords.Normalise(column.Header.Label?.Rest ?? column.Written).Split(' ');
        return PriceWords.Of(words[^1]).Has(PriceWord.Price);
    }
}
