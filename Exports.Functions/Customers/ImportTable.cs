using System.Text.RegularExpressions;
using Exports.Functions.Http;
using Exports.Quoting;
using Exports.Quoting.Reading;

namespace Exports.Functions.Customers;

/// <summary>A file's rows under a header whose names are matched to fields. It is taken whole or not at all.</summary>
internal sealed partial class ImportTable
{
    private const int FaultsNamed = 20;

    private readonly List<FileRow> rows;
    private readonly ILookup<string?, int> columns;

    /// <param name="headers">Each field's names, in lower case without spaces, with | between them.</param>
    public ImportTable(byte[] file, Dictionary<string, string> headers)
    {
        string? FieldOf(string header) =>
            headers
                .FirstOrDefault(field =>
                    field.Value.Split('|').Contains(NotLetters().Replace(header.ToLowerInvariant(), ""))
                )
                .Key;
        var all = FileRows.Of(file);
        var header = all.Take(20).MaxBy(row => row.Cells.Count(cell => FieldOf(cell) is not null))!;
        rows = all.FindAll(row => row.Number > header.Number && !row.IsStruckOrHidden);
        columns = Enumerable
            .Range(0, header.Cells.Count)
            .Where(column => header.Cells[column].Length > 0)
            .ToLookup(column => FieldOf(header.Cells[column]));
        Ignored = [.. columns[null].Select(column => header.Cells[column])];
        Skipped = [.. all.Where(row => row.Number > header.Number && row.IsStruckOrHidden).Select(row => row.Number)];
    }

    public IReadOnlyList<string> Ignored { get; }

    /// <summary>Rows that are hidden or struck through.</summary>
    public IReadOnlyList<int> Skipped { get; }

    public int Count => rows.Count;

    public static InputException Refusal(string message) => new("invalidImport", message);

    public int ColumnsFor(string field) => columns[field].Count();

    /// <param name="read">Gets a row's filled cells for a field. It throws a problem for a faulty row.</param>
    public List<T> Read<T>(Func<Func<string, List<string>>, T> read)
    {
        var (items, faults) = (new List<T>(), new List<string>());
        foreach (var row in rows)
        {
            try
            {
                items.Add(
                    read(field =>
                        [
                            .. columns[field]
                                .Select(column => row.Cells.ElementAtOrDefault(column) ?? "")
                                .Where(cell => cell.Length > 0),
                        ]
                    )
                );
            }
            catch (ProblemException fault)
            {
                faults.Add($"Row {row.Number}: {fault.Message}");
            }
        }

        var more = faults.Count > FaultsNamed ? $"\nAnd {faults.Count - FaultsNamed} more." : "";
        return faults.Count == 0
            ? items
            : throw Refusal($"Nothing was imported.\n{string.Join('\n', faults.Take(FaultsNamed))}{more}");
    }

    [GeneratedRegex(@"[^\p{L}]")]
    private static partial Regex NotLetters();
}
