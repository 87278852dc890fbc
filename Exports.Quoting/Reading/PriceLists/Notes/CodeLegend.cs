using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>A note that explains a column's codes: "VAT: 1 = 19 %, 2 = 7 %" or "PE: 2 = per 100".</summary>
/// <param name="Field">The tax rate, or the number of units that a price is for.</param>
internal sealed partial record CodeLegend(PriceField Field, IReadOnlyDictionary<string, Cell> Meanings)
{
    /// <summary>Null unless all of the text is such a legend.</summary>
    public static CodeLegend? Parse(string text)
    {
        var codes = Code().Matches(text);
        if (codes.Count == 0)
        {
            return null;
        }

        var meanings = new Dictionary<string, Cell>(StringComparer.OrdinalIgnoreCase);
        for (var index = 0; index < codes.Count; index++)
        {
            var start = codes[index].Index + codes[index].Length;
            var end = index + 1 < codes.Count ? codes[index + 1].Index : text.Length;
            var meaning = text[start..end].Trim(' ', ',', ';', '|', '/', '.', ')');
            if (!meanings.TryAdd(codes[index].Groups["code"].Value, new Cell(meaning)))
            {
                return null;
            }
        }

        var label = PriceWords.Of(text[..codes[0].Index]);
        if (label.Has(PriceWord.Tax) && meanings.Values.All(IsPercentage))
        {
            return new CodeLegend(PriceField.TaxRate, meanings);
        }

        if (label.Has(PriceWord.PriceUnit) && meanings.Values.All(cell => PriceBasis.Parse(cell.Text) is not null))
        {
            return new CodeLegend(PriceField.Per, meanings);
        }

        return null;
    }

    private static bool IsPercentage(Cell cell) => Numeral.Parse(cell) is { Affix: "%" };

    [GeneratedRegex(@"(?<![\p{L}0-9])(?<code>[\p{L}0-9]{1,3}) ?=")]
    private static partial Regex Code();
}
