using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Files;

namespace Exports.Quoting.Reading.Orders;

/// <summary>Reads a customer's parts list as their tool saved it.</summary>
public static class OrderReader
{
    /// <param name="prices">Guides the choice of sheet and columns. Null when prices are remote: header words then decide.</param>
    /// <exception cref="InputException">The file cannot be read, or its columns cannot be settled.</exception>
    public static Order Read(byte[] content, PriceBook? prices, ReadHints? hints = null, ReadLimits? limits = null)
    {
        hints ??= new ReadHints();
        limits ??= ReadLimits.Order;
        Func<string, string?>? findSku = prices is null ? null : prices.FindSku;
        var file = TabularFile.Open(content, limits, text => findSku?.Invoke(text) is not null);
        var candidates = file.Candidates(hints.Sheet);
        List<string> sheetNames =
        [
            .. file.Samples().Where(sample => !sample.Hidden || candidates.Contains(sample)).Select(sample => sample.Name).OfType<string>(),
        ];
        var (sheet, layout, otherSheets) = ChooseSheet(candidates, sheetNames, hints, findSku ?? (_ => null));

        var rows = file.RowsOf(sheet).Where(row => layout.Header is null || row.Number > layout.Header.Number);
        var sorter = new RowSorter(layout, file.Separator, new QuantityReader(rows, file.Separator), findSku, hints.Replacements);
        var count = 0;
        foreach (var row in rows)
        {
            sorter.Add(++count <= limits.MaxRows ? row : throw limits.TooManyRows());
        }

        var source = new OrderSource(
            file.Format,
            file.Text?.Encoding.WebName,
            file.Separator?.ToString(),
            sheet.Name,
            layout.Header is { Number: > 0 } header ? header.Number : null,
            layout.Sku.Name,
            layout.Quantity?.Name,
            sheetNames,
            Column.Choices(layout.Columns)
        );
        string[] sheetWarnings =
            otherSheets.Count == 0
                ? []
                :
                [
                    $"Only sheet {Wording.Quoted(sheet.Name!)} was quoted. Parts also stand on {Wording.QuotedList(otherSheets)}: send the file again and name the sheet to quote those.",
                ];
        return sorter.Finish(source, [.. sheetWarnings, .. file.Warnings, .. layout.Warnings]);
    }

    private static (SheetSample Sheet, Layout Layout, List<string> OthersWithParts) ChooseSheet(
        IReadOnlyList<SheetSample> sheets,
        List<string> sheetNames,
        ReadHints hints,
        Func<string, string?> findSku
    )
    {
        var readable = new List<(SheetSample Sheet, Layout Layout)>();
        var refused = new List<(SheetSample Sheet, InputException Why, bool HoldsParts)>();
        foreach (var sheet in sheets)
        {
            try
            {
                readable.Add((sheet, Layout.Find(sheet.Rows, hints, findSku)));
            }
            catch (InputException why)
            {
                var holdsParts =
                    why.Code != "noRows"
                    && sheet.Rows.Any(row =>
                        HeaderRow.StartsTable(row) || row.Filled.Any(cell => cell.Text.Length > 3 && findSku(cell.Text) is not null)
                    );
                refused.Add((sheet, why, holdsParts));
            }
        }

        // A cover sheet that happens to read as a table must not hide the real sheet's problem.
        if (!readable.Any(candidate => candidate.Layout.SurelyHoldsParts) && (readable.Count == 0 || refused.Any(candidate => candidate.HoldsParts)))
        {
            var refusal = refused.MaxBy(candidate => candidate.HoldsParts).Why;
            refusal.Choices = new ReadingChoices(sheetNames, refusal.Choices?.Columns ?? []);
            throw refusal;
        }

        var (best, layout) = readable.MaxBy(candidate => (candidate.Layout.KnownSkus, candidate.Layout.SurelyHoldsParts));
        var others = readable
            .Where(candidate => candidate.Sheet != best && candidate.Layout.SurelyHoldsParts)
            .Select(candidate => candidate.Sheet)
            .Concat(refused.Where(candidate => candidate.HoldsParts).Select(candidate => candidate.Sheet));
        return (best, layout, [.. others.Select(sheet => sheet.Name!)]);
    }
}
