using Exports.Quoting.Orders;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Files;

namespace Exports.Quoting.Reading.PriceLists;

public sealed record PriceListReading(PriceList List, int Rows, IReadOnlyList<string> Warnings);

/// <summary>Reads a seller's price list, whole or not at all.</summary>
public static class PriceListReader
{
    /// <param name="defaultCurrency">For a list that names none.</param>
    /// <exception cref="InputException">The file cannot be read, or a row is bad. The message names the rows.</exception>
    public static PriceListReading Read(byte[] content, string defaultCurrency = "USD", string? sheetName = null, ReadLimits? limits = null)
    {
        limits ??= ReadLimits.PriceList;
        var file = FileOpener.Open(content, limits);
        var (sheet, columns) = FindSheet(file.Candidates(sheetName));
        var rows = file.RowsOf(sheet).Where(row => row.Number > columns.Header.Number && !row.SaysTheSameAs(columns.Header));

        var faults = new PriceListFaults();
        var parser = new PriceRowParser(columns, rows, file.Separator, faults);
        using var collector = new ProductCollector(faults);
        var (count, hidden) = (0, 0);
        foreach (var row in rows)
        {
            hidden += row.Hidden ? 1 : 0;
            if (parser.Parse(++count <= limits.MaxRows ? row : throw limits.TooManyRows()) is { } parsed)
            {
                collector.Add(parsed);
            }
        }

        if (count == 0)
        {
            throw new InputException("noRows", "The price list has a header but no rows below it.");
        }

        if (columns.CurrencyInHeader is { } sign)
        {
            parser.CurrencySigns[sign] = columns.Header.Number;
        }

        var currency = SettleCurrency(parser.CurrencySigns, defaultCurrency, faults);
        var list = new PriceList(PriceListFormat.Write(currency, collector.Drain()));
        faults.ThrowIfAny();
        return new PriceListReading(list, count, [.. file.Flaws.Take(10).Select(flaw => Messages.Of(flaw.Code, $"row {flaw.Row}", [flaw.Argument])), .. Warnings(file, columns, hidden)]);
    }

    private static (SheetSample Sheet, PriceListColumns Columns) FindSheet(IReadOnlyList<SheetSample> sheets)
    {
        var found = sheets
            .Select(sheet => (Sheet: sheet, Columns: PriceListColumns.Find(sheet.Rows)))
            .Where(candidate => candidate.Columns is not null)
            .ToList();
        return found switch
        {
            [var only] => (only.Sheet, only.Columns!),
            [] => throw new InputException(
                "invalidPriceList",
                $"A price list needs a header with the columns sku and unit_price. The first row has {Wording.QuotedList(sheets[0].Rows[0].Filled.Select(cell => cell.Text))}."
            ),
            _ => throw new InputException(
                "invalidPriceList",
                $"Several sheets hold prices: {Wording.QuotedList(found.Select(candidate => candidate.Sheet.Name!))}. Name the right one as sheet."
            ),
        };
    }

    private static string SettleCurrency(Dictionary<string, int> signs, string defaultCurrency, PriceListFaults faults)
    {
        string[]? possible = null;
        foreach (var (sign, row) in signs.OrderBy(entry => entry.Value))
        {
            string[] narrowed = [.. Currencies.MeantBy(sign).Where(code => possible?.Contains(code) != false)];
            if (narrowed.Length == 0)
            {
                faults.Add(row, $"{Wording.Quoted(sign)} is a second currency, and a list has one");
            }

            possible = narrowed.Length > 0 ? narrowed : possible;
        }

        if (possible is null || possible.Contains(defaultCurrency))
        {
            return defaultCurrency;
        }

        if (possible.Length > 1)
        {
            faults.Add(signs.Values.Min(), $"the sign could mean {string.Join(" or ", possible.Take(3))}; add a currency column");
        }

        return possible[0];
    }

    private static IEnumerable<string> Warnings(TabularFile file, PriceListColumns columns, int hiddenRows)
    {
        if (columns.Ignored.Any())
        {
            yield return $"These columns were ignored: {Wording.QuotedList(columns.Ignored)}.";
        }

        // A filter left switched on must not take products off sale.
        if (hiddenRows > 0)
        {
            yield return $"{Wording.Count(hiddenRows, "hidden row")} loaded with the rest.";
        }

        if (file.Text is { IsGuess: true } text)
        {
            yield return $"The encoding was guessed to be {text.Encoding.WebName}. If accents or signs look wrong, save the file as UTF-8.";
        }
    }
}
