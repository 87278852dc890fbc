namespace Exports.Quoting.Reading.Files;

/// <summary>Tells a document's table of items from its tables of addresses, terms and totals.</summary>
internal static class ItemHeader
{
    /// <summary>Heads a column that a reader adds, for what stands in a row under no header of its own.</summary>
    public const string Details = "Details";

    public static bool Is(IReadOnlyList<string> cells) =>
        cells.Any(Counts)
        && (
            cells.Any(cell => NamesPart(cell) > 0)
            || cells.Count(cell => HeaderWords.Classify(cell).Role != ColumnRole.Unknown) > 2
        );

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
        var starts = blocks.ConvertAll(rows =>
            rows.FindIndex(row => !row.IsUnsplit && Is([.. row.Filled.Select(cell => cell.Text)]))
        );
        var hasTable = starts.Exists(start => start >= 0);
        var width = -1;
        foreach (var (rows, start) in blocks.Zip(starts))
        {
            // A table that was broken in two goes on with the same columns.
            var goesOn =
                rows is [{ IsUnsplit: false } top, ..]
                && top.Cells.Length == width
                && top.Filled.Any(cell => QuantityText.Parse(cell) is not null);
            width = start >= 0 ? rows[start].Cells.Length : width;
            foreach (var (place, row) in rows.Index())
            {
                yield return !hasTable || (start >= 0 ? place >= start : goesOn) ? row : row with { IsAside = true };
            }
        }
    }
}
