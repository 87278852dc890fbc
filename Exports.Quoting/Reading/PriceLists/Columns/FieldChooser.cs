namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Gives each optional field the column that fits it best, once the SKU and the price are known.</summary>
internal static class FieldChooser
{
    private const int LongestName = 120;

    public static void Choose(PriceLayout layout)
    {
        foreach (var rivals in layout.Free.GroupBy(FieldHeaders.Of).ToList())
        {
            if (rivals.Key == PriceField.Variant)
            {
                rivals.ToList().ForEach(column => layout.Use(column, PriceField.Variant));
            }
            else if (rivals.Key is { } field && layout.Refused.Contains(field))
            {
                rivals.ToList().ForEach(column => layout.Use(column, PriceField.Ignored));
            }
            else if (
                rivals.Key is { } open
                && layout.IsOpen(open)
                && rivals.Where(column => Fits(layout, column, open)).MaxBy(column => Rank(layout, column, open))
                    is { } best
            )
            {
                layout.Use(best, open);
            }
        }

        ChoosePlainQuantity(layout);
        if (layout.IsOpen(PriceField.Unit) && layout.Free.FirstOrDefault(HoldsOnlyUnits) is { } units)
        {
            layout.Use(units, PriceField.Unit);
        }

        if (
            layout.IsOpen(PriceField.Description)
            && layout.Free.Where(Describes).MaxBy(column => column.Values.Sum(cell => cell.Text.Length)) is { } prose
        )
        {
            layout.Use(prose, PriceField.Description);
        }
    }

    /// <summary>The header is the field's name in the manual, so it means what the manual says.</summary>
    public static bool IsDocumented(PriceColumn column, PriceField field) =>
        HeaderWords.Normalise(column.Written) == field.Spelled().Replace('_', ' ');

    private static bool Fits(PriceLayout layout, PriceColumn column, PriceField field)
    {
        var isEmpty = column.Prices.Count == 0;
        return field switch
        {
            PriceField.TaxRate when !IsDocumented(column, field) => TaxColumns.HoldsRates(column)
                && !TaxColumns.HoldsAmounts(layout, column),
            PriceField.Discount or PriceField.DiscountAmount => isEmpty
                || (
                    column.IsNumeric
                    && !column.Values.Any(cell =>
                        cell.Text.Any(char.IsLetter) && !column.ShowsMoney && cell.Text.Any(char.IsDigit)
                    )
                ),
            PriceField.SalePrice => (isEmpty || column.HoldsAmounts)
                && (column.Header.SaysWithTax ?? false)
                    == (
                        layout[PriceField.UnitPrice]!.Header.SaysWithTax == true
                        && column.Header.SaysWithTax is not null
                    ),
            PriceField.Unit => !(column.IsNumeric && column.Written.EndsWith('s')),
            PriceField.PackSize => IsDocumented(column, field) || SaysWhatIsPriced(layout),
            PriceField.Stock => isEmpty || (column.IsNumeric && !(column.IsFlags && layout.IsShopExport)),
            PriceField.ValidFrom or PriceField.ValidTo or PriceField.SaleFrom or PriceField.SaleTo => !column.IsFlags
                || isEmpty,
            _ => true,
        };
    }

    // Otherwise "Case qty" beside "Price" leaves open whether that is the price of a case.
    private static bool SaysWhatIsPriced(PriceLayout layout) =>
        layout[PriceField.UnitPrice]!.Words.Has(PriceWord.Pack | PriceWord.Each)
        || layout.Columns.Any(column =>
            column.Values.Count > 0 && (column.Field ?? FieldHeaders.Of(column)) is PriceField.Unit or PriceField.Per
        );

    private static (bool IsFilled, bool IsFit, bool IsDocumented, int Filled) Rank(
        PriceLayout layout,
        PriceColumn column,
        PriceField field
    )
    {
        var isFit = field switch
        {
            // A shop's description is a page of HTML.
            PriceField.Description => !(layout.IsShopExport && column.Words.Is(PriceWord.Description))
                && column.Values.Count * 2 >= layout[PriceField.Sku]!.DistinctCount
                && PriceColumn.Mostly(column.Values, cell =>
                    cell.Text.Length <= LongestName && cell.Text is not ['<', ..]
                ),
            PriceField.MinQty => column.Words.Has(PriceWord.Break | PriceWord.From) || IsDocumented(column, field),
            _ => true,
        };
        return (column.Values.Count > 0, isFit, IsDocumented(column, field), column.Values.Count);
    }

    // "Quantity" is the break where a SKU has several, and else the stock, unless it looks like the size of a pack.
    private static void ChoosePlainQuantity(PriceLayout layout)
    {
        if (layout.Free.FirstOrDefault(IsPlainQuantity) is not { } column)
        {
            return;
        }

        var skus = layout
            .Sample.Where(row => !row[column.Index].IsEmpty)
            .GroupBy(row => layout.Of(row, PriceField.Sku).Text);
        var hasBreaks = skus.Any(rows =>
            rows.Key.Length > 0
            && rows.DistinctBy(row => row[column.Index].Text).Count() > 1
            && rows.DistinctBy(row => layout.Of(row, PriceField.UnitPrice).Text).Count() > 1
        );
        if (hasBreaks && layout.IsOpen(PriceField.MinQty))
        {
            layout.Use(column, PriceField.MinQty);
        }
        else if (layout.IsOpen(PriceField.Stock) && (layout.IsShopExport || !LooksLikePackSizes(column)))
        {
            layout.Use(column, PriceField.Stock);
        }
    }

    public static bool IsPlainQuantity(PriceColumn column) =>
        column.OrderWords.Is(HeaderWord.Quantity) && column.IsNumeric;

    private static bool LooksLikePackSizes(PriceColumn column) =>
        column.Numbers.All(number => number > 0)
        && column.Numbers.Count(number => number <= 6 || number % 5 == 0 || number % 6 == 0) * 10
            >= column.Numbers.Count * 9;

    // Sizes S, M and L are not metres and litres.
    private static bool HoldsOnlyUnits(PriceColumn column) =>
        column.Written.Length == 0
        && column.Values.Any(cell => cell.Text.Length > 1)
        && column.Values.All(cell => Units.IsKnown(cell.Text));

    private static bool Describes(PriceColumn column) =>
        (
            column.Written.Length == 0
            || column.OrderWords.Has(HeaderWord.Description | HeaderWord.Name)
            || (column.Words.Anywhere == 0 && column.OrderWords.Anywhere == 0)
        )
        && !column.Words.Has(PriceWord.Foreign | PriceWord.Shop | PriceWord.Price | PriceWord.Setting)
        && column.DistinctCount * 2 > column.Values.Count
        && PriceColumn.Mostly(column.Values, cell =>
            cell.Text.Any(char.IsLetter) && !cell.Text.Contains("://", StringComparison.Ordinal)
        );
}
