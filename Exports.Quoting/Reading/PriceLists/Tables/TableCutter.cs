using Exports.Quoting.Reading.Files;
using Exports.Quoting.Reading.Tables;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Cuts a sheet into tables as its rows stream past: a list may start again under another header.</summary>
internal sealed class TableCutter(HeaderFinder headers)
{
    public PriceTable First(IReadOnlyList<Row> rows)
    {
        if (headers.First(rows) is not { } found)
        {
            return new PriceTable(null, SampleOf(rows, []));
        }

        // Only merged cells show that the row above is part of the header, and not a title.
        var index = rows.TakeWhile(row => row != found).Count();
        var above = rows.ElementAtOrDefault(index - 1);
        var aboveIsMerged = above is not null && above.Filled.Any(cell => cell.Is(Look.Wide));
        return Open(aboveIsMerged ? above : null, found, rows.Skip(index + 1));
    }

    /// <summary>Each row below the first header, with the table that it is in. Headers are left out.</summary>
    /// <param name="map">Gives a new table its layouts.</param>
    public IEnumerable<(PriceTable Table, Row Row)> Cut(
        IEnumerable<Row> sheet,
        PriceTable table,
        Func<PriceTable, PriceTable> map
    )
    {
        var headerNumber = table.Header?.Number ?? -1;
        using var rows = new Lookahead(sheet.Where(row => row.Number > headerNumber));
        while (rows.Take() is { } row)
        {
            if (row.IsAmong(table.HeaderRows))
            {
                continue;
            }

            var nextHeader = HasPlainPrice(table, row) ? null : AsHeader(table, row);
            if (nextHeader is null)
            {
                yield return (table, row);
            }
            else
            {
                table = map(Open(above: null, nextHeader, rows.Peek()));
            }
        }
    }

    // A quick test that spares nearly every row the slow one for a header.
    private static bool HasPlainPrice(PriceTable table, Row row)
    {
        var layout = table.Layouts[0];
        var price = layout.Of(row, PriceField.UnitPrice).Text;
        if (layout.Breaks.Count > 0 || price.Length == 0)
        {
            return false;
        }

        var repeatsSkuHeader = layout.Of(row, PriceField.Sku).Text == layout[PriceField.Sku]?.Written;
        return char.IsAsciiDigit(price[0]) && char.IsAsciiDigit(price[^1]) && !repeatsSkuHeader;
    }

    private Row? AsHeader(PriceTable table, Row row)
    {
        if (headers.StartsTable(row))
        {
            return row;
        }

        var breaks = table.Layouts[0].Breaks;
        if (table.Header is null || breaks.Count == 0 || !HeaderFinder.RenamesBreaks(row))
        {
            return null;
        }

        return WithNewBreaks(table.Header, breaks, row);
    }

    // "Nuts, 1+, 10+, 100+" keeps the header's other columns.
    private static Row WithNewBreaks(Row header, List<BreakColumn> breaks, Row heading)
    {
        var firstBreak = Math.Min(breaks[0].Price.Index, Array.FindIndex(heading.Cells, HeaderFinder.IsBreakLabel));
        var cells = new Cell[Math.Max(heading.Cells.Length, header.Cells.Length)];
        for (var index = 0; index < cells.Length; index++)
        {
            var wasBreak = breaks.Exists(column => column.Price.Index == index);
            var isRenamed = index >= firstBreak && (wasBreak || !heading[index].IsEmpty);
            cells[index] = isRenamed ? heading[index] : header[index];
        }

        return heading with
        {
            Cells = cells,
        };
    }

    private PriceTable Open(Row? above, Row row, IEnumerable<Row> below)
    {
        var header = TableHeader.Around(above, row, below.FirstOrDefault(), HeaderFinder.AreOneHeader);
        return new PriceTable(header, SampleOf(below, header.WrittenRows));
    }

    private List<Row> SampleOf(IEnumerable<Row> below, IReadOnlyList<Row> headerRows) =>
        below
            .Take(SheetSample.Size)
            .Where(row => !row.IsAmong(headerRows))
            .TakeWhile(row => !headers.StartsTable(row) && !HeaderFinder.RenamesBreaks(row))
            .Where(row => row.Filled.Count() > 1)
            .ToList();
}
