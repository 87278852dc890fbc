using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Reads what a row says of its product besides the price.</summary>
internal sealed partial class RowDetails(PriceLayout layout, RowCells cells)
{
    private const int MaxDescriptionLength = 2000;
    private const int DaysInWeek = 7;

    private readonly List<PriceColumn> variants = layout
        .Columns.Where(column => column.Field == PriceField.Variant)
        .ToList();

    /// <summary>A shop names a product on its first row, and each variant only by its options.</summary>
    public string Description(string productAbove)
    {
        var text = cells[PriceField.Description].Text;
        if (variants.Count == 0)
        {
            return Wording.Shorten(text, MaxDescriptionLength);
        }

        var parts = variants
            .Select(column => cells.Row[column.Index].Text)
            .Where(option => option is not ("" or "Default Title"))
            .ToList();
        if (text.Length == 0 && parts.Count > 0)
        {
            text = productAbove;
        }

        if (text.Length > 0)
        {
            parts.Insert(0, text);
        }

        return Wording.Shorten(string.Join(", ", parts), MaxDescriptionLength);
    }

    public decimal? Stock()
    {
        if (Numeral.Parse(cells[PriceField.Stock]) is not { IsAmbiguous: false } stock)
        {
            return null;
        }

        return Math.Max(stock.WithDecimalPoint, 0).Trimmed();
    }

    /// <summary>Of "2-3 weeks", the longer.</summary>
    public int? LeadTimeDays()
    {
        var cell = cells[PriceField.LeadTimeDays];
        if (cell.IsEmpty || Duration().Match(cell.Text) is not { Success: true } duration)
        {
            return null;
        }

        var count = int.Parse(duration.Groups["count"].ValueSpan, CultureInfo.InvariantCulture);
        var headerSaysWeeks = layout[PriceField.LeadTimeDays]!.Words.Has(PriceWord.Weeks);
        var isInWeeks = headerSaysWeeks || PriceWords.Of(cell.Text).Has(PriceWord.Weeks);
        return isInWeeks ? count * DaysInWeek : count;
    }

    public string[] Aliases()
    {
        var cell = cells[PriceField.Aliases];
        if (cell.IsEmpty)
        {
            return [];
        }

        var aliases = cell.Text.Split('|', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        if (Array.Exists(aliases, alias => alias.Length > SkuText.MaxLength))
        {
            cells.Fault(PriceField.Aliases, cell, "has an entry that is too long");
            return [];
        }

        return aliases;
    }

    [GeneratedRegex(
        @"^([0-9]{1,3} ?[-–] ?)?(?<count>[0-9]{1,3})(\.0+)? ?([dwtj]\p{L}*|business days|working days|semaines?|semanas?)?\.?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Duration();
}
