using Exports.Quoting.Pricing;

namespace Exports.Quoting.Documents;

/// <summary>Finds the doubts that stand beside a line. Each is spelt out at its first line, and referred to by its number after that.</summary>
internal sealed class DoubtMarks(Quote quote, Texts texts)
{
    private readonly ILookup<int, int> byRow = quote
        .Doubts.Index()
        .SelectMany(doubt => doubt.Item.Rows, (doubt, row) => (row, doubt.Index))
        .ToLookup(mark => mark.row, mark => mark.Index);
    private readonly HashSet<int> spelt = [];

    /// <summary>Null where there is none.</summary>
    public string? Beside(IReadOnlyList<int> rows) =>
        byRow.Count > 0 && rows.SelectMany(row => byRow[row]).Distinct().Order().ToList() is [_, ..] doubts
            ? string.Join(
                ' ',
                doubts.Select(place =>
                    spelt.Add(place)
                        ? texts["check", place + 1, quote.Doubts[place].Message]
                        : texts["seeCheck", place + 1]
                )
            )
            : null;

    /// <summary>The doubts under their numbers, and then the other warnings.</summary>
    public List<string> Notes() =>
        [
            .. quote.Doubts.Select((doubt, place) => texts["check", place + 1, doubt.Message]),
            .. quote.Warnings.Except(quote.Doubts.Select(doubt => doubt.Message)),
        ];
}
