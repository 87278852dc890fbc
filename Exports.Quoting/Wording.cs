namespace Exports.Quoting;

/// <summary>Phrases that messages and documents share.</summary>
public static class Wording
{
    /// <summary>Ascending row numbers as "2–5, 9", cut after <paramref name="maxRuns"/> runs.</summary>
    public static string RowList(IReadOnlyList<int> rows, int maxRuns = 12) =>
        Runs(rows, maxRuns) switch
        {
            (var runs, 0) => runs,
            var (runs, more) => $"{runs} and {more} more",
        };

    internal static (string Runs, int More) Runs(IReadOnlyList<int> rows, int maxRuns)
    {
        if (rows is [var only])
        {
            return ($"{only}", 0);
        }

        var runs = new List<string>();
        var next = 0;
        while (next < rows.Count && runs.Count < maxRuns)
        {
            var first = next;
            while (next + 1 < rows.Count && rows[next + 1] == rows[next] + 1)
            {
                next++;
            }

            runs.Add(first == next ? $"{rows[first]}" : $"{rows[first]}–{rows[next]}");
            next++;
        }

        return (string.Join(", ", runs), rows.Count - next);
    }

    public static string Rows(IReadOnlyList<int> rows) => (rows.Count == 1 ? "row " : "rows ") + RowList(rows);

    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>Someone's text inside a message: in quotation marks, and short.</summary>
    public static string Quoted(string text) => $"\"{Shorten(text, 60)}\"";

    public static string QuotedList(IEnumerable<string> texts)
    {
        const int Shown = 12;
        var all = texts.ToList();
        return string.Join(", ", all.Take(Shown).Select(Quoted))
            + (all.Count > Shown ? $" and {all.Count - Shown} more" : "");
    }

    public static string Shorten(string text, int maxLength) =>
        text.Length <= maxLength
            ? text
            : text[..(maxLength - (char.IsHighSurrogate(text[maxLength - 2]) ? 2 : 1))] + "…";
}
