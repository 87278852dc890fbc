using Exports.Quoting.Reading.Files;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Cuts a sheet into tables as its rows stream past: a list may start again under another header.</summary>
internal sealed class TableCutter(HeaderFinder headers)
{
    public PriceTable First(IReadOnlyList<Row> rows)
    {
        if (headers.First(rows) is not { } header)
        {
            return new(null, [], [.. Body(rows, [])]);
        }

        var place = rows.TakeWhile(row => row != header).Count();
        var above = rows.ElementAtOrDefault(place - 1);
        var grouped =
            above is not null && above.Filled.Any(cell => cell.Is(Look.Wide))
                ? HeaderFinder.Stacked(above, header)
                : null;
        return grouped is null
            ? Open(header, rows.Skip(place + 1))
            : new(grouped, [above!, header], [.. Body(rows.Skip(place + 1), [above!, header])]);
    }

    /// <summary>Each row below the first header, with the table that it is in. Headers are left out.</summary>
    public IEnumerable<(PriceTable Table, Row Row)> Cut(
        IEnumerable<Row> sheet,
        PriceTable table,
        Func<PriceTable, PriceTable> map
    )
    {
        var start = table.Header?.Number ?? -1;
        using var rows = new Lookahead(sheet.Where(row => row.Number > start));
        while (rows.Take() is { } row)
        {
            if (row.IsAmong(table.HeaderRows))
            {
                continue;
            }

            if (IsPriced(table, row) || NextHeader(table, row) is not { } header)
            {
                yield return (table, row);
            }
            else
            {
                table = map(Open(header, rows.Peek()));
            }
        }
    }

    private static bool IsPriced(PriceTable table, Row row) =>
        table.Layouts is [var layout, ..]
        && layout.Breaks.Count == 0
        && layout.Of(row, PriceField.UnitPrice).Text is [>= '0' and <= '9', ..] price
        && char.IsAsciiDigit(price[^1])
        && layout.Of(row, PriceField.Sku).Text != layout[PriceField.Sku]?.Written;

    private Row? NextHeader(PriceTable table, Row row)
    {
        if (headers.StartsTable(row))
        {
            return row;
        }

        if (
            table.Header is not { } current
            || table.Layouts[0].Breaks is not [var first, ..]
            || !HeaderFinder.RenamesBreaks(row)
        )
        {
            return null;
        }

        var from = Math.Min(
            first.Price.Index,
            row.Cells.Index().First(cell => HeaderFinder.IsBreakLabel(cell.Item)).Index
        );
        bool IsKept(int index) =>
            index < from
            || (row[index].IsEmpty && table.Layouts[0].Breaks.TrueForAll(step => step.Price.Index != index));
        return row with
        {
            Cells =
            [
                .. Enumerable
                    .Range(0, Math.Max(row.Cells.Length, current.Cells.Length))
                    .Select(index => IsKept(index) ? current[index] : row[index]),
            ],
        };
    }

    private PriceTable Open(Row header, IEnumerable<Row> below)
    {
        var next = below.FirstOrDefault();
        return HeaderFinder.Stacked(header, next) is { } stacked
            ? new(stacked, [header, next!], [.. Body(below.Skip(1), [header, next!])])
            : new(header, [header], [.. Body(below, [header])]);
    }

    private IEnumerable<Row> Body(IEnumerable<Row> below, Row[] header) =>
        below
            .Take(SheetSample.Size)
            .Where(row => !row.IsAmong(header))
            .TakeWhile(row => !headers.StartsTable(row) && !HeaderFinder.RenamesBreaks(row))
            .Where(row => row.Filled.Count() > 1);
}
