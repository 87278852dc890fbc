namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Gives each optional field the column that fits it best, once the SKU and the price are known.</summary>
internal static class FieldChooser
{
    private const int LongestName = 120;

    public static void Choose(PriceLayout layout)
    {
        foreach (var rivals in layout.Free.GroupBy(FieldHeaders.Of).ToList())
        {
            if (rivals.Key is { } field)
            {
                ChooseAmong(layout, field, rivals.ToList());
            }
        }

        ChoosePlainQuantity(layout);
        if (layout.IsOpen(PriceField.Unit) && layout.Free.FirstOrDefault(HoldsOnlyUnits) is { } units)
        {
            layout.Use(units, PriceField.Unit);
        }

        var longestText = layout.Free.Where(MayDescribe).MaxBy(column => column.Values.Sum(cell => cell.Text.Length));
        if (layout.IsOpen(PriceField.Description) && longestText is not null)
        {
            layout.Use(longestText, PriceField.Description);
        }
    }

    /// <summary>Numbers that are headed just "Quantity".</summary>
    public static bool IsPlainQuantity(PriceColumn column) =>
        column.OrderWords.Is(HeaderWord.Quantity) && column.IsNumeric;

    private static void ChooseAmong(PriceLayout layout, PriceField field, List<PriceColumn> rivals)
    {
        if (field == PriceField.Variant)
        {
            rivals.ForEach(column => layout.Use(column, PriceField.Variant));
        }
        else if (layout.Refused.Contains(field))
        {
            rivals.ForEach(column => layout.Use(column, PriceField.Ignored));
        }
        else if (layout.IsOpen(field))
        {
            var best = rivals
                .Where(column => Fits(layout, column, field))
                .OrderByDescending(column => column.Values.Count > 0)
                .ThenByDescending(column => IsPreferred(layout, column, field))
                .ThenByDescending(column => column.IsDocumentedAs(field))
                .ThenByDescending(column => column.Values.Count)
                .FirstOrDefault();
            if (best is not null)
            {
                layout.Use(best, field);
            }
        }
    }

    private static bool Fits(PriceLayout layout, PriceColumn column, PriceField field)
    {
        var isEmpty = column.Prices.Count == 0;
        return field switch
        {
            PriceField.TaxRate => column.IsDocumentedAs(field) || HoldsTaxRates(layout, column),
            PriceField.Discount => isEmpty || (column.HoldsDiscounts && !HasCodes(column)),
            PriceField.DiscountAmount => isEmpty || (column.IsNumeric && !HasCodes(column)),
            PriceField.SalePrice => (isEmpty || column.HoldsAmounts) && IsTaxedLikePrice(layout, column),
            PriceField.Unit => !CountsUnits(column),
            PriceField.PackSize => column.IsDocumentedAs(field) || SaysWhatIsPriced(layout),
            PriceField.Stock => isEmpty || (column.IsNumeric && !(column.IsFlags && layout.IsShopExport)),
            PriceField.ValidFrom or PriceField.ValidTo => isEmpty || !column.IsFlags,
            PriceField.SaleFrom or PriceField.SaleTo => isEmpty || !column.IsFlags,
            _ => true,
        };
    }

    private static bool HoldsTaxRates(PriceLayout layout, PriceColumn column) =>
        TaxColumns.HoldsRates(column) && !TaxColumns.HoldsAmounts(layout, column);

    // "R10" is a discount group.
    private static bool HasCodes(PriceColumn column) =>
        !column.ShowsMoney && column.Values.Any(cell => cell.Text.Any(char.IsLetter) && cell.Text.Any(char.IsDigit));

    private static bool IsTaxedLikePrice(PriceLayout layout, PriceColumn salePrice)
    {
        var priceHasTax = layout.Price.Header.SaysWithTax == true;
        return salePrice.Header.SaysWithTax is not { } saleHasTax || saleHasTax == priceHasTax;
    }

    // Numbers under "Units".
    private static bool CountsUnits(PriceColumn column) => column.IsNumeric && column.Written.EndsWith('s');

    // Otherwise "Case qty" beside "Price" leaves open whether that is the price of a case.
    private static bool SaysWhatIsPriced(PriceLayout layout) =>
        layout.Price.Words.Has(PriceWord.Pack | PriceWord.Each) || layout.Columns.Any(GivesUnit);

    private static bool GivesUnit(PriceColumn column) =>
        column.Values.Count > 0 && (column.Field ?? FieldHeaders.Of(column)) is PriceField.Unit or PriceField.Per;

    private static bool IsPreferred(PriceLayout layout, PriceColumn column, PriceField field) =>
        field switch
        {
            PriceField.Description => HoldsNames(layout, column),
            PriceField.MinQty => column.Words.Has(PriceWord.Break | PriceWord.From) || column.IsDocumentedAs(field),
            _ => true,
        };

    // A shop's description is a page of HTML.
    private static bool HoldsNames(PriceLayout layout, PriceColumn column)
    {
        var isWebPage = layout.IsShopExport && column.Words.Is(PriceWord.Description);
        var isMostlyFilled = column.Values.Count * 2 >= layout.Sku.DistinctCount;
        var isShortText = column.Values.Mostly(cell => cell.Text.Length <= LongestName && !cell.Text.StartsWith('<'));
        return !isWebPage && isMostlyFilled && isShortText;
    }

    // "Quantity" is the break where a SKU has several, and else the stock, unless it looks like the size of a pack.
    private static void ChoosePlainQuantity(PriceLayout layout)
    {
        if (layout.Free.FirstOrDefault(IsPlainQuantity) is not { } column)
        {
            return;
        }

        if (layout.IsOpen(PriceField.MinQty) && PriceVariesWith(layout, column))
        {
            layout.Use(column, PriceField.MinQty);
        }
        else if (layout.IsOpen(PriceField.Stock) && (layout.IsShopExport || !LooksLikePackSizes(column)))
        {
            layout.Use(column, PriceField.Stock);
        }
    }

    private static bool PriceVariesWith(PriceLayout layout, PriceColumn quantity)
    {
        static bool Varies(IEnumerable<Row> rows, PriceColumn column) =>
            rows.DistinctBy(row => row[column.Index].Text).Count() > 1;

        var rowsBySku = layout
            .Sample.Where(row => !row[quantity.Index].IsEmpty && !row[layout.Sku.Index].IsEmpty)
            .GroupBy(row => row[layout.Sku.Index].Text);
        return rowsBySku.Any(rows => Varies(rows, quantity) && Varies(rows, layout.Price));
    }

    private static bool LooksLikePackSizes(PriceColumn column)
    {
        var roundNumbers = column.Numbers.Count(number => number <= 6 || number % 5 == 0 || number % 6 == 0);
        return column.Numbers.All(number => number > 0) && roundNumbers * 10 >= column.Numbers.Count * 9;
    }

    // Sizes S, M and L are not metres and litres.
    private static bool HoldsOnlyUnits(PriceColumn column) =>
        column.Written.Length == 0
        && column.Values.Any(cell => cell.Text.Length > 1)
        && column.Values.All(cell => Units.IsKnown(cell.Text));

    private static bool MayDescribe(PriceColumn column)
    {
        var headerAllowsIt = column.HasUnknownHeader || column.OrderWords.Has(HeaderWord.Description | HeaderWord.Name);
        if (
            !headerAllowsIt
            || column.Words.Has(PriceWord.Foreign | PriceWord.Shop | PriceWord.Price | PriceWord.Setting)
        )
        {
            return false;
        }

        var isVaried = column.DistinctCount * 2 > column.Values.Count;
        return isVaried && column.Values.Mostly(cell => cell.Text.Any(char.IsLetter) && !IsLink(cell));
    }

    private static bool IsLink(Cell cell) => cell.Text.Contains("://", StringComparison.Ordinal);
}
