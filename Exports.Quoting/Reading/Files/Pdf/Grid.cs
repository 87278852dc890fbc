namespace Exports.Quoting.Reading.Files.Pdf;

/// <summary>Where a table's columns begin, from its rules, its header and the lines that look like its items.</summary>
internal sealed class Grid
{
    private const double Aligned = 0.35;

    private readonly List<(double Left, int Column)> starts = [];

    /// <param name="ruledAt">A height that the table's upright rules pass.</param>
    public Grid(IReadOnlyList<Heading> headings, IReadOnlyList<Line> sample, Rules upright, double ruledAt)
    {
        Headings = headings;
        var lefts = headings.Select(heading => heading.Left).ToArray();
        var strays = new List<(Run Run, int Before)>();
        var placed = sample.Select(line => Place(Split(line))).ToList();
        foreach (var line in placed)
        {
            foreach (var (run, own) in line)
            {
                var before = headings.Count(heading => heading.Right <= run.Left) - 1;
                if ((own ?? Adopt(run, before, line, placed)) is { } column)
                {
                    lefts[column] = Math.Min(lefts[column], run.Left);
                }
                else
                {
                    strays.Add((run, before));
                }
            }
        }

        for (var column = 0; column < headings.Count; column++)
        {
            var from = column == 0 ? double.MinValue : headings[column - 1].Right;
            var rules = upright.Between(from, headings[column].Left + 1, ruledAt).ToList();
            var unheaded = strays
                .Where(stray => stray.Before == column - 1 && column > 0)
                .Select(stray => stray.Run.Left)
                .ToList();
            var left =
                rules.Count > 0
                    ? rules[^1]
                    : Math.Max(lefts[column] - 1, column == 0 ? double.MinValue : headings[column - 1].Left + 1);
            if (
                column > 0
                && (rules.Count > 0 ? rules[^1] - rules[0] > 6 : unheaded.Count > 0 && unheaded.Min() < left)
            )
            {
                starts.Add((rules.Count > 0 ? rules[0] : unheaded.Min() - 1, Details));
            }

            starts.Add((left, column));
        }

        var edge = upright
            .Between(headings[^1].Right - 1, double.MaxValue, ruledAt)
            .Concat(strays.Where(stray => stray.Before == headings.Count - 1).Select(stray => stray.Run.Left - 1));
        starts.AddRange(edge.Take(1).Select(right => (right, Details)));
    }

    public IReadOnlyList<Heading> Headings { get; }

    /// <summary>A further column, for whatever stands under no header.</summary>
    public int Details => Headings.Count;

    public double LeftOf(int column) => starts.Find(start => start.Column == column).Left;

    /// <summary>A line's runs by column. One that is too long for its column belongs where it begins.</summary>
    public ILookup<int, Run> Cut(Line line) => Split(line).ToLookup(ColumnOf);

    /// <summary>It runs on under the next header, as a sentence across the table does.</summary>
    public bool Spills(Run run) =>
        ColumnOf(run) + 1 is var next && next < Headings.Count && run.Right > Headings[next].Left + (2 * run.Size);

    private int ColumnOf(Run run)
    {
        // A wide figure grows to the left.
        var isFigure =
            run.Words.Count < 3 && Numeral.Parse(new Cell(run.Text)) is { } number && !number.Affix.Any(char.IsLetter);
        var place = isFigure
            ? (run.Left + run.Right) / 2
            : run.Left + Math.Min(0.5 * run.Size, (run.Right - run.Left) / 2);
        return starts.FindLastIndex(start => start.Left <= place) is >= 0 and var found
            ? starts[found].Column
            : Details;
    }

    // Two cells a single space apart are one run. They part where a word lines up with a header that has nothing else under it.
    private List<Run> Split(Line line)
    {
        var runs = new List<Run>();
        foreach (var run in line.Runs)
        {
            var start = 0;
            for (var place = 1; place < run.Words.Count; place++)
            {
                var word = run.Words[place];
                var tolerance = Aligned * run.Size;
                bool Begins(Heading heading) =>
                    (
                        Math.Abs(word.Left - heading.Left) < tolerance
                        || (
                            heading.Counts
                            && Math.Abs(word.Right - heading.Right) < tolerance
                            && word.Text.All(char.IsAsciiDigit)
                        )
                    )
                    && run.Words[place - 1].Right < heading.Left + tolerance
                    && !line.Runs.Any(other => other != run && heading.Overlaps(other.Left, other.Right));
                if (line.Runs.Count > 1 && Headings.Any(Begins))
                {
                    runs.Add(run.Part(start..place));
                    start = place;
                }
            }

            runs.Add(start == 0 ? run : run.Part(start..));
        }

        return runs;
    }

    // Each run under the first header that it overlaps, unless it only grazes one that has its own already.
    private List<(Run Run, int? Column)> Place(List<Run> runs)
    {
        var placed = new List<(Run Run, int? Column)>();
        foreach (var run in runs)
        {
            var under = Enumerable
                .Range(0, Headings.Count)
                .Where(column => Headings[column].Overlaps(run.Left, run.Right))
                .ToList();
            placed.Add(
                (
                    run,
                    under switch
                    {
                        [] => null,
                        [var first, var second, ..] when placed.Exists(other => other.Column == first) => second,
                        _ => under[0],
                    }
                )
            );
        }

        return placed;
    }

    // A run between two headers: where the like of it stands in other lines, else under the one that lacks a cell. A unit follows its number.
    private int? Adopt(
        Run run,
        int before,
        List<(Run Run, int? Column)> line,
        List<List<(Run Run, int? Column)>> sample
    )
    {
        bool LinesUp(int column, Func<Run, double> edge) =>
            sample.Exists(other =>
                other.Exists(cell => cell.Column == column && Math.Abs(edge(cell.Run) - edge(run)) < Aligned * run.Size)
            );
        bool Lacks(int column) => column >= 0 && column < Headings.Count && !line.Exists(cell => cell.Column == column);
        var gapBefore = before < 0 ? double.MaxValue : run.Left - Headings[before].Right;
        var gapAfter = before + 1 == Headings.Count ? double.MaxValue : Headings[before + 1].Left - run.Right;
        var between = line.Where(cell =>
                cell.Column is null && Headings.Count(heading => heading.Right <= cell.Run.Left) - 1 == before
            )
            .Select(cell => cell.Run)
            .ToList();
        var mayGoBack = Lacks(before) && between[0] == run;
        var mayGoOn = Lacks(before + 1) && between[^1] == run;
        return (mayGoBack, mayGoOn) switch
        {
            _ when LinesUp(before + 1, other => other.Left) => before + 1,
            _ when LinesUp(before, other => other.Right) => before,
            _ when before >= 0 && Headings[before].Counts && Units.IsKnown(run.Text) && !mayGoOn => before,
            (true, true) => gapBefore < gapAfter
            || QuantityText.Parse(new Cell(run.Text)) is not null && !Headings[before + 1].Counts
                ? before
                : before + 1,
            (true, false) => before,
            (false, true) => before + 1,
            _ => line.LastOrDefault(cell => cell.Column == before && cell.Run.Left < run.Left).Run is { } previous
            && run.Left - previous.Right < run.Size
                ? before
                : null,
        };
    }
}
