namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Finds columns whose values are codes, which must not be read as the rates or counts that their headers suggest.</summary>
internal static class CodeColumns
{
    private const int HighestPriceUnitCode = 4;
    private const int HighestTaxRate = 40;
    private const int MaxCodeLength = 4;

    /// <summary>Runs before the fields are chosen. A legend may explain the codes later.</summary>
    public static void Doubt(PriceLayout layout, bool chargesTax)
    {
        var hasRates = layout.Columns.Any(HoldsTaxRates);
        foreach (var column in layout.Free.Where(column => column.Values.Count > 0).ToList())
        {
            if (layout.IsOpen(PriceField.Per) && HoldsPriceUnitCodes(column))
            {
                layout.Doubt(column, column.IsSetIn);
            }
            else if (layout.IsOpen(PriceField.TaxRate) && HoldsTaxCodes(layout, column, chargesTax))
            {
                if (hasRates)
                {
                    layout.Use(column, PriceField.Ignored);
                }
                else
                {
                    // Code 0 is the full rate in one system and none in another.
                    layout.Doubt(column, row => !row[column.Index].IsEmpty);
                }
            }
        }
    }

    /// <summary>The one column that the legend explains. Null if there is none, or the seller has it ignored.</summary>
    public static PriceColumn? ExplainedBy(CodeLegend legend, PriceLayout layout)
    {
        var columns = layout.Columns.Where(column => Explains(legend, column)).ToList();
        if (columns.Count != 1 || layout.Refused.Contains(legend.Field))
        {
            return null;
        }

        var column = columns[0];
        var fieldIsTaken = layout[legend.Field] is not null && layout[legend.Field] != column;
        var columnIsTaken = column.IsNamed && column.Field != legend.Field;
        return fieldIsTaken || columnIsTaken ? null : column;
    }

    private static bool Explains(CodeLegend legend, PriceColumn column)
    {
        var headerWord = legend.Field == PriceField.TaxRate ? PriceWord.Tax : PriceWord.PriceUnit;
        var fitsHeader = column.Field == legend.Field || column.Words.Has(headerWord);
        return fitsHeader && column.Values.Any(cell => legend.Meanings.ContainsKey(cell.Text));
    }

    // The German trade writes 0, 1, 2 and 3 for 1, 10, 100 and 1000, and others count from 1.
    private static bool HoldsPriceUnitCodes(PriceColumn column)
    {
        if (FieldHeaders.Of(column) != PriceField.Per || column.IsDocumentedAs(PriceField.Per))
        {
            return false;
        }

        var numbers = column.Numbers.Distinct().ToList();
        var areSmall = numbers.TrueForAll(number => decimal.IsInteger(number) && number <= HighestPriceUnitCode);
        var areBare = column.Values.All(cell => cell.Text.All(char.IsAsciiDigit));
        return areSmall && areBare && (numbers.Count > 1 || numbers.Exists(number => number > 1));
    }

    private static bool HoldsTaxRates(PriceColumn column) =>
        column.Values.Count > 0
        && FieldHeaders.Of(column) == PriceField.TaxRate
        && TaxColumns.HoldsRates(column)
        && !AreUnlikelyRates(column);

    private static bool HoldsTaxCodes(PriceLayout layout, PriceColumn column, bool chargesTax)
    {
        var isOfClass = column.Words.Has(PriceWord.Tax) && column.Words.Has(PriceWord.Class);
        if (!isOfClass && FieldHeaders.Of(column) != PriceField.TaxRate)
        {
            return false;
        }

        if (!isOfClass && TaxColumns.HoldsRates(column))
        {
            return AreUnlikelyRates(column);
        }

        // A shop has a class for every product, and one code throughout is the seller's usual rate.
        var isUsualRate = chargesTax && column.DistinctCount == 1 && column.Values.Count == layout.Sample.Count;
        if (layout.IsShopExport || isUsualRate || column.Words.Has(PriceWord.Cost | PriceWord.Setting))
        {
            return false;
        }

        var isYesOrNo = column.IsFlags && !column.IsNumeric;
        var areShort = column.Values.All(cell => cell.Text.Length <= MaxCodeLength);
        return !isYesOrNo && (areShort || !isOfClass);
    }

    // Hardly any country has a rate of 1 or 2 percent, and none has only rates below 4.
    private static bool AreUnlikelyRates(PriceColumn column)
    {
        var saysPercent = column.Written.Contains('%') || column.Values.Any(cell => cell.Text.Contains('%'));
        if (saysPercent || column.IsDocumentedAs(PriceField.TaxRate) || column.HasFractions || column.ShowsMoney)
        {
            return false;
        }

        var numbers = column.Numbers.Where(number => number > 0).ToList();
        if (numbers.Count == 0)
        {
            return false;
        }

        var areDigits = numbers.TrueForAll(number => number < 10) && numbers.Exists(number => number is 1 or 2);
        var areTooHigh = numbers.TrueForAll(number => number <= 100) && numbers.Max() > HighestTaxRate;
        return areDigits || areTooHigh || numbers.Max() < 4;
    }
}
