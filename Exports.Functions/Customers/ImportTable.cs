using Exports.Functions.Http;
using Exports.Quoting;
using Exports.Quoting.Reading;

namespace Exports.Functions.Customers;

/// <param name="Field">What the header was taken to mean.</param>
/// <param name="Text">Empty if the cell is.</param>
internal sealed record ImportCell(string Field, string Header, string Text);

/// <param name="Cells">One for each column that has a field, from left to right.</param>
internal sealed record ImportRow(int Number, IReadOnlyList<ImportCell> Cells)
{
    /// <summary>The texts in a field's columns, without the empty ones.</summary>
    public List<string> TextsOf(string field) =>
        Cells.Where(cell => cell.Field == field && cell.Text.Length > 0).Select(cell => cell.Text).ToList();
}

/// <summary>A file's rows, under a header whose names are matched to fields.</summary>
internal sealed class ImportTable
{
    private const int RowsSearchedForHeader = 20;
    private const int MaxFaultsNamed = 20;

    private readonly IReadOnlyDictionary<string, string[]> headersByField;
    private readonly List<Column> columns = [];
    private readonly List<ImportRow> rows = [];

    /// <param name="headersByField">The headers that mean each field, in lower case and with letters only.</param>
    public ImportTable(byte[] file, IReadOnlyDictionary<string, string[]> headersByField)
    {
        this.headersByField = headersByField;
        var fileRows = FileRows.Of(file);
        var header = fileRows.Take(RowsSearchedForHeader).MaxBy(CountKnownHeaders);
        if (header is null)
        {
            throw Refusal("The file has no rows.");
        }

        ReadHeader(header);
        foreach (var row in fileRows.Where(row => row.Number > header.Number))
        {
            ReadRow(row);
        }
    }

    public List<string> IgnoredColumns { get; } = [];

    /// <summary>Rows that are hidden or struck through.</summary>
    public List<int> SkippedRows { get; } = [];

    public int RowCount => rows.Count;

    public static InputException Refusal(string message) => new("invalidImport", message);

    /// <summary>The message that refuses a file for faults in its rows.</summary>
    public static string Describe(IReadOnlyList<string> faults)
    {
        var lines = new List<string> { "Nothing was imported." };
        lines.AddRange(faults.Take(MaxFaultsNamed));
        if (faults.Count > MaxFaultsNamed)
        {
            lines.Add($"And {faults.Count - MaxFaultsNamed} more.");
        }

        return string.Join('\n', lines);
    }

    /// <summary>Converts every row, or refuses the file and names the rows for which a problem was thrown.</summary>
    public static List<TResult> ConvertAll<TRow, TResult>(
        IEnumerable<TRow> rows,
        Func<TRow, int> numberOf,
        Func<TRow, TResult> convert
    )
    {
        var results = new List<TResult>();
        var faults = new List<string>();
        foreach (var row in rows)
        {
            try
            {
                results.Add(convert(row));
            }
            catch (ProblemException fault)
            {
                faults.Add($"Row {numberOf(row)}: {fault.Message}");
            }
        }

        if (faults.Count > 0)
        {
            throw Refusal(Describe(faults));
        }

        return results;
    }

    /// <summary>A header as it is compared: "Customer no." is "customerno".</summary>
    public static string LettersOf(string header) => string.Concat(header.ToLowerInvariant().Where(char.IsLetter));

    public int CountColumns(string field) => columns.Count(column => column.Field == field);

    /// <param name="read">Throws a problem for a faulty row.</param>
    public List<T> ReadAll<T>(Func<ImportRow, T> read) => ConvertAll(rows, row => row.Number, read);

    private int CountKnownHeaders(FileRow row) => row.Cells.Count(cell => FieldOf(cell) is not null);

    private string? FieldOf(string header)
    {
        var letters = LettersOf(header);
        return headersByField.Keys.FirstOrDefault(field => headersByField[field].Contains(letters));
    }

    private void ReadHeader(FileRow header)
    {
        for (var index = 0; index < header.Cells.Count; index++)
        {
            var text = header.Cells[index];
            var field = FieldOf(text);
            if (field is not null)
            {
                columns.Add(new Column(index, field, text));
            }
            else if (text.Length > 0)
            {
                IgnoredColumns.Add(text);
            }
        }
    }

    private void ReadRow(FileRow row)
    {
        if (row.IsStruckOrHidden)
        {
            SkippedRows.Add(row.Number);
            return;
        }

        var cells = new List<ImportCell>();
        foreach (var column in columns)
        {
            var text = row.Cells.ElementAtOrDefault(column.Index) ?? "";
            cells.Add(new ImportCell(column.Field, column.Header, text));
        }

        rows.Add(new ImportRow(row.Number, cells));
    }

    private sealed record Column(int Index, string Field, string Header);
}
