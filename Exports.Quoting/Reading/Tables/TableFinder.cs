using Exports.Quoting.Reading.Files;
using Exports.Quoting.Reading.Orders;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Tables;

/// <summary>Finds a sheet's tables, and the text around them.</summary>
internal sealed class TableFinder(KnownSkus known, ReadHints hints)
{
    // Each has its columns weighed against the price list. Past this, a header is an unpriced row.
    private const int MostTables = 2000;

    private readonly HeaderRow headers = new(known, hints);

    public Regions Find(MailFrame mail)
    {
        var rows = mail.Body;
        var header = rows.Count == 0 ? null : headers.Find(rows[..Math.Min(rows.Count, SheetSample.Size)]);
        var (start, end) = header is null ? Headless(rows) : (rows.IndexOf(header), rows.Count);
        if (start == end)
        {
            return new(rows, [], [], mail);
        }

        var tables = new List<Table> { header is null ? new(null, [], []) : Open(rows, start, mayTakeRowAbove: true) };
        var top = tables[0].HeaderRows is [var first, ..] ? rows.IndexOf(first) : start;
        for (var place = top + tables[0].HeaderRows.Count; place < end; place++)
        {
            var row = rows[place];
            var current = tables[^1];
            if (tables.Count < MostTables && headers.StartsTable(row) && !row.IsAmong(current.HeaderRows))
            {
                tables.Add(Open(rows, place, mayTakeRowAbove: false));
                place += tables[^1].HeaderRows.Count - 1;
            }
            else
            {
                current.Rows.Add(row);
            }
        }

        return new(rows[..top], [.. tables.SelectMany(SideBySide.Split)], rows[end..], mail);
    }

    private Table Open(List<Row> rows, int place, bool mayTakeRowAbove)
    {
        bool Stack(int upper) =>
            upper >= 0
            && upper + 2 < rows.Count
            && rows[upper].Number > 0
            && headers.IsWords(rows[upper])
            && headers.IsWords(rows[upper + 1])
            && StackedHeader.IsOne(rows[upper], rows[upper + 1]);
        Table Stacked(int upper) => new(StackedHeader.Join(rows[upper], rows[upper + 1]), rows[upper..(upper + 2)], []);
        if (Stack(place))
        {
            return Stacked(place);
        }

        return mayTakeRowAbove && Stack(place - 1) ? Stacked(place - 1) : new(rows[place], [rows[place]], []);
    }

    /// <summary>Where a table with no header stands. Empty if the rows are rather a typed list.</summary>
    private (int Start, int End) Headless(List<Row> rows)
    {
        if (hints.SkuColumn is not null && hints.SkuColumn != TypedColumns.Sku)
        {
            return (0, rows.Count);
        }

        var sample = rows.Take(SheetSample.Size)
            .Where(row => row.Filled.Any(cell => cell.Text.Any(char.IsDigit) || known.Find(cell) is not null))
            .ToList();
        if (sample.Count(IsRecord) * 2 <= sample.Count)
        {
            return (0, 0);
        }

        return (rows.FindIndex(IsRecord), rows.FindLastIndex(IsRecord) + 1);
    }

    // One part and a number, each in a cell of its own.
    private bool IsRecord(Row row)
    {
        var cells = row.Filled.ToList();
        var parts = cells
            .Where(cell => !HeaderRow.IsNumber(cell) || KnownSkus.IsTelltale(cell.Text))
            .Select(known.Find)
            .OfType<string>()
            .Distinct()
            .Count();
        if (cells.Count < 2 || !cells.Exists(HeaderRow.IsNumber) || parts > 1)
        {
            return false;
        }

        return parts == 1
            || !cells.Exists(cell =>
                !HeaderRow.IsNumber(cell) && Tokens.Of(cell.Text, known).Exists(token => token.IsMarked)
            );
    }
}

/// <summary>What a typed list's source calls its columns. They can be sent back as hints.</summary>
internal static class TypedColumns
{
    public const string Sku = "sku";
    public const string Quantity = "quantity";
}
