namespace Exports.Quoting.Reading.Files;

/// <summary>A row that holds something. <see cref="Number"/> is the one that a spreadsheet shows.</summary>
internal sealed record Row(int Number, Cell[] Cells, bool Hidden = false)
{
    /// <summary>A line of text that could not be cut into columns. Its one cell holds all of it.</summary>
    public bool IsUnsplit { get; private init; }

    public Cell this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : Cell.Empty;

    public IEnumerable<Cell> Filled => Cells.Where(cell => !cell.IsEmpty);

    public static Row? Of(int number, string[] texts) => Create(number, [.. texts.Select(text => new Cell(CellText.Clean(text)))]);

    public static Row? Unsplit(int number, string line) => Of(number, [line]) is { } row ? row with { IsUnsplit = true } : null;

    /// <summary>Checks the limits that every format shares. Null when the row is empty.</summary>
    public static Row? Create(int number, ReadOnlySpan<Cell> cells, bool hidden = false)
    {
        var width = 0;
        for (var column = 0; column < cells.Length; column++)
        {
            if (cells[column].Text.Length > ReadLimits.MaxCellLength)
            {
                throw ReadLimits.CellTooLong(number);
            }

            width = cells[column].IsEmpty ? width : column + 1;
        }

        if (width > ReadLimits.MaxColumns)
        {
            throw ReadLimits.TooManyColumns(number);
        }

        return width == 0 ? null : new Row(number, cells[..Math.Min(cells.Length, ReadLimits.MaxColumns)].ToArray(), hidden);
    }
}
