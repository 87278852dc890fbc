using Exports.Quoting.Pricing;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Sorts the columns that have no use into those that may change a price and those that cannot.</summary>
/// <param name="chargesTax">The seller has a default rate of tax.</param>
internal sealed class UnclearColumns(PriceLayout layout, bool chargesTax)
{
    private const double NearlyAll = 0.9;

    private const PriceWord KindsOfPrice =
        PriceWord.Cost | PriceWord.Discount | PriceWord.Percent | PriceWord.Reference;

    public void Find()
    {
        if (UnknownHeaders.QualifiesPrice(layout.Price))
        {
            layout.Doubt(layout.Price, _ => true);
        }

        foreach (var column in layout.Free.ToList())
        {
            if (AffectedRows(column) is { } affects)
            {
                layout.Doubt(column, affects);
            }
            else
            {
                layout.Use(column, PriceField.Ignored);
            }
        }
    }

    /// <summary>The test for the rows whose price the column may change. Null where it can change none.</summary>
    private Func<Row, bool>? AffectedRows(PriceColumn column)
    {
        var words = column.Words;
        var field = FieldHeaders.Of(column);
        if (SaysWhatKindOfPrice(column))
        {
            return row => PriceWords.Of(row[column.Index].Text).Has(KindsOfPrice);
        }

        var isOfPurchasing = words.Has(PriceWord.Cost) && words.Has(PriceWord.Foreign | PriceWord.Tax);
        if (words.Has(PriceWord.Setting) || isOfPurchasing)
        {
            return null;
        }

        if (words.Has(PriceWord.Surcharge))
        {
            return RowsWithSurcharge(column);
        }

        if (field is PriceField.PackSize or PriceField.Per || FieldChooser.IsPlainQuantity(column))
        {
            return RowsWithPackSize(column, field);
        }

        if (field is { } taken && IsTermOfSale(taken))
        {
            return RowsThatDiffer(column, taken);
        }

        if (words.Has(PriceWord.Tax) && (field == PriceField.TaxRate || !column.Header.IsPrice || column.IsFlags))
        {
            return RowsWithOtherTax(column);
        }

        if (IsAnotherPrice(column))
        {
            return row => column.IsSetIn(row) && column.AmountIn(row) != layout.Price.AmountIn(row);
        }

        if (UnknownHeaders.MayChangePrice(layout, column))
        {
            return row => IsSetAndNotOne(column, row);
        }

        return RowsWithRemarks(column);
    }

    private static bool IsTermOfSale(PriceField field) =>
        field
            is PriceField.MinQty
                or PriceField.Multiple
                or PriceField.ValidFrom
                or PriceField.ValidTo
                or PriceField.Unit
                or PriceField.Currency;

    private static bool IsSetAndNotOne(PriceColumn column, Row row) =>
        column.IsSetIn(row) && row[column.Index].Text != "1";

    // "Price list: Standard buying", or "Price type: Discount".
    private static bool SaysWhatKindOfPrice(PriceColumn column) =>
        column.Words.Has(PriceWord.Price)
        && column.Words.Has(PriceWord.Class | PriceWord.List)
        && !column.Words.Has(PriceWord.Tax)
        && column.Values.Count > 0
        && !column.IsNumeric;

    private Func<Row, bool>? RowsWithSurcharge(PriceColumn column)
    {
        // "Freight class" and "Duty: heavy" are no surcharges, but "Deposit: yes" and "Surcharge: Cu" are.
        var isText = column.Values.Count > 0 && !column.IsNumeric;
        var mayDescribe =
            layout.IsShopExport || NoteWords.Of(column.Header.Text).Has(NoteWord.Everyday | NoteWord.Terms);
        if (isText && mayDescribe)
        {
            return null;
        }

        var isFactor = column.OrderWords.Has(HeaderWord.Builds);
        return row => column.IsSetIn(row) && !(isFactor && column.AmountIn(row) == 1);
    }

    private Func<Row, bool>? RowsWithPackSize(PriceColumn column, PriceField? field)
    {
        var quantityIsStock =
            layout.IsShopExport
            || layout.Refused.Contains(PriceField.Stock)
            || layout.Refused.Contains(PriceField.MinQty);
        if (layout[PriceField.PackSize] is not null || (field is null && quantityIsStock))
        {
            return null;
        }

        return row => IsSetAndNotOne(column, row) && Numeral.Parse(row[column.Index]) is { Affix: "" };
    }

    // A second column for a field matters where it differs from the first.
    private Func<Row, bool> RowsThatDiffer(PriceColumn column, PriceField field) =>
        row =>
            !column.IsFlags
            && IsSetAndNotOne(column, row)
            && !row[column.Index].Text.Equals(layout.Of(row, field).Text, StringComparison.OrdinalIgnoreCase);

    private Func<Row, bool>? RowsWithOtherTax(PriceColumn column)
    {
        var hasRates = layout[PriceField.TaxRate] is not null;
        if (column.Words.Has(PriceWord.Including) && (hasRates || chargesTax))
        {
            return column.IsSetIn;
        }

        if (!column.Words.Has(PriceWord.Class) && column.IsNumeric && !column.IsFlags)
        {
            var isAmountOfKnownRate = hasRates && column.Words.Has(PriceWord.Amount);
            return isAmountOfKnownRate ? null : column.IsSetIn;
        }

        if (hasRates || !chargesTax)
        {
            return null;
        }

        // The usual class is taken to have the seller's usual rate.
        var usualClass = layout
            .Sample.Where(row => !layout.Of(row, PriceField.UnitPrice).IsEmpty)
            .CountBy(row => row[column.Index].Text)
            .OrderByDescending(count => count.Value)
            .Select(count => count.Key)
            .FirstOrDefault();
        return row => row[column.Index].Text != usualClass;
    }

    private Func<Row, bool>? RowsWithRemarks(PriceColumn column)
    {
        var mayHoldRemarks = column.HoldsRemarks || (column.HasUnknownHeader && !layout.IsShopExport);
        bool Affects(Row row) => Remarks.MayChangePrice(row[column.Index].Text, layout.BasisIsOpen);
        return mayHoldRemarks && !column.IsNumeric && layout.Sample.Any(Affects) ? Affects : null;
    }

    private bool IsAnotherPrice(PriceColumn column)
    {
        var words = column.Words;
        var isLabel = words.Has(PriceWord.Class) && !column.HasFractions;
        if (isLabel || column.HoldsDates || PriceChooser.IsNeverPaid(layout, column))
        {
            return false;
        }

        var holdsFigures = column.Values.Count == 0 || (column.IsNumeric && !column.IsFlags) || column.HoldsBreakLists;
        if (NamesBreakOrReduction(column))
        {
            var mayHoldFigures = column.Header.IsPrice || words.Is(PriceWord.Discount);
            var hasDigits = column.Values.Any(cell => cell.Text.Any(char.IsDigit));
            return !words.Has(PriceWord.Maximum) && (holdsFigures || (mayHoldFigures && hasDigits));
        }

        var looksLikePrice = holdsFigures && (column.Header.IsPrice || column.ShowsMoney);
        return looksLikePrice && !layout.Price.IsNamed && !IsExplainedByPrice(column);
    }

    private static bool NamesBreakOrReduction(PriceColumn column)
    {
        if (column.Header.Label is { } label && (label.IsMarked || !column.Header.IsPrice))
        {
            return true;
        }

        return column.Words.Has(PriceWord.Discount | PriceWord.Sale)
            || (column.Words.Has(PriceWord.Break) && column.Header.IsPrice);
    }

    // The same price with tax, in another currency or for a case; or the list price that the selling price undercuts.
    private bool IsExplainedByPrice(PriceColumn other)
    {
        var price = layout.Price;
        var isLimit = other.Words.Has(PriceWord.Minimum | PriceWord.Maximum);
        var addsTax = other.Header.SaysWithTax == true && price.Header.SaysWithTax != true;
        if (isLimit || addsTax || Currencies.AreDifferent(other.Header.Currency, price.Header.Currency))
        {
            return true;
        }

        var isHigher = layout.Share(other, price, (higher, own) => higher >= own) > NearlyAll;
        var isSurelyPaid =
            layout.IsShopExport
            || price.Words.Has(PriceWord.Selling)
            || price.Field == PriceField.BreakPrice
            || price.IsDocumentedAs(PriceField.UnitPrice);
        var isListPrice = isSurelyPaid && other.Words.Has(PriceWord.List | PriceWord.Audience);
        var isForSeveral = other.Words.Has(PriceWord.Pack) || other.Header.Basis is not null;
        return isHigher && (isListPrice || (isForSeveral && price.Words.Has(PriceWord.Each)));
    }
}
