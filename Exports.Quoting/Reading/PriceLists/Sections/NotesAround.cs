using Exports.Quoting.Reading.Files;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Finds the notes that can be seen before a sheet's rows are read.</summary>
internal static class NotesAround
{
    private const int MostCellsInNote = 3;
    private const int MostRowsOnCoverSheet = 60;

    /// <summary>The sheet's name, and the lines above its header.</summary>
    public static List<PriceNote> Titles(PriceSheet sheet, NoteRegister register)
    {
        var notes = new List<PriceNote>();
        if (sheet.Sample.Name is { } name)
        {
            // A sheet is often named like a file, "prices-final", so only its figures raise a doubt.
            var note = register.Read(name, NotePlace.Title);
            if (!note.IsUnexplained || name.Contains('%') || name.Contains("100", StringComparison.Ordinal))
            {
                notes.Add(note);
            }
        }

        var top = sheet.Table.HeaderRows.Concat(sheet.Table.Sample.Where(HeaderFinder.HasFigure)).FirstOrDefault();
        foreach (var row in sheet.Sample.Rows.TakeWhile(row => row.Number < top?.Number))
        {
            // A whole row with a price is a product above the header, which has a warning of its own.
            if (row.Filled.Count() <= MostCellsInNote || !HeaderFinder.HasFigure(row))
            {
                notes.Add(register.Read(TextOf(row.Filled), NotePlace.Title));
            }
        }

        return notes;
    }

    /// <summary>The lines of a short sheet without prices, such as "Cover" or "Terms".</summary>
    public static List<PriceNote> OnCoverSheet(SheetSample sheet, NoteRegister register)
    {
        if (sheet.Rows.Count > MostRowsOnCoverSheet)
        {
            return [];
        }

        var notes = new List<PriceNote>();
        foreach (var row in sheet.Rows.Where(row => row.Filled.Count() <= MostCellsInNote))
        {
            var text = TextOf(row.Filled);
            var note = register.Read(text, NotePlace.Title);
            notes.Add(note.IsLimitedByName ? register.Read(text, NotePlace.Footnote) : note);
        }

        return notes;
    }

    public static string TextOf(IEnumerable<Cell> cells) =>
        string.Join(", ", cells.Where(cell => !cell.Is(Look.Struck)).Select(cell => cell.Text));
}
