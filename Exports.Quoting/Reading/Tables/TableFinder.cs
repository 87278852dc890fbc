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
        if (header is not null)
        {
            var first = Open(rows, rows.IndexOf(header), mayTakeRowAbove: true);
            return RegionsOf(mail, first, rows.IndexOf(first.HeaderRows[0]), rows.Count);
        }

        var (start, end) = HeadlessTableIn(rows);
        if (start == end)
        {
            return new Regions(rows, [], [], mail);
        }

        return RegionsOf(mail, new Table(null, [], []), start, end);
    }

    /// <summary>Fills the first table, and opens another at each new header.</summary>
    private Regions RegionsOf(MailFrame mail, Table first, int start, int end)
    {
        var rows = mail.Body;
        var tables = new List<Table> { first };
        var index = start + first.HeaderRows.Count;
        while (index < end)
        {
            var row = rows[index];
            var current = tables[^1];
            if (tables.Count < MostTables && headers.StartsTable(row) && !row.IsAmong(current.HeaderRows))
            {
                var next = Open(rows, index, mayTakeRowAbove: false);
                tables.Add(next);
                index += next.HeaderRows.Count;
            }
            else
            {
                current.Rows.Add(row);
                index++;
            }
        }

        return new Regions(rows[..start], tables.SelectMany(SideBySide.Split).ToList(), rows[end..], mail);
    }

    private Table Open(List<Row> rows, int index, bool mayTakeRowAbove)
    {
        // A header of two rows must leave a row below it.
        var above = mayTakeRowAbove && index > 0 && index + 1 < rows.Count ? rows[index - 1] : null;
        var below = index + 2 < rows.Count ? rows[index + 1] : null;
        var header = TableHeader.Around(above, rows[index], below, AreOneHeader);
        return new Table(header.Row, header.WrittenRows, []);
    }

    private bool AreOneHeader(Row upper, Row lower) =>
        upper.Number > 0 && headers.IsWords(upper) && headers.IsWords(lower) && StackedHeader.IsOne(upper, lower);

    /// <summary>Empty if the rows are rather a typed list.</summary>
    private (int Start, int End) HeadlessTableIn(List<Row> rows)
    {
        if (hints.SkuColumn is not null && hints.SkuColumn != TypedColumns.Sku)
        {
            return (0, rows.Count);
        }

        var sample = rows.Take(SheetSample.Size).Where(HasDigitOrSku).ToList();
        if (sample.Count(IsRecord) * 2 <= sample.Count)
        {
            return (0, 0);
        }

        return (rows.FindIndex(IsRecord), rows.FindLastIndex(IsRecord) + 1);
    }

    private bool HasDigitOrSku(Row row) =>
        row.Filled.Any(cell => cell.Text.Any(char.IsDigit) || known.Find(cell) is not null);

    // One part and a number, each in a cell of its own.
    private bool IsRecord(Row row)
    {
        var cells = row.Filled.ToList();
        if (cells.Count < 2 || !cells.Exists(HeaderRow.IsNumber))
        {
            return false;
        }

        var mayBeParts = cells.Where(cell => !HeaderRow.IsNumber(cell) || KnownSkus.IsTelltale(cell.Text));
        var knownParts = mayBeParts.Select(known.Find).OfType<string>().Distinct().Count();
        if (knownParts > 0)
        {
            return knownParts == 1;
        }

        return !cells.Exists(HoldsWordsAndCount);
    }

    private bool HoldsWordsAndCount(Cell cell) =>
        !HeaderRow.IsNumber(cell) && Tokens.Of(cell.Text, known).Exists(token => token.IsMarked);
}
