using Exports.Quoting.Orders;
using Exports.Quoting.Pricing;

namespace Exports.Quoting.Documents;

/// <summary>What a buyer wrote beside their items and was not acted on. Each note stands quietly under its own line.</summary>
public sealed class UnreadNotes(Quote quote, Texts texts)
{
    private const int MaxNoteLength = 200;
    private const int MaxNotesUnderALine = 3;

    private readonly ILookup<int, string> byRow = quote
        .Doubts.SelectMany(NotesOf)
        .ToLookup(passage => passage.Row, passage => passage.Text);

    /// <summary>Null where these rows have none.</summary>
    public string? Under(IReadOnlyList<int> rows)
    {
        if (byRow.Count == 0)
        {
            return null;
        }

        var notes = rows.SelectMany(row => byRow[row]).Distinct().ToList();
        if (notes.Count == 0)
        {
            return null;
        }

        var shown = notes
            .Take(MaxNotesUnderALine)
            .Select(note => $"\"{Wording.Shorten(note, MaxNoteLength)}\"")
            .ToList();
        if (notes.Count > MaxNotesUnderALine)
        {
            shown.Add("…");
        }

        return texts["notActedOn", string.Join(", ", shown)];
    }

    /// <summary>A column is one question about all of its rows, and no note.</summary>
    internal static IReadOnlyList<Passage> NotesOf(Doubt doubt)
    {
        if (doubt.Passages is null || doubt.Code == DoubtCode.UnreadColumn)
        {
            return [];
        }

        return doubt.Passages;
    }
}
