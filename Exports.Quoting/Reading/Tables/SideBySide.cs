namespace Exports.Quoting.Reading.Tables;

/// <summary>Parts tables that stand beside each other, each with its own part and quantity columns.</summary>
internal static class SideBySide
{
    public static IEnumerable<Table> Split(Table table)
    {
        if (table.Header is not { } header)
        {
            return [table];
        }

        var starts = Starts(header, table.Rows, NamesPartAndQuantity);
        if (starts.Count == 1)
        {
            return [table];
        }

        var ends = starts.Skip(1).Append(ReadLimits.MaxColumns);
        return starts.Zip(ends, (start, end) => Slice(table, header, start, end));
    }

    /// <summary>The first column of each table. One starts after an empty column, or where the first header comes again.</summary>
    /// <param name="isTable">Whether these headers are enough for a table of their own.</param>
    public static List<int> Starts(Row header, IReadOnlyList<Row> rows, Func<Cell[], bool> isTable)
    {
        var starts = new List<int> { 0 };
        var firstHeader = LettersOf(header.Filled.First());
        for (var column = 1; column < header.Cells.Length; column++)
        {
            if (header[column].IsEmpty)
            {
                continue;
            }

            var isEdge = LettersOf(header[column]) == firstHeader || IsEmptyColumn(header, rows, column - 1);
            if (isEdge && isTable(header.Cells[starts[^1]..column]) && isTable(header.Cells[column..]))
            {
                starts.Add(column);
            }
        }

        return starts;
    }

    private static string LettersOf(Cell cell) => string.Concat(cell.Text.Where(char.IsLetter)).ToUpperInvariant();

    private static bool IsEmptyColumn(Row header, IReadOnlyList<Row> rows, int column) =>
        header[column].IsEmpty && rows.All(row => row[column].IsEmpty);

    private static bool NamesPartAndQuantity(Cell[] header) =>
        header.Any(NamesOwnPart) && header.Any(cell => HeaderWords.Classify(cell.Text).Role == ColumnRole.Quantity);

    private static bool NamesOwnPart(Cell header) =>
        HeaderRow.NamesPart(HeaderWords.Classify(header.Text))
        && !HeaderWords.Of(header.Text).Has(HeaderWord.Alternative | HeaderWord.Parent);

    private static Table Slice(Table table, Row header, int start, int end)
    {
        var headerRows = table.HeaderRows.Select(row => Slice(row, start, end)).OfType<Row>().ToList();
        var rows = table.Rows.Select(row => Slice(row, start, end)).OfType<Row>().ToList();
        return new Table(Slice(header, start, end), headerRows, rows);
    }

    /// <summary>Its cells keep their columns. Null where it has none in these.</summary>
    private static Row? Slice(Row row, int start, int end)
    {
        if (row.IsUnsplit)
        {
            return start == 0 ? row : null;
        }

        var cells = row.Cells.Take(end).Select((cell, column) => column < start ? Cell.Empty : cell).ToArray();
        return Row.Create(row.Number, cells, row.Hidden);
    }
}
