using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.Files;

/// <summary>A piece of text, and where it stands across the page or the table.</summary>
internal readonly record struct Placed(string Text, double Left, double Right);

/// <summary>Finds a document's own number: after a label such as "PO #", beside it, or under it.</summary>
internal static partial class OrderNumber
{
    private const int LinesSearched = 80;

    public static string? In(IReadOnlyList<IReadOnlyList<Placed>> lines)
    {
        foreach (var (place, line) in lines.Take(LinesSearched).Index())
        {
            foreach (var (column, cell) in line.Index())
            {
                if (
                    Labelled().Match(cell.Text) is { Success: true } match
                    && IsLabel(match.Groups["label"].Value)
                    && IsNumber(match.Groups["number"].Value)
                )
                {
                    return match.Groups["number"].Value;
                }

                var beside = line.Skip(column + 1)
                    .Select(next => next.Text.TrimStart(':', '#', ' '))
                    .Where(text => text.Length > 0)
                    .Take(1);
                var under = (lines.ElementAtOrDefault(place + 1) ?? [])
                    .Where(next => next.Left < cell.Right && next.Right > cell.Left)
                    .Select(next => next.Text);
                if (IsLabel(cell.Text) && beside.Concat(under).FirstOrDefault(IsNumber) is { } number)
                {
                    return number;
                }
            }
        }

        return null;
    }

    public static string? In(IEnumerable<Row> rows) =>
        In([
            .. rows.Where(row => row.IsAside)
                .Take(LinesSearched)
                .Select(row => row.Cells.Select((cell, column) => new Placed(cell.Text, column, column + 1)).ToList()),
        ]);

    private static bool IsLabel(string text) =>
        text.Length < 40 && ProseWords.Of(text.Replace("#", " no ", StringComparison.Ordinal)).Is(Prose.OrderNumber);

    private static bool IsNumber(string text) =>
        Number().IsMatch(text) && (DateSpelling.Parse(text) is null || text.All(char.IsAsciiDigit));

    [GeneratedRegex(@"^(?<label>[^0-9]+?)[ :]+#?(?<number>[^ :]+)$")]
    private static partial Regex Labelled();

    [GeneratedRegex(@"^(?=.*[0-9])[\p{L}0-9][\w./-]{2,39}$")]
    private static partial Regex Number();
}
