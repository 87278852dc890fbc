using Exports.Quoting.Pricing;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Sorts the columns that have no use into those that may bear on the price and those that cannot.</summary>
internal static class UnclearColumns
{
    public static void Find(PriceLayout layout, bool chargesTax)
    {
        foreach (var column in layout.Free.ToList())
        {
            if (Bearing(layout, column, chargesTax) is { } bearsOn)
            {
                layout.Doubt(column, bearsOn);
            }
            else
            {
                layout.Use(column, PriceField.Ignored);
            }
        }
    }

    /// <summary>Not empty, zero, "no" or "n/a".</summary>
    public static bool IsSet(Cell cell) =>
        !cell.IsEmpty
        && (
            Numeral.Parse(cell) is { } numeral
                ? numeral.WithDecimalPoint != 0
                : (!Marks.IsBlank(cell.Text) || Marks.IsError(cell.Text)) && !Marks.Of(cell.Text).Is(Mark.No)
        );

    private static Func<Row, bool>? Bearing(PriceLayout layout, PriceColumn column, bool chargesTax)
    {
        var words = column.Words;
        var field = FieldHeaders.Of(column);
        bool Set(Row row) => IsSet(row[column.Index]);
        bool NotOne(Row row) => Set(row) && row[column.Index].Text != "1";
        if (SaysWhatKindOfPrice(column))
        {
            return row =>
                PriceWords
                    .Of(row[column.Index].Text)
                    .Has(PriceWord.Cost | PriceWord.Discount | PriceWord.Percent | PriceWord.Reference);
        }

        if (words.Has(PriceWord.Setting) || (words.Has(PriceWord.Cost) && words.Has(PriceWord.Foreign | PriceWord.Tax)))
        {
            return null;
        }

        if (words.Has(PriceWord.Surcharge))
        {
            return column.Values.Count == 0 || column.IsNumeric ? NotOneFactor(column) : null;
        }

        if (field is PriceField.PackSize or PriceField.Per || FieldChooser.IsPlainQuantity(column))
        {
            return layout[PriceField.PackSize] is not null || (field is null && IsStock(layout))
                ? null
                : row => NotOne(row) && Numeral.Parse(row[column.Index]) is { Affix: "" };
        }

        if (
            field
            is PriceField.MinQty
                or PriceField.Multiple
                or PriceField.ValidFrom
                or PriceField.ValidTo
                or PriceField.Unit
                or PriceField.Currency
        )
        {
            return row =>
                NotOne(row)
                && !row[column.Index].Text.Equals(layout.Of(row, field.Value).Text, StringComparison.OrdinalIgnoreCase)
                && !column.IsFlags;
        }

        if (words.Has(PriceWord.Tax) && (field == PriceField.TaxRate || !column.Header.IsPrice || column.IsFlags))
        {
            return Taxing(layout, column, chargesTax);
        }

        return IsAnotherPrice(layout, column)
            ? row => Set(row) && column.AmountIn(row) != layout[PriceField.UnitPrice]!.AmountIn(row)
            : null;
    }

    // "Price list: Standard buying", or "Price type: Discount".
    private static bool SaysWhatKindOfPrice(PriceColumn column) =>
        column.Words.Has(PriceWord.Price)
        && column.Words.Has(PriceWord.Class | PriceWord.List)
        && !column.Words.Has(PriceWord.Tax)
        && column.Values.Count > 0
        && !column.IsNumeric;

    private static Func<Row, bool> NotOneFactor(PriceColumn column) =>
        row => IsSet(row[column.Index]) && !(column.OrderWords.Has(HeaderWord.Builds) && column.AmountIn(row) == 1);

    private static bool IsStock(PriceLayout layout) =>
        layout.IsShopExport || layout.Refused.Contains(PriceField.Stock) || layout.Refused.Contains(PriceField.MinQty);

    private static Func<Row, bool>? Taxing(PriceLayout layout, PriceColumn column, bool chargesTax)
    {
        var hasRates = layout[PriceField.TaxRate] is not null;
        if (column.Words.Has(PriceWord.Including) && (hasRates || chargesTax))
        {
            return row => IsSet(row[column.Index]);
        }

        if (!column.Words.Has(PriceWord.Class) && column.IsNumeric && !column.IsFlags)
        {
            return hasRates && column.Words.Has(PriceWord.Amount) ? null : row => IsSet(row[column.Index]);
        }

        // The usual class is taken to have the seller's usual rate.
        var usual = layout
            .Sample.Where(row => !layout.Of(row, PriceField.UnitPrice).IsEmpty)
            .CountBy(row => row[column.Index].Text)
            .OrderByDescending(text => text.Value)
            .FirstOrDefault()
            .Key;
        return chargesTax && !hasRates ? row => row[column.Index].Text != usual : null;
    }

    private static bool IsAnotherPrice(PriceLayout layout, PriceColumn column)
    {
        var words = column.Words;
        var price = layout[PriceField.UnitPrice]!;
        var holdsFigures = column.Values.Count == 0 || (column.IsNumeric && !column.IsFlags) || column.HoldsBreakLists;
        if (
            PriceChooser.IsNeverPaid(layout, column)
            || column.HoldsDates
            || (words.Has(PriceWord.Class) && !column.HasFractions)
        )
        {
            return false;
        }

        if (
            column.Header.Label is { } label && (label.IsMarked || !column.Header.IsPrice)
            || words.Has(PriceWord.Discount | PriceWord.Sale)
            || (words.Has(PriceWord.Break) && column.Header.IsPrice)
        )
        {
            return !words.Has(PriceWord.Maximum)
                && (holdsFigures || (column.Header.IsPrice && column.Values.Any(cell => cell.Text.Any(char.IsDigit))));
        }

        return holdsFigures
            && !price.IsNamed
            && (column.Header.IsPrice || column.ShowsMoney)
            && !IsExplained(layout, price, column);
    }

    // The same price with tax, in another currency or for a case; or the list price that the selling price undercuts.
    private static bool IsExplained(PriceLayout layout, PriceColumn price, PriceColumn other)
    {
        var isHigher = layout.Share(other, price, (higher, own) => higher >= own) > 0.9;
        var isSurelyPaid =
            layout.IsShopExport
            || price.Words.Has(PriceWord.Selling)
            || price.Field == PriceField.BreakPrice
            || FieldChooser.IsDocumented(price, PriceField.UnitPrice);
        return other.Words.Has(PriceWord.Minimum | PriceWord.Maximum)
            || (other.Header.SaysWithTax == true && price.Header.SaysWithTax != true)
            || (
                other.Header.Currency is { } sign
                && price.Header.Currency is { } own
                && !Currencies.MeantBy(sign).Intersect(Currencies.MeantBy(own)).Any()
            )
            || (isHigher && isSurelyPaid && other.Words.Has(PriceWord.List | PriceWord.Audience))
            || (
                isHigher
                && price.Words.Has(PriceWord.Each)
                && (other.Words.Has(PriceWord.Pack) || other.Header.Basis is not null)
            );
    }
}
