using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Files;

namespace Exports.Quoting.Reading.PriceLists;

internal sealed record PriceRow(int Number, string Sku, string Description, string Unit, PriceBreak Break, string[] Aliases);

/// <summary>Reads a price list's rows strictly: what an order may get away with as a warning is a fault here.</summary>
/// <param name="rows">The whole sheet, read again only if a number or a date is ambiguous.</param>
internal sealed class PriceRowParser(PriceListColumns columns, IEnumerable<Row> rows, char? separator, PriceListFaults faults)
{
    private const int MaxDescriptionLength = 2000;
    private static readonly PriceField[] NumberFields = [PriceField.UnitPrice, PriceField.MinQuantity, PriceField.Multiple, PriceField.TaxRate];
    private static readonly PriceField[] DateFields = [PriceField.ValidFrom, PriceField.ValidTo];

    private readonly Lazy<DecimalMark?> mark = new(() =>
        Numeral.MarkOf(rows.SelectMany(row => NumberFields.Select(field => columns.Of(row, field))))
    );

    private readonly Lazy<bool?> dayFirst = new(() =>
        rows.SelectMany(row => DateFields.Select(field => DateSpelling.Parse(columns.Of(row, field).Text)?.ShowsDayFirst))
            .OfType<bool>()
            .Distinct()
            .ToList()
            is [var only]
            ? only
            : null
    );

    /// <summary>Each currency code or sign met, with the first row that has it.</summary>
    public Dictionary<string, int> CurrencySigns { get; } = [];

    /// <summary>Null when the row has a fault, which is then recorded.</summary>
    public PriceRow? Parse(Row row)
    {
        var faultsBefore = faults.Count;
        if (separator is not null && row.Cells.Skip(columns.Header.Cells.Length).Any(cell => !cell.IsEmpty))
        {
            faults.Add(row.Number, "it has more cells than the header; put quotation marks around a value that holds the separator");
        }

        var sku = Text(row, PriceField.Sku, SkuText.MaxLength);
        Check(row, PriceField.Sku, sku.Length > 0, "is empty");
        Check(row, PriceField.Sku, !SkuText.LostDigits(sku), "has lost its last digits in a spreadsheet; format the column as text");
        Check(row, PriceField.UnitPrice, !columns.Of(row, PriceField.UnitPrice).IsEmpty, "is empty");
        var price = new PriceBreak(
            Number(row, PriceField.MinQuantity) ?? 0,
            Number(row, PriceField.UnitPrice) ?? 0,
            Number(row, PriceField.Multiple),
            Number(row, PriceField.TaxRate),
            Date(row, PriceField.ValidFrom),
            Date(row, PriceField.ValidTo)
        );
        Check(row, PriceField.Multiple, price.Multiple is not 0, "must be above zero");
        Check(row, PriceField.TaxRate, price.TaxRate is not > 100, "is above 100 percent");
        Check(row, PriceField.ValidTo, !(price.ValidTo < price.ValidFrom), "is before valid_from");
        if (columns.Of(row, PriceField.Currency).Text is { Length: > 0 } currency)
        {
            Check(row, PriceField.Currency, NoteCurrency(currency, row), "is not an ISO 4217 code");
        }

        var aliases = columns.Of(row, PriceField.Aliases).Text.Split('|', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        Check(row, PriceField.Aliases, aliases.All(alias => alias.Length <= SkuText.MaxLength), "has an entry that is too long");
        var parsed = new PriceRow(
            row.Number,
            sku,
            Text(row, PriceField.Description, MaxDescriptionLength),
            Text(row, PriceField.Unit, 20),
            price,
            aliases
        );
        return faults.Count == faultsBefore ? parsed : null;
    }

    private string Text(Row row, PriceField field, int maxLength)
    {
        var text = columns.Of(row, field).Text;
        if (text.Length > maxLength)
        {
            Fault(row, field, $"is longer than {maxLength} characters");
        }

        return text;
    }

    private decimal? Number(Row row, PriceField field)
    {
        var cell = columns.Of(row, field);
        if (cell.IsEmpty)
        {
            return null;
        }

        if (Numeral.Parse(cell) is not { } numeral || !(numeral.Affix.Length == 0 || AffixFits(numeral.Affix, field, row)))
        {
            Fault(row, field, "is not a number");
            return null;
        }

        var reading = numeral.IsAmbiguous ? Settle(cell.Text, field) : DecimalMark.Point;
        Check(
            row,
            field,
            reading != DecimalMark.Unknown,
            "could have a decimal mark or a thousands separator; write it without the separator, or with a fourth decimal"
        );
        Check(row, field, numeral.WithDecimalPoint >= 0, "is negative");
        Check(row, field, numeral.Read(reading) < 1e15m, "is too large");
        return numeral.Read(reading);
    }

    private bool AffixFits(string affix, PriceField field, Row row) =>
        field switch
        {
            PriceField.UnitPrice => affix.Split(' ').All(sign => NoteCurrency(sign, row)),
            PriceField.TaxRate => affix == "%",
            _ => Units.IsKnown(affix)
                && Units.NameOf(affix) == Units.NameOf(columns.Of(row, PriceField.Unit).Text is { Length: > 0 } unit ? unit : Units.Piece),
        };

    // With no other number to go by, only the spelling that is native to the file's separator is trusted.
    private DecimalMark Settle(string text, PriceField field) =>
        mark.Value switch
        {
            null => DecimalMark.Unknown,
            DecimalMark.Unknown when separator != ';' && text.Contains('.') => DecimalMark.Point,
            DecimalMark.Unknown when separator == ';' && text.Contains(',') && field is PriceField.UnitPrice or PriceField.TaxRate =>
                DecimalMark.Comma,
            var shown => shown.Value,
        };

    private DateOnly? Date(Row row, PriceField field)
    {
        var cell = columns.Of(row, field);
        if (cell.IsEmpty)
        {
            return null;
        }

        if (DateSpelling.Parse(cell.Text) is not { } date)
        {
            Fault(row, field, "is not a date; write it as 2026-01-31");
            return null;
        }

        if (date.IsAmbiguous && dayFirst.Value is null)
        {
            Fault(row, field, "is ambiguous, since day and month could be either way round; write it as 2026-01-31");
            return null;
        }

        return date.IsAmbiguous && dayFirst.Value == false ? date.MonthFirst : date.DayFirst;
    }

    private bool NoteCurrency(string sign, Row row) =>
        CurrencySigns.ContainsKey(sign) || (Currencies.MeantBy(sign).Length > 0 && CurrencySigns.TryAdd(sign, row.Number));

    private void Check(Row row, PriceField field, bool holds, string otherwise)
    {
        if (!holds)
        {
            Fault(row, field, otherwise);
        }
    }

    private void Fault(Row row, PriceField field, string what) =>
        faults.Add(
            row.Number,
            columns.Of(row, field) is { IsEmpty: false } cell
                ? $"{PriceListColumns.NameOf(field)} {Wording.Quoted(cell.Text)} {what}"
                : $"{PriceListColumns.NameOf(field)} {what}"
        );
}
