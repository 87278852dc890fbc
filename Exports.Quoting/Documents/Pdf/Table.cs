namespace Exports.Quoting.Documents.Pdf;

/// <param name="Width">Of the text, without the gap between columns.</param>
/// <param name="IsFigure">Set against the right edge, and shrunk rather than broken when it does not fit.</param>
internal sealed record TableColumn(string Title, double Width, bool IsFigure = false);

/// <param name="Below">A second, smaller text under the first.</param>
/// <param name="Inset">Keeps a figure this far from the right edge, to line up decimal marks.</param>
internal readonly record struct TableCell(
    string Text,
    TextStyle Style,
    string? Below = null,
    TextStyle? BelowStyle = null,
    double Inset = 0
);

/// <summary>Rows that wrap, under a header that repeats on every page.</summary>
internal sealed class Table(PageFlow flow, TableColumn[] columns, int accent)
{
    public const double Gap = 10;
    private const double Padding = 4.5;
    private const double LineHeight = 11.5;

    // A taller row may run over a page break, so that no row is ever too tall to print.
    private const int LinesKeptTogether = 12;

    // Each cell's lines. A figure's width is kept, to set it against the right edge.
    private readonly List<(string Text, TextStyle Style, double Width)>[] wrapped =
    [
        .. columns.Select(_ => new List<(string, TextStyle, double)>()),
    ];

    /// <summary>The room that a table's columns share.</summary>
    public static double TextWidth(PageFlow flow, int columns) => flow.Width - (Gap * columns);

    public void Begin()
    {
        flow.Reserve(70);
        DrawHeader();
        flow.Repeat = DrawHeader;
    }

    public void End() => flow.Repeat = null;

    /// <param name="note">Stands under the cells, from the second column to the right edge.</param>
    /// <param name="caution">Stands under that, and is meant to catch the eye.</param>
    public void Row(string? note, string? caution, params ReadOnlySpan<TableCell> cells)
    {
        var height = 1;
        for (var column = 0; column < cells.Length; column++)
        {
            wrapped[column].Clear();
            Fit(column, cells[column].Text, cells[column].Style);
            Fit(column, cells[column].Below, cells[column].BelowStyle ?? Theme.Small);
            height = Math.Max(height, wrapped[column].Count);
        }

        var linesBelow = note is null && caution is null ? 0 : 2;
        flow.Reserve((2 * Padding) + (Math.Min(height + linesBelow, LinesKeptTogether) * LineHeight));
        flow.Y += Padding;

        // Cell by cell, a page at a time, so that copied text comes out in reading order.
        for (var first = 0; first < height; )
        {
            flow.Reserve(LineHeight);
            var count = Math.Min(height - first, Math.Max(1, flow.LinesLeft(LineHeight)));
            DrawLines(cells, first, count);
            flow.Y += count * LineHeight;
            first += count;
        }

        DrawBelow(note, Theme.Small);
        DrawBelow(caution, Theme.Caution);
        flow.Y += Padding;
        flow.Page.Box(PageFlow.Margin, flow.Y, flow.Width, 0.5, Theme.Hairline);
    }

    private void DrawBelow(string? text, TextStyle style)
    {
        if (text is null)
        {
            return;
        }

        var indent = columns[0].Width + (1.5 * Gap);
        flow.Y += 1.5;
        flow.Paragraph(text, style, indent, flow.Width - indent - Gap);
    }

    private void Fit(int column, string? text, TextStyle style)
    {
        if (string.IsNullOrEmpty(text))
        {
            return;
        }

        var needed = style.Width(text);
        var room = columns[column].Width;
        if (needed <= room + 0.01)
        {
            wrapped[column].Add((text, style, needed));
        }
        else if (columns[column].IsFigure)
        {
            wrapped[column].Add((text, style with { Size = style.Size * room / needed }, room));
        }
        else
        {
            foreach (var line in style.Wrap(text, room))
            {
                wrapped[column].Add((line, style, room));
            }
        }
    }

    private void DrawLines(ReadOnlySpan<TableCell> cells, int first, int count)
    {
        var x = PageFlow.Margin + (Gap / 2);
        for (var column = 0; column < columns.Length; column++)
        {
            for (var line = first; line < Math.Min(first + count, wrapped[column].Count); line++)
            {
                var (text, style, width) = wrapped[column][line];
                flow.Page.Text(
                    text,
                    Start(columns[column], x, width) - cells[column].Inset,
                    flow.Y + ((line - first) * LineHeight) + 8.8,
                    style
                );
            }

            x += columns[column].Width + Gap;
        }
    }

    private void DrawHeader()
    {
        const double Height = 20;
        flow.Page.Box(PageFlow.Margin, flow.Y, flow.Width, Height, Theme.Tint(accent));
        var x = PageFlow.Margin + (Gap / 2);
        foreach (var column in columns)
        {
            flow.Page.Text(
                column.Title,
                Start(column, x, Theme.ColumnTitle.Width(column.Title)),
                flow.Y + 12.8,
                Theme.ColumnTitle with
                {
                    Color = Theme.Readable(accent),
                }
            );
            x += column.Width + Gap;
        }

        flow.Y += Height;
    }

    private static double Start(TableColumn column, double left, double textWidth) =>
        column.IsFigure ? left + column.Width - textWidth : left;
}
