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
    private const int MaxRunsInAMessage = 12;

    /// <summary>Empty unless rows are numbered on through several sheets, or through pages.</summary>
    public IReadOnlyList<SourcePart> Parts { get; init; } = [];

    /// <summary>Ascending rows as a person finds them: "rows 2–5", "Site 2, row 4" or "page 2".</summary>
    public string Name(IReadOnlyList<int> rows) => Name(rows, Texts.English);

    public string Name(IReadOnlyList<int> rows, Texts texts)
    {
        if (Parts.Count == 0)
        {
            return texts.Rows(rows);
        }

        return NameByPart(rows, MaxRunsInAMessage, texts);
    }

    /// <summary>The same for a column headed "Row": "2–5", or "Site 2, row 4".</summary>
    public string List(IReadOnlyList<int> rows, int maxRuns) => List(rows, maxRuns, Texts.English);

    public string List(IReadOnlyList<int> rows, int maxRuns, Texts texts)
    {
        if (Parts.Count == 0)
        {
            return texts.RowList(rows, maxRuns);
        }

        return NameByPart(rows, maxRuns, texts);
    }

    private string NameByPart(IReadOnlyList<int> rows, int maxRuns, Texts texts)
    {
        var names = new List<string>();
        foreach (var rowsOfPart in rows.GroupBy(PartOf))
        {
            var part = rowsOfPart.Key;
            if (part.IsPage)
            {
                names.Add(part.Name);
                continue;
            }

            var ownNumbers = rowsOfPart.Select(row => row - part.FirstRow + 1).ToList();
            names.Add($"{part.Name}, {texts.Rows(ownNumbers, maxRuns)}");
        }

        return string.Join("; ", names);
    }

    private SourcePart PartOf(int row) => Parts.LastOrDefault(part => part.FirstRow <= row, Parts[0]);
}

/// <summary>A sheet, a page or an attachment, and the rows of the quote that stand in it.</summary>
/// <param name="FirstRow">The number that its row 1 has in the quote.</param>
public sealed record SourcePart(string Name, int FirstRow, int LastRow)
{
    /// <summary>Its rows have no numbers that a person could find.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsPage { get; init; }
}
