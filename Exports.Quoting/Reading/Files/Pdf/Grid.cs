namespace Exports.Quoting.Reading.Files.Pdf;

/// <summary>Where a table's columns begin, from its rules, its header and the lines that look like its items.</summary>
internal sealed class Grid
{
    /// <summary>In parts of the font's size. Edges that are closer line up.</summary>
    public const double Aligned = 0.35;

    // Two rules that are closer than this are one double rule, with no column between them.
    private const double NarrowestColumn = 6;

    private readonly List<(double Left, int Column)> starts = [];

    /// <param name="ruledAt">A height that the table's upright rules pass.</param>
    public Grid(IReadOnlyList<Heading> headings, IReadOnlyList<Line> sample, Rules upright, double ruledAt)
    {
        Headings = headings;
        var placement = new RunPlacement(headings, sample.Select(Split));
        for (var column = 0; column < headings.Count; column++)
        {
            var from = column == 0 ? double.MinValue : headings[column - 1].Right;
            AddStart(column, upright.Between(from, headings[column].Left + 1, ruledAt).ToList(), placement);
        }

        var rulesAfterLast = upright.Between(headings[^1].Right - 1, double.MaxValue, ruledAt);
        var textAfterLast = placement.UnheadedAfter(headings.Count - 1).Select(run => run.Left - 1);
        foreach (var rightEdge in rulesAfterLast.Concat(textAfterLast).Take(1))
        {
            starts.Add((rightEdge, Details));
        }
    }

    public IReadOnlyList<Heading> Headings { get; }

    /// <summary>A further column, for whatever stands under no header.</summary>
    public int Details => Headings.Count;

    public double LeftOf(int column) => starts.Find(start => start.Column == column).Left;

    /// <summary>A line's runs by column. One that is too long for its column belongs where it begins.</summary>
    public ILookup<int, Run> Cut(Line line) => Split(line).ToLookup(ColumnOf);

    /// <summary>It runs on under the next header, as a sentence across the table does.</summary>
    public bool Spills(Run run)
    {
        var next = ColumnOf(run) + 1;
        return next < Headings.Count && run.Right > Headings[next].Left + (2 * run.Size);
    }

    private static bool IsFigure(Run run) =>
        run.Words.Count < 3 && Numeral.Parse(new Cell(run.Text)) is { } number && !number.Affix.Any(char.IsLetter);

    /// <summary>Whether the word at this place in a run lines up with a header that has nothing else under it.</summary>
    private static bool BeginsCell(Line line, Run run, int place, Heading heading)
    {
        var word = run.Words[place];
        var tolerance = Aligned * run.Size;
        var isLeftAligned = Math.Abs(word.Left - heading.Left) < tolerance;
        var isRightAlignedQuantity =
            heading.Counts && Math.Abs(word.Right - heading.Right) < tolerance && word.Text.All(char.IsAsciiDigit);
        return (isLeftAligned || isRightAlignedQuantity)
            && run.Words[place - 1].Right < heading.Left + tolerance
            && !line.Runs.Any(other => other != run && heading.Overlaps(other.Left, other.Right));
    }

    /// <summary>Adds where a column begins, and before that where one with no header does.</summary>
    /// <param name="rules">Those between its header and the one before.</param>
    private void AddStart(int column, List<double> rules, RunPlacement placement)
    {
        if (rules.Count > 0)
        {
            if (column > 0 && rules[^1] - rules[0] > NarrowestColumn)
            {
                starts.Add((rules[0], Details));
            }

            starts.Add((rules[^1], column));
            return;
        }

        var left = placement.LeftOf(column) - 1;
        if (column > 0)
        {
            left = Math.Max(left, Headings[column - 1].Left + 1);
            var unheadedLeft = placement.UnheadedAfter(column - 1).Select(run => run.Left).DefaultIfEmpty(left).Min();
            if (unheadedLeft < left)
            {
                starts.Add((unheadedLeft - 1, Details));
            }
        }

        starts.Add((left, column));
    }

    private int ColumnOf(Run run)
    {
        var x = run.Left + Math.Min(0.5 * run.Size, (run.Right - run.Left) / 2);

        // A wide figure grows to the left.
        if (IsFigure(run))
        {
            x = (run.Left + run.Right) / 2;
        }

        var found = starts.FindLastIndex(start => start.Left <= x);
        return found >= 0 ? starts[found].Column : Details;
    }

    // Two cells a single space apart are one run.
    private List<Run> Split(Line line)
    {
        var runs = new List<Run>();
        foreach (var run in line.Runs)
        {
            var start = 0;
            for (var place = 1; place < run.Words.Count; place++)
            {
                if (line.Runs.Count > 1 && Headings.Any(heading => BeginsCell(line, run, place, heading)))
                {
                    runs.Add(run.Part(start..place));
                    start = place;
                }
            }

            runs.Add(start == 0 ? run : run.Part(start..));
        }

        return runs;
    }
}
