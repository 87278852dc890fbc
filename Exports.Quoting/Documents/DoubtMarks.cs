using Exports.Quoting.Orders;
using Exports.Quoting.Pricing;

namespace Exports.Quoting.Documents;

/// <summary>Finds the doubts that stand beside a line. Each is spelt out at its first line, and referred to by its number after that.</summary>
internal sealed class DoubtMarks(Quote quote, Texts texts)
{
    private readonly ILookup<int, int> placesByRow = quote
        .Doubts.Index()
        .SelectMany(doubt => RowsToMark(doubt.Item), (doubt, row) => (Row: row, Place: doubt.Index))
        .ToLookup(mark => mark.Row, mark => mark.Place);
    private readonly HashSet<int> spelt = [];

    /// <summary>Null where there is none.</summary>
    public string? Beside(IReadOnlyList<int> rows)
    {
        if (placesByRow.Count == 0)
        {
            return null;
        }

        var marks = rows.SelectMany(row => placesByRow[row]).Distinct().Order().Select(Mark).ToList();
        return marks.Count == 0 ? null : string.Join(' ', marks);
    }

    /// <summary>The doubts under their numbers, and then the other warnings.</summary>
    public List<string> Notes()
    {
        var notes = quote.Doubts.Select((doubt, place) => texts["check", place + 1, doubt.Message]).ToList();
        notes.AddRange(quote.Warnings.Except(quote.Doubts.Select(doubt => doubt.Message)));
        return notes;
    }

    // A row whose own note stands under it needs no mark as well.
    private static IEnumerable<int> RowsToMark(Doubt doubt) =>
        doubt.Rows.Except(UnreadNotes.NotesOf(doubt).Select(passage => passage.Row));

    private string Mark(int place)
    {
        if (spelt.Add(place))
        {
            return texts["check", place + 1, quote.Doubts[place].Message];
        }

        return texts["seeCheck", place + 1];
    }
}
