using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Files;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>How the file's writer spells numbers and dates. The file is read again for this only once a value is ambiguous.</summary>
internal sealed class WritingHabits(TabularFile file, PriceSheets sheets)
{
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

    private (DecimalMark? Value, bool IsKnown) mark;
    private (bool? Value, bool IsKnown) dayFirst;
    private bool? pricesAreWhole;
    private bool? hasChosenCurrency;

    /// <summary>Null where no other date shows it.</summary>
    public bool? DayFirst
    {
        get
        {
            if (!dayFirst.IsKnown)
            {
                var anyDates = sheets
                    .Chosen.SelectMany(sheet => sheet.Table.Sample)
                    .SelectMany(row => row.Filled)
                    .Where(cell => cell.Text.Length < 30);
                dayFirst = (
                    OrderOf(CellsOf(DateFields))
                        ?? (sheets.Mapping.DateOrder is { } said ? said == DateOrder.DayFirst : OrderOf(anyDates)),
                    true
                );
            }

            return dayFirst.Value;
        }
    }

    /// <summary>The seller chose a currency, and the file's currency column has it.</summary>
    public bool HasChosenCurrency =>
        hasChosenCurrency ??=
            sheets.Mapping.Currency is { } chosen
            && CellsOf([PriceField.Currency]).Any(cell => Currencies.MeantBy(cell.Text).Contains(chosen));

    /// <summary>How to read "1,005". Unknown where nothing shows it.</summary>
    public DecimalMark MarkFor(string text, bool isAmount, string? currency)
    {
        if (!mark.IsKnown)
        {
            mark = (Numeral.MarkOf(CellsOf(NumberFields)), true);
        }

        if (mark.Value is DecimalMark.Point or DecimalMark.Comma)
        {
            return mark.Value.Value;
        }

        if (sheets.Mapping.DecimalMark is { } said)
        {
            return said == DecimalSign.Point ? DecimalMark.Point : DecimalMark.Comma;
        }

        return mark.Value is null
            ? DecimalMark.Unknown
            : Unshown(text.Contains('.', StringComparison.Ordinal), isAmount, currency ?? sheets.Mapping.Currency);
    }

    private static bool? OrderOf(IEnumerable<Cell> cells) =>
        cells.Select(cell => DateSpelling.Parse(cell.Text)?.ShowsDayFirst).OfType<bool>().Distinct().ToList()
            is [var only]
            ? only
            : null;

    // With no number to go by: the currency, then prices such as 850 beside it, then what is native to the file's separator.
    private DecimalMark Unshown(bool hasPoint, bool isAmount, string? currency)
    {
        var grouping = hasPoint ? DecimalMark.Comma : DecimalMark.Point;
        var codes = currency is null ? [] : Currencies.MeantBy(currency);
        if (
            isAmount
            && (
                codes is ["IDR" or "VND" or "KRW" or "CLP" or "COP"]
                || (!hasPoint && codes is ["USD" or "GBP" or "INR" or "JPY", ..])
            )
        )
        {
            return grouping;
        }

        if (
            isAmount
            && !hasPoint
            && file.Separator != ';'
            && (
                pricesAreWhole ??= CellsOf([PriceField.UnitPrice])
                    .Any(cell => cell.Text is [not '0', _, ..] and { Length: < 4 } && cell.Text.All(char.IsAsciiDigit))
            )
        )
        {
            return grouping;
        }

        return (file.Separator, hasPoint) switch
        {
            (not ';', true) => DecimalMark.Point,
            (';', false) when isAmount => DecimalMark.Comma,
            _ => DecimalMark.Unknown,
        };
    }

    private IEnumerable<Cell> CellsOf(PriceField[] fields) =>
        from sheet in sheets.Chosen
        let columns = sheet
            .Table.Layouts.SelectMany(layout => layout.Columns)
            .Where(column => column.Field is { } use && fields.Contains(use))
            .ToList()
        from row in file.RowsOf(sheet.Sample)
        where row.Number > (sheet.Table.Header?.Number ?? -1)
        from column in columns
        select row[column.Index];
}
