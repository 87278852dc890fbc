using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>A column headed "VAT" holds rates, amounts or the names of classes.</summary>
internal static partial class TaxColumns
{
    // More than any one country has.
    private const int MostRates = 8;

    /// <summary>"19", "7,5 %", or the rate in a name such as "Tax 15.00%". Null where there is none.</summary>
    public static Cell? RateIn(Cell cell)
    {
        if (Numeral.Parse(cell) is { Affix: "" or "%" })
        {
            return cell;
        }

        return cell.Text.Length <= 60 && Percentage().Matches(cell.Text) is [var only] ? new Cell(only.Value) : null;
    }

    public static bool HoldsRates(PriceColumn column) =>
        column.Values.Count == 0
            ? PriceWords.AreOnly(column.Header.Text, PriceWord.Tax | PriceWord.Percent, _ => false)
            : column.Values.Any(cell => RateIn(cell) is not null || Marks.IsError(cell.Text));

    public static bool HoldsAmounts(PriceLayout layout, PriceColumn column)
    {
        var price = layout[PriceField.UnitPrice]!;
        if (
            column.Header.SaysPercent && column.Header.TaxRate is null
            || column.Values.Any(cell => cell.Text.EndsWith('%'))
        )
        {
            return false;
        }

        var shares = layout
            .Sample.Select(row =>
                column.AmountIn(row) is > 0 and < 1e15m and var tax && price.AmountIn(row) is >= 0.01m and var net
                    ? decimal.Round(tax / net, 2)
                    : 0
            )
            .Where(share => share > 0);
        var isOneShare = column.Numbers.Distinct().Count(number => number > 0) > 2 && shares.Distinct().Count() == 1;
        return column.ShowsMoney
            || isOneShare
            || column.Numbers.Distinct().Count() > MostRates
            || layout.Columns.Any(sum => sum != price && AddsUp(layout, price, column, sum));
    }

    // At a price of 100 the rate and the amount are the same.
    private static bool AddsUp(PriceLayout layout, PriceColumn price, PriceColumn tax, PriceColumn sum) =>
        sum.Header.IsPrice
        && layout.Sample.Any(row =>
            price.AmountIn(row) is not 100 and < 1e15m and var net
            && tax.AmountIn(row) is > 0 and < 1e15m and var added
            && sum.AmountIn(row) == net + added
        );

    [GeneratedRegex(@"[0-9]+([.,][0-9]+)? ?%")]
    private static partial Regex Percentage();
}
