namespace Exports.Quoting.Reading.Files.Pdf;

/// <summary>Which header each run of a table's sample lines belongs under.</summary>
internal sealed class RunPlacement
{
    private readonly IReadOnlyList<Heading> headings;
    private readonly List<List<PlacedRun>> lines;
    private readonly double[] lefts;
    private readonly List<Run> unheaded = [];

    public RunPlacement(IReadOnlyList<Heading> headings, IEnumerable<List<Run>> sample)
    {
        this.headings = headings;
        lefts = headings.Select(heading => heading.Left).ToArray();
        lines = sample.Select(PlaceByOverlap).ToList();
        foreach (var line in lines)
        {
            foreach (var placed in line)
            {
                if ((placed.Column ?? ChooseNeighbour(placed.Run, line)) is { } column)
                {
                    lefts[column] = Math.Min(lefts[column], placed.Run.Left);
                }
                else
                {
                    unheaded.Add(placed.Run);
                }
            }
        }
    }

    /// <summary>How far to the left a column's header and runs reach.</summary>
    public double LeftOf(int column) => lefts[column];

    /// <summary>The runs that stand after this column, and belong under no header.</summary>
    public IEnumerable<Run> UnheadedAfter(int column) => unheaded.Where(run => ColumnBefore(run) == column);

    /// <summary>The last header that ends left of a run. -1 if there is none.</summary>
    private int ColumnBefore(Run run) => headings.Count(heading => heading.Right <= run.Left) - 1;

    private List<PlacedRun> PlaceByOverlap(List<Run> runs)
    {
        var line = new List<PlacedRun>();
        foreach (var run in runs)
        {
            line.Add(new PlacedRun(run, OverlappedColumn(run, line)));
        }

        return line;
    }

    // The first header that it overlaps, unless it only grazes one that has its own run already.
    private int? OverlappedColumn(Run run, List<PlacedRun> earlier)
    {
        var columns = Enumerable
            .Range(0, headings.Count)
            .Where(column => headings[column].Overlaps(run.Left, run.Right))
            .ToList();
        if (columns.Count == 0)
        {
            return null;
        }

        var isFirstTaken = earlier.Exists(other => other.Column == columns[0]);
        return isFirstTaken && columns.Count > 1 ? columns[1] : columns[0];
    }

    /// <summary>For a run between two headers: where the like of it stands in other lines, or else the column that lacks a cell.</summary>
    private int? ChooseNeighbour(Run run, List<PlacedRun> line)
    {
        var before = ColumnBefore(run);
        var after = before + 1;
        if (LinesUp(run, after, other => other.Left))
        {
            return after;
        }

        if (LinesUp(run, before, other => other.Right))
        {
            return before;
        }

        var inSameGap = line.FindAll(placed => placed.Column is null && ColumnBefore(placed.Run) == before);
        var fitsBefore = LacksCell(line, before) && inSameGap[0].Run == run;
        var fitsAfter = LacksCell(line, after) && inSameGap[^1].Run == run;
        if (fitsBefore && fitsAfter)
        {
            return LeansLeft(run, before) ? before : after;
        }

        if (fitsAfter)
        {
            return after;
        }

        var isUnitOfQuantity = before >= 0 && headings[before].Counts && Units.IsKnown(run.Text);
        return fitsBefore || isUnitOfQuantity || ContinuesCell(run, line, before) ? before : null;
    }

    private bool LinesUp(Run run, int column, Func<Run, double> edgeOf)
    {
        var tolerance = Grid.Aligned * run.Size;
        return lines.Exists(line =>
            line.Exists(other => other.Column == column && Math.Abs(edgeOf(other.Run) - edgeOf(run)) < tolerance)
        );
    }

    private bool LacksCell(List<PlacedRun> line, int column) =>
        column >= 0 && column < headings.Count && !line.Exists(placed => placed.Column == column);

    // A number is set to the right of its column, so it may stand nearer to the next header than to its own.
    private bool LeansLeft(Run run, int before)
    {
        var next = headings[before + 1];
        var isNearer = run.Left - headings[before].Right < next.Left - run.Right;
        return isNearer || (QuantityText.Parse(new Cell(run.Text)) is not null && !next.Counts);
    }

    private static bool ContinuesCell(Run run, List<PlacedRun> line, int column)
    {
        var previous = line.FindLast(placed => placed.Column == column && placed.Run.Left < run.Left);
        return previous is not null && run.Left - previous.Run.Right < run.Size;
    }

    /// <param name="Column">Null if it overlaps no header.</param>
    private sealed record PlacedRun(Run Run, int? Column);
}
