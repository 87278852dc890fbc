namespace Exports.Quoting.Reading.Files;

/// <summary>Rows from 1, columns from 0, all inclusive.</summary>
internal readonly record struct MergedRange(int FirstRow, int LastRow, int FirstColumn, int LastColumn);

/// <summary>Shows merged cells as the eye sees them, to rows that stream past in order.</summary>
internal sealed class Merges(IEnumerable<MergedRange> known)
{
    private readonly PriorityQueue<MergedRange, int> ahead = new(known.Select(range => (range, range.FirstRow)));

    // By column, so that ranges which overlap cannot pile up.
    private readonly Dictionary<int, (MergedRange Range, Cell Origin)> open = [];

    public void Add(MergedRange range) => ahead.Enqueue(range, range.FirstRow);

    public bool Covers(int row, int column) =>
        open.Values.Any(merge =>
            merge.Range.LastRow >= row && merge.Range.FirstColumn <= column && column <= merge.Range.LastColumn
        );

    public void Apply(int row, List<Cell> cells)
    {
        while (ahead.TryPeek(out var range, out var firstRow) && firstRow <= row)
        {
            ahead.Dequeue();
            if (range.FirstColumn < ReadLimits.MaxColumns)
            {
                var origin = firstRow == row && range.FirstColumn < cells.Count ? cells[range.FirstColumn] : Cell.Empty;
                var look = range.LastColumn > range.FirstColumn ? Look.Wide : Look.Plain;
                open[range.FirstColumn] = (range, origin.With(look));
            }
        }

        foreach (var (column, (range, origin)) in open)
        {
            if (range.LastRow < row)
            {
                open.Remove(column);
            }
            else if (!origin.IsEmpty)
            {
                cells.Put(column, row == range.FirstRow ? origin : origin.With(Look.Continued));

                // A spreadsheet may keep what a cell held before it was covered.
                for (var covered = column + 1; covered <= Math.Min(range.LastColumn, cells.Count - 1); covered++)
                {
                    cells[covered] = Cell.Empty;
                }
            }
        }
    }
}

internal static class CellLists
{
    public static void Put(this List<Cell> cells, int column, Cell cell)
    {
        while (cells.Count <= column)
        {
            cells.Add(Cell.Empty);
        }

        cells[column] = cell;
    }

    public static Row? ToRow(this List<Cell> cells, int number, bool hidden = false, string? source = null) =>
        Row.Create(number, System.Runtime.InteropServices.CollectionsMarshal.AsSpan(cells), hidden, source);
}
