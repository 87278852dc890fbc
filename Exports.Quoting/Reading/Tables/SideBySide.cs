namespace Exports.Quoting.Reading.Tables;

/// <summary>Parts tables that stand beside each other, each with its own part and quantity columns.</summary>
internal static class SideBySide
{
    public static IEnumerable<Table> Split(Table table)
    {
        if (table.Header is not { } header || Starts(header, table.Rows) is not { Count: > 1 } starts)
        {
            return [table];
        }

        return starts
            .Zip(starts.Skip(1).Append(ReadLimits.MaxColumns))
            .Select(span => new Table(
                Slice(header, span.First, span.Second),
                [.. table.HeaderRows.Select(row => Slice(row, span.First, span.Second)).OfType<Row>()],
                [.. table.Rows.Select(row => Slice(row, span.First, span.Second)).OfType<Row>()]
            ));
    }

    // A table starts after an empty column, or where the first header comes again.
    private static List<int> Starts(Row header, List<Row> rows)
    {
        static string Letters(Cell cell) => string.Concat(cell.Text.Where(char.IsLetter)).ToUpperInvariant();
        var starts = new List<int> { 0 };
        var first = Letters(header.Filled.First());
        for (var column = 1; column < header.Cells.Length; column++)
        {
            var left = column - 1;
            var isEdge =
                !header[column].IsEmpty
                && (
                    Letters(header[column]) == first
                    || (header[left].IsEmpty && rows.TrueForAll(row => row[left].IsEmpty))
                );
            if (isEdge && IsTable(header.Cells[starts[^1]..column]) && IsTable(header.Cells[column..]))
            {
                starts.Add(column);
            }
        }

        return starts;
    }

    private static bool IsTable(Cell[] header) =>
        header.Any(cell =>
            HeaderRow.NamesPart(HeaderWords.Classify(cell.Text))
            && !HeaderWords.Of(cell.Text).Has(HeaderWord.Alternative | HeaderWord.Parent)
        ) && header.Any(cell => HeaderWords.Classify(cell.Text).Role == ColumnRole.Quantity);

    private static Row? Slice(Row row, int first, int end)
    {
        if (row.IsUnsplit)
        {
            return first == 0 ? row : null;
        }

        return Row.Create(
            row.Number,
            [.. row.Cells.Take(end).Select((cell, column) => column < first ? Cell.Empty : cell)],
            row.Hidden
        );
    }
}
