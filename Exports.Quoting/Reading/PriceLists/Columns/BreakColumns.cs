namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Finds breaks that have a column each: "10+, 100+", or pairs such as "Qty 2, Price 2".</summary>
internal static class BreakColumns
{
    // A list has the odd slip. Where more prices rise than this, the columns are sizes, or totals for so many.
    private const double LeastFalling = 0.8;

    public static void Find(PriceLayout layout)
    {
        if (layout.Breaks.Count > 0)
        {
            return;
        }

        var found = Pairs(layout) is [_, ..] pairs ? pairs : Labelled(layout);
        foreach (var column in found)
        {
            layout.Breaks.Add(column);
            layout.Use(column.Price, PriceField.BreakPrice);
            if (column.Quantity is { } quantity)
            {
                layout.Use(quantity, PriceField.BreakQty);
            }
        }
    }

    private static List<BreakColumn> Pairs(PriceLayout layout)
    {
        var usable = layout
            .Columns.Where(IsUsable)
            .Where(column => column.Header.Label is { IsMarked: false } || IsRepeated(layout, column))
            .ToList();
        var quantities = usable.FindAll(CountsPieces);
        var prices = usable.FindAll(column => column.Header.IsPrice && !CountsPieces(column));
        if (quantities.TrueForAll(column => column.Header.Label is null))
        {
            return quantities.Count == prices.Count
                ? [.. prices.Zip(quantities, (price, quantity) => new BreakColumn(price, 0, null, quantity))]
                : [];
        }

        return
        [
            .. from quantity in quantities
            join price in prices on quantity.Header.Label?.From equals price.Header.Label?.From
            select new BreakColumn(price, 0, null, quantity),
        ];
    }

    private static List<BreakColumn> Labelled(PriceLayout layout)
    {
        var labelled = layout
            .Columns.Where(column =>
                IsUsable(column)
                && column.Header.Label is not null
                && (column.IsNumeric || column.Prices.All(price => price.Kind != PriceKind.Unreadable))
            )
            .ToList();
        if (labelled.Exists(column => column.Header.SaysWithTax != true))
        {
            labelled.RemoveAll(column => column.Header.SaysWithTax == true);
        }

        List<BreakColumn> ladder =
        [
            .. labelled
                .Select(column => new BreakColumn(column, column.Header.Label!.From, column.Header.Label.To))
                .OrderBy(step => step.From),
        ];
        var steps = ladder.Zip(ladder.Skip(1)).ToList();
        var isMarked =
            labelled.Exists(column => column.Header.Label!.IsMarked)
            || (
                labelled.Count > 0
                && labelled.TrueForAll(column => column.Words.Has(PriceWord.Quantity))
                && ladder[^1].From >= 5
            );
        var areLevels = steps.TrueForAll(step => step.Second.From == step.First.From + 1);
        var rises = steps.Exists(step =>
            layout.Share(step.First.Price, step.Second.Price, (lower, higher) => higher <= lower) < LeastFalling
        );
        return (isMarked || !areLevels) && !rises && steps.TrueForAll(step => step.First.From < step.Second.From)
            ? ladder
            : [];
    }

    private static bool IsUsable(PriceColumn column) => column.Field is null or PriceField.UnitPrice;

    private static bool IsRepeated(PriceLayout layout, PriceColumn column) =>
        column.Written.Length > 0 && layout.Columns.Count(other => other.Written == column.Written) > 1;

    private static bool CountsPieces(PriceColumn column) =>
        (
            column.Words.Has(PriceWord.Quantity | PriceWord.From | PriceWord.Minimum)
            || (column.Words.Has(PriceWord.Break) && !EndsWithPrice(column))
        )
        && !column.Words.Has(PriceWord.To)
        && !column.HasFractions;

    // "Break 1 price" is a price, "Price break 1" a quantity.
    private static bool EndsWithPrice(PriceColumn column) =>
        PriceWords
            .Of(HeaderWords.Normalise(column.Header.Label?.Rest ?? column.Written).Split(' ')[^1])
            .Has(PriceWord.Price);
}
