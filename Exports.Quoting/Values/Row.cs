using Exports.Quoting.Reading;

namespace Exports.Quoting.Values;

/// <summary>A row that holds something. <see cref="Number"/> is the one that a spreadsheet shows.</summary>
internal sealed record Row(int Number, Cell[] Cells, bool Hidden = false)
{
    /// <summary>A line of text that was not cut into columns. Its one cell holds all of it.</summary>
    public bool IsUnsplit { get; private init; }

    /// <summary>It stands outside a document's table of items, as addresses, terms and totals do.</summary>
    public bool IsAside { get; init; }

    /// <summary>The text that the cells were cut from, where the file is text.</summary>
    public string? Source { private get; init; }

    public bool IsFromText => Source is not null;

    /// <summary>The row read as a line of prose.</summary>
    public string Line =>
        Source is null
            ? string.Join(", ", Filled.Where(cell => !cell.Is(Look.Struck | Look.Hidden)).Select(cell => cell.Text))
            : CellText.Clean(Source);

    public Cell this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : Cell.Empty;

    public IEnumerable<Cell> Filled => Cells.Where(cell => !cell.IsEmpty);

    public static Row? Of(int number, string[] texts) =>
        Create(number, [.. texts.Select(text => new Cell(CellText.Clean(text)))]);

    public static Row? Unsplit(int number, string line) =>
        Of(number, [line]) is { } row ? row with { IsUnsplit = true } : null;

    public static Row? Aside(int number, string[] texts) =>
        Of(number, texts.Length > ReadLimits.MaxColumns ? [string.Join(' ', texts)] : texts) is { } row
            ? row with
            {
                IsAside = true,
            }
            : null;

    /// <summary>Checks the limit on columns. Null when the row holds nothing of its own.</summary>
    public static Row? Create(int number, ReadOnlySpan<Cell> cells, bool hidden = false, string? source = null)
    {
        var width = 0;
        for (var column = 0; column < cells.Length; column++)
        {
            width = cells[column].IsEmpty || cells[column].Is(Look.Continued) ? width : column + 1;
        }

        if (width > ReadLimits.MaxColumns)
        {
            throw ReadLimits.TooManyColumns(number);
        }

        return width == 0
            ? null
            : new Row(number, cells[..Math.Min(cells.Length, ReadLimits.MaxColumns)].ToArray(), hidden)
            {
                Source = source,
            };
    }

    public bool StartsWith(char sign) => (Source ?? this[0].Text).StartsWith(sign);

    public bool IsAmong(IReadOnlyList<Row> others)
    {
        for (var place = 0; place < others.Count; place++)
        {
            if (SaysTheSameAs(others[place]))
            {
                return true;
            }
        }

        return false;
    }

    public bool SaysTheSameAs(Row other) =>
        this[0].Text == other[0].Text
        && Filled.Select(cell => cell.Text).SequenceEqual(other.Filled.Select(cell => cell.Text));
}
