using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>A column headed "VAT" holds rates, amounts or the names of classes.</summary>
internal static partial class TaxColumns
{
    // More than any one country has.
    private const int MostRates = 8;
    private const int MaxNameLength = 60;

    /// <summary>"19", "7,5 %", or the rate in a name such as "Tax 15.00%". Null where there is none.</summary>
    public static Cell? RateIn(Cell cell)
    {
        if (Numeral.Parse(cell) is { Affix: "" or "%" })
        {
            return cell;
        }

        if (cell.Text.Length > MaxNameLength)
        {
            return null;
        }

        var percentages = Percentage().Matches(cell.Text);
        return percentages.Count == 1 ? new Cell(percentages[0].Value) : null;
    }

    public static bool HoldsRates(PriceColumn column)
    {
        if (column.Values.Count == 0)
        {
            return PriceWords.AreOnly(column.Header.Text, PriceWord.Tax | PriceWord.Percent, _ => false);
        }

        return column.Values.Any(cell => RateIn(cell) is not null || Marks.IsError(cell.Text));
    }

    public static bool HoldsAmounts(PriceLayout layout, PriceColumn column)
    {
        // "VAT 19%" heads amounts, "VAT %" rates.
        var headerSaysRates = column.Header.SaysPercent && column.Header.TaxRate is null;
        if (headerSaysRates || column.Values.Any(cell => cell.Text.EndsWith('%')))
        {
            return false;
        }

        return column.ShowsMoney
            || column.Numbers.Distinct().Count() > MostRates
            || IsOneShareOfPrice(layout, column)
            || layout.Columns.Any(sum => sum != layout.Price && sum.Header.IsPrice && AddsUp(layout, column, sum));
    }

    private static bool IsOneShareOfPrice(PriceLayout layout, PriceColumn column)
    {
        var shares = new HashSet<decimal>();
        foreach (var row in layout.Sample)
        {
            if (column.PositiveAmountIn(row) is { } tax && layout.Price.AmountIn(row) is >= 0.01m and var price)
            {
                shares.Add(decimal.Round(tax / price, 2));
            }
        }

        shares.Remove(0);
        return shares.Count == 1 && column.Numbers.Distinct().Count(number => number > 0) > 2;
    }

    private static bool AddsUp(PriceLayout layout, PriceColumn tax, PriceColumn sum)
    {
        foreach (var row in layout.Sample)
        {
            var price = layout.Price.PositiveAmountIn(row);
            var expected = price + tax.PositiveAmountIn(row);

            // At a price of 100 the rate and the amount are the same.
            if (price != 100 && expected is not null && sum.AmountIn(row) == expected)
            {
                return true;
            }
        }

        return false;
    }

    [GeneratedRegex(@"[0-9]+([.,][0-9]+)? ?%")]
    private static partial Regex Percentage();
}
