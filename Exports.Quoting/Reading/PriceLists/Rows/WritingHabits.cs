using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Files;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>How the file's writer spells numbers and dates. The file is read again for this only once a value is ambiguous.</summary>
internal sealed class WritingHabits
{
    private const int MaxDateLength = 30;

    private static readonly PriceField[] DateFields =
    [
        PriceField.ValidFrom,
        PriceField.ValidTo,
        PriceField.SaleFrom,
        PriceField.SaleTo,
    ];

    private static readonly PriceField[] NumberFields =
    [
        PriceField.UnitPrice,
        PriceField.BreakPrice,
        PriceField.SalePrice,
        PriceField.MinQty,
        PriceField.Multiple,
        PriceField.TaxRate,
        PriceField.Discount,
    ];

    private readonly TabularFile file;
    private readonly PriceSheets sheets;

    // Null where the file's numbers contradict each other.
    private readonly Lazy<DecimalMark?> shownMark;
    private readonly Lazy<bool?> dayFirst;
    private readonly Lazy<bool> hasSmallWholePrices;
    private readonly Lazy<bool> hasChosenCurrency;

    public WritingHabits(TabularFile file, PriceSheets sheets)
    {
        this.file = file;
        this.sheets = sheets;
        shownMark = new(() => Numeral.MarkOf(CellsOf(NumberFields)));
        dayFirst = new(FindDayFirst);
        hasSmallWholePrices = new(() => CellsOf([PriceField.UnitPrice]).Any(IsSmallWholeNumber));
        hasChosenCurrency = new(() => CellsOf([PriceField.Currency]).Any(IsChosenCurrency));
    }

    /// <summary>Null where no other date shows it.</summary>
    public bool? DayFirst => dayFirst.Value;

    /// <summary>The file's currency column has the currency that the seller chose.</summary>
    public bool HasChosenCurrency => hasChosenCurrency.Value;

    /// <summary>How to read "1,005". Unknown where nothing shows it.</summary>
    public DecimalMark MarkFor(string text, bool isAmount, string? currency)
    {
        if (shownMark.Value is DecimalMark.Point or DecimalMark.Comma)
        {
            return shownMark.Value.Value;
        }

        if (sheets.Mapping.DecimalMark is { } said)
        {
            return said == DecimalSign.Point ? DecimalMark.Point : DecimalMark.Comma;
        }

        if (shownMark.Value is null)
        {
            return DecimalMark.Unknown;
        }

        var hasPoint = text.Contains('.', StringComparison.Ordinal);
        if (isAmount && GroupsThousands(hasPoint, currency ?? sheets.Mapping.Currency))
        {
            return hasPoint ? DecimalMark.Comma : DecimalMark.Point;
        }

        return NativeToSeparator(hasPoint, isAmount);
    }

    // With no other number to go by: the currency, or prices such as 850 beside "1,200".
    private bool GroupsThousands(bool hasPoint, string? currency)
    {
        var code = Currencies.MeantBy(currency ?? "").FirstOrDefault();
        if (code is "IDR" or "VND" or "KRW" or "CLP" or "COP")
        {
            return true;
        }

        if (hasPoint)
        {
            return false;
        }

        return code is "USD" or "GBP" or "INR" or "JPY" || (file.Separator != ';' && hasSmallWholePrices.Value);
    }

    // Semicolons part the cells where the comma is the decimal mark.
    private DecimalMark NativeToSeparator(bool hasPoint, bool isAmount)
    {
        if (file.Separator == ';')
        {
            return isAmount && !hasPoint ? DecimalMark.Comma : DecimalMark.Unknown;
        }

        return hasPoint ? DecimalMark.Point : DecimalMark.Unknown;
    }

    private bool? FindDayFirst()
    {
        if (AgreedOrder(CellsOf(DateFields)) is { } shown)
        {
            return shown;
        }

        if (sheets.Mapping.DateOrder is { } said)
        {
            return said == DateOrder.DayFirst;
        }

        var otherCells = sheets.Chosen.SelectMany(sheet => sheet.Table.Sample).SelectMany(row => row.Filled);
        return AgreedOrder(otherCells.Where(cell => cell.Text.Length < MaxDateLength));
    }

    private static bool? AgreedOrder(IEnumerable<Cell> cells)
    {
        var shown = cells
            .Select(cell => DateSpelling.Parse(cell.Text)?.ShowsDayFirst)
            .OfType<bool>()
            .Distinct()
            .ToList();
        return shown.Count == 1 ? shown[0] : null;
    }

    private static bool IsSmallWholeNumber(Cell cell) =>
        cell.Text.Length is 2 or 3 && cell.Text[0] != '0' && cell.Text.All(char.IsAsciiDigit);

    private bool IsChosenCurrency(Cell cell) => Currencies.MeantBy(cell.Text).Contains(sheets.Mapping.Currency);

    private IEnumerable<Cell> CellsOf(PriceField[] fields)
    {
        foreach (var sheet in sheets.Chosen)
        {
            var headerNumber = sheet.Table.Header?.Number ?? -1;
            var columns = sheet
                .Table.Layouts.SelectMany(layout => layout.Columns)
                .Where(column => column.Field is { } field && fields.Contains(field))
                .ToList();
            foreach (var row in file.RowsOf(sheet.Sample).Where(row => row.Number > headerNumber))
            {
                foreach (var column in columns)
                {
                    yield return row[column.Index];
                }
            }
        }
    }
}
