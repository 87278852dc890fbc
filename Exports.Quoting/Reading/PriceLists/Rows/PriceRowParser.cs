using System.Text.RegularExpressions;
using Exports.Quoting.Pricing;

namespace Exports.Quoting.Reading.PriceLists;

/// <param name="Number">Counted on through the sheets.</param>
/// <param name="Product">As far as this row tells.</param>
internal sealed record PriceRow(int Number, Product Product, string[] Aliases, bool IsFaulty);

/// <summary>Reads the rows under one header, and passes over those that are not about a SKU's price.</summary>
internal sealed partial class PriceRowParser
{
    private const int MaxDescriptionLength = 2000;

    private readonly PriceLayout layout;
    private readonly ListContext list;
    private readonly RowCells cells;
    private readonly RowPrices prices;
    private readonly int? width;
    private readonly bool skusHaveDigits;
    private readonly int[] priceColumns;
    private readonly List<PriceColumn> variants;
    private readonly List<PriceColumn> remarks;
    private (string Sku, string Description, decimal From) above = ("", "", 0);
    private string? heading;

    /// <param name="width">The header's, where a separator inside a value would make a row wider.</param>
    public PriceRowParser(PriceLayout layout, SheetNotes notes, ListContext list, int? width)
    {
        this.layout = layout;
        this.list = list;
        this.width = width;
        cells = new RowCells(layout, list);
        prices = new RowPrices(layout, cells, notes, list.Mapping.IncludesTax);
        skusHaveDigits = PriceColumn.Mostly(layout[PriceField.Sku]!.Values, cell => cell.Text.Any(char.IsDigit));
        priceColumns =
        [
            layout[PriceField.UnitPrice]!.Index,
            layout[PriceField.Breaks]?.Index ?? -1,
            .. layout.Breaks.Select(step => step.Price.Index),
        ];
        variants = [.. layout.Columns.Where(column => column.Field == PriceField.Variant)];
        remarks = layout.IsOpen(PriceField.Per) ? [.. layout.Columns.Where(HoldsRemarks)] : [];
    }

    public bool IncludesTax => prices.IncludesTax;

    public int OtherCurrencyRows { get; private set; }

    /// <summary>Null for a heading, an image's row, a note and the like.</summary>
    public PriceRow? Parse(Row row)
    {
        cells.MoveTo(row);
        var sku =
            Marks.IsBlank(cells[PriceField.Sku].Text) && !cells[PriceField.Sku].Text.Any(char.IsLetter)
                ? ""
                : cells[PriceField.Sku].Text;
        var hasPrice = HasPrice(sku);
        if (!hasPrice && IsOrdinary(sku))
        {
            above.Description = cells[PriceField.Description].Text is { Length: > 0 } parent
                ? parent
                : above.Description;
            return null;
        }

        if (IsInOtherCurrency())
        {
            OtherCurrencyRows++;
            return null;
        }

        CheckShape(hasPrice);
        var (unit, breaks) = prices.Read();
        var description = Description();
        if (
            sku.Length == 0
            && breaks[0].MinQuantity > above.From
            && (description.Length == 0 || description == above.Description)
        )
        {
            // The SKU is written once, on its first break.
            sku = above.Sku;
        }

        CheckSku(sku);
        above = (
            sku,
            cells[PriceField.Description].Text is { Length: > 0 } name ? name : above.Description,
            breaks[0].MinQuantity
        );
        var product = new Product(sku, description, unit, cells[PriceField.Sku].Is(Look.Struck) ? [] : breaks)
        {
            Stock = Numeral.Parse(cells[PriceField.Stock]) is { IsAmbiguous: false } stock
                ? Math.Max(stock.WithDecimalPoint, 0).Trimmed()
                : null,
            LeadTimeDays = LeadTime(),
            Caveat = Caveat(),
            HasUnexplainedZero = prices.IsZero,
        };
        var aliases = Aliases();
        return sku.Length is > 0 and <= SkuText.MaxLength
            ? new(list.Faults.Offset + row.Number, product, aliases, cells.HasFault)
            : null;
    }

    private static bool HoldsRemarks(PriceColumn column) =>
        !column.IsNamed
        && (
            column.Field == PriceField.Description
            || column.OrderWords.Has(HeaderWord.Note)
            || (column.Written.Length == 0 && column.Field == PriceField.Ignored)
        );

    // Beside no SKU, words under the price are a note.
    private bool HasPrice(string sku)
    {
        foreach (var column in priceColumns)
        {
            if (cells.Row[column] is { IsEmpty: false } cell && (sku.Length > 0 || LooksLikePrice(cell)))
            {
                return !((sku.Length == 0 || !char.IsDigit(sku[^1])) && IsTotal(sku));
            }
        }

        return false;
    }

    private static bool LooksLikePrice(Cell cell) =>
        Marks.IsError(cell.Text)
        || PriceText.Parse(cell).Roughly is not (null or 0)
        || BreakList.Parse(cell.Text) is not null;

    private bool IsTotal(string sku) =>
        sku.Length == 0
            ? cells.Row.Filled.Any(cell => ProseWords.IsTotalLabel(cell.Text))
            : skusHaveDigits && cells[PriceField.Description].IsEmpty && ProseWords.IsTotalLabel(sku);

    private bool IsOrdinary(string sku)
    {
        var own = layout.Columns.Select(column => cells.Row[column.Index]).Where(cell => !cell.IsEmpty).ToList();
        if (own is not [var only])
        {
            return sku.Length == 0 || IsTotal(sku);
        }

        if (UnsplitRow().IsMatch(only.Text))
        {
            return false;
        }

        var isHeading =
            sku.Length == 0
            || only.Is(Look.Wide)
            || sku.Count(char.IsWhiteSpace) > 1
            || (!sku.Any(char.IsDigit) && (skusHaveDigits || layout[PriceField.Description] is not null));
        if (isHeading)
        {
            heading =
                SheetNotes.BearsOnPrices(only.Text) && !layout.Refused.Contains(PriceField.Per)
                    ? Wording.Shorten(only.Text, 60)
                    : null;
        }

        return isHeading;
    }

    private bool IsInOtherCurrency()
    {
        if (cells[PriceField.Currency].Text is not { Length: > 0 } sign)
        {
            return false;
        }

        var meant = Currencies.MeantBy(sign);
        if (
            meant.Length > 0
            && list.Mapping.Currency is { } chosen
            && !meant.Contains(chosen)
            && list.Habits.HasChosenCurrency
        )
        {
            return true;
        }

        cells.Check(PriceField.Currency, meant.Length > 0, "is not an ISO 4217 code");
        if (meant.Length > 0)
        {
            cells.NoteCurrency(sign);
        }

        return false;
    }

    private void CheckShape(bool hasPrice)
    {
        for (var column = width ?? int.MaxValue; column < cells.Row.Cells.Length; column++)
        {
            if (!cells.Row[column].IsEmpty)
            {
                cells.Fault(
                    "it has more cells than the header; put quotation marks around a value that holds the separator"
                );
                break;
            }
        }

        if (!hasPrice && cells.Row.Filled.Count() == 1 && UnsplitRow().IsMatch(cells.Row.Filled.First().Text))
        {
            cells.Fault("it seems to hold a price, but is not split into the header's columns");
        }

        if (layout[PriceField.UnitPrice]!.Header.Currency is { } sign && cells[PriceField.Currency].IsEmpty)
        {
            cells.NoteCurrency(sign);
        }
    }

    private void CheckSku(string sku)
    {
        cells.Check(PriceField.Sku, sku.Length > 0 || cells.HasFault, "is empty");
        cells.Check(PriceField.Sku, sku.Length <= SkuText.MaxLength, "is too long");
        cells.Check(PriceField.Sku, !Marks.IsError(sku), "is a spreadsheet's error");
        cells.Check(
            PriceField.Sku,
            !SkuText.LostDigits(sku),
            "has lost its last digits in a spreadsheet; format the column as text"
        );
    }

    // A shop names a product on its first row, and each variant only by its options.
    private string Description()
    {
        var text = cells[PriceField.Description].Text;
        if (variants.Count > 0)
        {
            var options = variants
                .Select(column => cells.Row[column.Index].Text)
                .Where(option => option is not ("" or "Default Title"))
                .ToList();
            text = string.Join(
                ", ",
                options
                    .Prepend(text.Length == 0 && options.Count > 0 ? above.Description : text)
                    .Where(part => part.Length > 0)
            );
        }

        return Wording.Shorten(text, MaxDescriptionLength);
    }

    private string? Caveat()
    {
        foreach (var (column, bearsOn) in layout.Unclear)
        {
            if (bearsOn(cells.Row))
            {
                return column.Name;
            }
        }

        foreach (var column in remarks)
        {
            if (
                PriceBasis.InProse(cells.Row[column.Index].Text) is not null
                && layout[PriceField.UnitPrice]!.Header.Basis is null
            )
            {
                return column.Name;
            }
        }

        return cells.Caveat ?? heading;
    }

    // Of "2-3 weeks", the longer.
    private int? LeadTime()
    {
        var cell = cells[PriceField.LeadTimeDays];
        if (cell.IsEmpty || Duration().Match(cell.Text) is not { Success: true } duration)
        {
            return null;
        }

        var inWeeks =
            PriceWords.Of(cell.Text).Has(PriceWord.Weeks)
            || layout[PriceField.LeadTimeDays]!.Words.Has(PriceWord.Weeks);
        return int.Parse(duration.Groups["count"].ValueSpan, CultureInfo.InvariantCulture) * (inWeeks ? 7 : 1);
    }

    private string[] Aliases()
    {
        if (cells[PriceField.Aliases].IsEmpty)
        {
            return [];
        }

        var aliases = cells[PriceField.Aliases]
            .Text.Split('|', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var fit = Array.TrueForAll(aliases, alias => alias.Length <= SkuText.MaxLength);
        cells.Check(PriceField.Aliases, fit, "has an entry that is too long");
        return fit ? aliases : [];
    }

    [GeneratedRegex(@"^\S*[0-9].*[;,|\t ] ?\p{Sc}?[0-9]+[.,][0-9]{2}$|^\S+[;|][0-9]+$", RegexOptions.NonBacktracking)]
    private static partial Regex UnsplitRow();

    [GeneratedRegex(
        @"^([0-9]{1,3} ?[-–] ?)?(?<count>[0-9]{1,3})(\.0+)? ?([dwtj]\p{L}*|business days|working days|semaines?|semanas?)?\.?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Duration();
}
