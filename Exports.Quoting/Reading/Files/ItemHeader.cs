namespace Exports.Quoting.Reading.Files;

/// <summary>Tells a document's table of items from its tables of addresses, terms and totals.</summary>
internal static class ItemHeader
{
    /// <summary>Heads a column that a reader adds, for what stands in a row under no header of its own.</summary>
    public const string Details = "Details";

    public static bool Is(IReadOnlyList<string> cells) =>
        cells.Any(Counts) && (cells.Any(cell => NamesPart(cell) > 0) || cells.Count(HasRole) > 2);

    public static bool HasRole(string cell) => HeaderWords.Classify(cell).Role != ColumnRole.Unknown;

    /// <summary>"Amount" is money in a document, and "Quantity: 5" no header.</summary>
    public static bool Counts(string cell) =>
        HeaderWords.Classify(cell).Counts is not (null or QuantityKind.Amount or QuantityKind.Order)
        && !cell.Any(char.IsAsciiDigit)
        && cell.Count(char.IsWhiteSpace) < 5;

    /// <summary>The higher, the surer; 0 where it does not.</summary>
    public static int NamesPart(string cell) =>
        HeaderWords.Classify(cell) switch
        {
            { Role: ColumnRole.Sku } meaning => 1 + meaning.Strength,
            { Role: ColumnRole.Description } => 1,
            _ => 0,
        };

    /// <summary>In a document that has a table of items, all that is not in such a table stands aside.</summary>
    /// <param name="blocks">Each table's rows, and each paragraph alone.</param>
    public static IEnumerable<Row> Framed(List<List<Row>> blocks)
    {
        var headers = blocks.ConvertAll(rows => rows.FindIndex(IsHeaderRow));
        if (headers.TrueForAll(header => header < 0))
        {
            return blocks.SelectMany(rows => rows);
        }

        var framed = new List<Row>();
        var tableWidth = -1;
        foreach (var (rows, header) in blocks.Zip(headers))
        {
            var rowsAside = rows.Count;
            if (header >= 0)
            {
                rowsAside = header;
                tableWidth = rows[header].Cells.Length;
            }
            else if (rows.Count > 0 && ContinuesTable(rows[0], tableWidth))
            {
                rowsAside = 0;
            }

            framed.AddRange(rows.Take(rowsAside).Select(row => row with { IsAside = true }));
            framed.AddRange(rows.Skip(rowsAside));
        }

        return framed;
    }

    private static bool IsHeaderRow(Row row) => !row.IsUnsplit && Is(row.Filled.Select(cell => cell.Text).ToList());

    // A table that was broken in two goes on with the same columns.
    private static bool ContinuesTable(Row row, int width) =>
        !row.IsUnsplit && row.Cells.Length == width && row.Filled.Any(cell => QuantityText.Parse(cell) is not null);
}
