namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Follows the lines of text between a sheet's rows as they stream past, and knows what holds for the current row.</summary>
internal sealed class Sections(SheetNotes sheet, NoteRegister register)
{
    private const int MostLines = 200;

    private readonly List<TextLine> pending = [];
    private readonly List<PriceNote> footnotes = [];
    private TextLine? basisLine;
    private PriceNote? basisNote;
    private PriceNote? unexplained;
    private bool hasRows;

    public SheetNotes Sheet => sheet;

    /// <summary>Adds a line that stands between the rows. Only the next row shows that it is no footnote.</summary>
    public void Add(Row row, string text)
    {
        if (pending.Count == MostLines)
        {
            KeepAsFootnote(pending[0], NotePlace.Heading);
            pending.RemoveAt(0);
        }

        var column = Array.FindIndex(row.Cells, cell => !cell.IsEmpty);
        var firstWord = text.Split(' ')[0];
        pending.Add(new TextLine(text, column, IsInCapitals: !firstWord.Any(char.IsLower)));
    }

    /// <summary>Adds a line that may also be a product with no price, unless it says nothing of prices.</summary>
    public void AddIfOfPrices(Row row, string text)
    {
        if (Remarks.MayChangePrice(text, basisIsOpen: true))
        {
            Add(row, text);
        }
    }

    /// <summary>Call before each row with a price. The lines since the last one become its heading.</summary>
    public void StartRow()
    {
        if (pending.Count > 0)
        {
            StartSection();
            pending.Clear();
        }

        hasRows = true;
    }

    /// <summary>Call at the end of the sheet. Gives the notes that speak of rows above them.</summary>
    public List<PriceNote> Finish()
    {
        foreach (var line in pending)
        {
            KeepAsFootnote(line, NotePlace.Footnote);
        }

        pending.Clear();
        return footnotes;
    }

    /// <summary>What the row's price is for, as its footnote or heading says.</summary>
    public PriceBasis? BasisOf(Row row)
    {
        var note = basisNote;
        for (var index = 0; index < sheet.Marked.Count; index++)
        {
            if (GivesBasisTo(sheet.Marked[index], row))
            {
                note = sheet.Marked[index];
            }
        }

        if (note is not null)
        {
            register.Apply(note);
        }

        return note?.Basis;
    }

    /// <summary>The note that may change the row's price and was not applied, or null.</summary>
    public string? CaveatOf(Row row)
    {
        for (var index = 0; index < sheet.Marked.Count; index++)
        {
            var footnote = sheet.Marked[index];
            if (footnote.IsMarkedIn(row) && !GivesBasisTo(footnote, row))
            {
                return register.Doubt(footnote);
            }
        }

        var note = unexplained ?? sheet.Unexplained;
        return note is null ? null : register.Doubt(note);
    }

    private bool AgreesWithSheet(PriceNote note) =>
        sheet.AgreesWith(note) && (note.Currency is null || note.Currency == sheet.Currency);

    private bool GivesBasisTo(PriceNote footnote, Row row)
    {
        if (footnote.Basis is null || !AgreesWithSheet(footnote))
        {
            return false;
        }

        return row.Filled.Any(cell => FootnoteMarks.IsExactlyOn(cell.Text, footnote.Mark!));
    }

    private void StartSection()
    {
        var headings = new List<(TextLine Line, PriceNote Note)>();
        foreach (var line in pending)
        {
            var note = register.Read(line.Text, NotePlace.Heading);
            // Right under the header, "Prices in EUR" is a title. "Per 100" may belong to the first section alone.
            var isTitle = !hasRows && note.Basis is null && !note.HasName && !note.IsUnexplained && !note.IsHarmless;
            if (isTitle || note.Mark is not null || note.Legend is not null)
            {
                KeepAsFootnote(line, NotePlace.Footnote);
            }
            else
            {
                headings.Add((line, note));
            }
        }

        if (headings.Count == 0)
        {
            return;
        }

        EndSection(headings.ConvertAll(heading => heading.Line));
        foreach (var (line, note) in headings)
        {
            var isLast = line == headings[^1].Line;
            if (!AgreesWithSheet(note))
            {
                unexplained = note;
            }
            else if (note.Basis is not null)
            {
                // With a heading below it, it may as well be the last section's footnote, or hold for many sections.
                var isPlain = isLast || !hasRows || note.Basis == sheet.Basis;
                basisLine = isLast ? line : null;
                basisNote = note;
                unexplained = isPlain ? OtherThanBasis(unexplained) : note;
            }

            if (!isLast && hasRows && note.IsUnexplained)
            {
                KeepAsFootnote(line, NotePlace.Heading);
            }
        }
    }

    // A heading like the one that gave the basis ends it. After any other line, it may or may not still hold.
    private void EndSection(List<TextLine> lines)
    {
        var endsBasis = basisLine is not null && basisNote!.IsLimitedByName && lines.Exists(basisLine.IsOfSameRank);
        var holdsAnyway = basisNote is not null && basisNote.Basis == (sheet.Basis ?? PriceBasis.One);
        if (endsBasis || holdsAnyway)
        {
            basisLine = null;
            basisNote = null;
        }

        unexplained = basisNote;
        if (hasRows)
        {
            unexplained ??= sheet.TitleOfFirstSection;
        }
    }

    // A section that gives its own basis is no longer in doubt for an earlier one.
    private PriceNote? OtherThanBasis(PriceNote? note) =>
        note is { Basis: not null } && sheet.AgreesWith(note) ? null : note;

    private void KeepAsFootnote(TextLine line, NotePlace place)
    {
        var note = register.Read(line.Text, place);
        if (!note.IsHarmless && footnotes.Count < MostLines && !footnotes.Contains(note))
        {
            footnotes.Add(note);
        }
    }

    private sealed record TextLine(string Text, int Column, bool IsInCapitals)
    {
        public bool IsOfSameRank(TextLine other) => Column == other.Column && IsInCapitals == other.IsInCapitals;
    }
}
