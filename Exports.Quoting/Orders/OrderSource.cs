using System.Text.Json.Serialization;

namespace Exports.Quoting.Reading.Orders;

/// <summary>How the file was read, and the other sheets and columns that could be chosen instead.</summary>
public sealed record OrderSource(
    string Format,
    string? Encoding,
    string? Separator,
    string? Sheet,
    int? HeaderRow,
    string SkuColumn,
    string? QuantityColumn,
    IReadOnlyList<string> Sheets,
    IReadOnlyList<string> Columns
)
{
    /// <summary>Empty unless rows are numbered on through several sheets, or through pages.</summary>
    public IReadOnlyList<SourcePart> Parts { get; init; } = [];

    /// <summary>Ascending rows as a person finds them: "rows 2–5", "Site 2, row 4" or "page 2".</summary>
    public string Name(IReadOnlyList<int> rows) => Name(rows, Texts.English);

    public string Name(IReadOnlyList<int> rows, Texts texts) =>
        Parts.Count == 0 ? texts.Rows(rows) : InParts(rows, 12, texts);

    /// <summary>The same for a column headed "Row": "2–5", or "Site 2, row 4".</summary>
    public string List(IReadOnlyList<int> rows, int maxRuns) => List(rows, maxRuns, Texts.English);

    public string List(IReadOnlyList<int> rows, int maxRuns, Texts texts) =>
        Parts.Count == 0 ? texts.RowList(rows, maxRuns) : InParts(rows, maxRuns, texts);

    private string InParts(IReadOnlyList<int> rows, int maxRuns, Texts texts) =>
        string.Join(
            "; ",
            rows.GroupBy(row => Parts.LastOrDefault(part => part.FirstRow <= row, Parts[0]))
                .Select(part =>
                    part.Key.IsPage
                        ? part.Key.Name
                        : $"{part.Key.Name}, {texts.Rows([.. part.Select(row => row - part.Key.FirstRow + 1)], maxRuns)}"
                )
        );
}

/// <param name="FirstRow">The number that its row 1 has in the quote.</param>
public sealed record SourcePart(string Name, int FirstRow, int LastRow)
{
    /// <summary>Its rows have no numbers that a person could find.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsPage { get; init; }
}
