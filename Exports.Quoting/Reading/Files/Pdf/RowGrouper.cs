namespace Exports.Quoting.Reading.Files.Pdf;

/// <summary>Gives each item its other lines: by the table's rules where it has them, and else by spacing.</summary>
internal sealed class RowGrouper(
    ItemTable table,
    IReadOnlyList<CutLine> lines,
    Rules level,
    Func<string, bool> isKnownSku
)
{
    // In lines of text.
    private const double WidestWrap = 1.75;
    private const double WidestWrapOfProse = 2.2;
    private const double TallestRuledRow = 15;

    /// <summary>Each row as the range of its lines. Those before the first and after the last are not the table's.</summary>
    public List<Range> Rows(List<int> anchors, bool isUnderHeader)
    {
        anchors = WithUncounted(anchors);
        var isRuled =
            anchors.Zip(anchors.Skip(1)).Count(pair => RuledCuts(pair.First, pair.Second).Count > 0) * 2
                >= anchors.Count - 1
            && (anchors.Count > 1 || Bottom(anchors[0]) is not null);
        var start = Top(anchors[0], isRuled);
        var isCentred = start < anchors[0];
        var rows = new List<Range>(isUnderHeader ? Enumerable.Range(0, start).Select(place => place..(place + 1)) : []);
        foreach (var (anchor, next) in anchors.Zip(anchors.Skip(1)))
        {
            var cuts = RuledCuts(anchor, next) is [_, ..] ruled ? ruled : SpacedCuts(anchor, next, isCentred);
            foreach (var cut in cuts)
            {
                rows.Add(start..cut);
                start = cut;
            }
        }

        rows.Add(start..((isRuled ? Bottom(anchors[^1]) : null) ?? Wrapped(anchors[^1], lines.Count)));
        return rows;
    }

    private double GapAbove(int place) =>
        (lines[place].Line.Baseline - lines[place - 1].Line.Baseline) / lines[place].Line.Size;

    private bool IsRuledAbove(int place) =>
        RulesBetween(lines[place - 1].Line.Baseline, lines[place].Line.Baseline - (0.5 * lines[place].Line.Size)).Any();

    // A rule between rows passes both the part and the quantity. An underline passes only one.
    private IEnumerable<double> RulesBetween(double top, double bottom)
    {
        var part = table.Grid.Headings[table.SkuColumn];
        var other = table.Grid.Headings[table.QuantityColumns is [var quantity, ..] ? quantity : ^1];
        return level
            .Between(top, bottom, (part.Left + part.Right) / 2)
            .Where(y => level.Between(y - 1, y + 1, (other.Left + other.Right) / 2).Any());
    }

    private List<int> RuledCuts(int anchor, int next) =>
        [.. Enumerable.Range(anchor + 1, next - anchor).Where(IsRuledAbove)];

    // Lines that stand apart from both neighbours are rows of their own, such as headings.
    private List<int> SpacedCuts(int anchor, int next, bool isCentred)
    {
        var between = Enumerable.Range(anchor + 1, next - anchor).ToList();
        var widest = between.Max(GapAbove);
        var standsOut = between.Count > 1 && widest > 1.15 * between.Min(GapAbove) && GapAbove(next) < 0.87 * widest;
        if (isCentred || standsOut && lines[next][table.SkuColumn].Length == 0)
        {
            return [between.FindLast(place => GapAbove(place) > 0.97 * widest)];
        }

        var end = Wrapped(anchor, next);
        return [.. Enumerable.Range(end, next - end + 1)];
    }

    private int Wrapped(int anchor, int limit)
    {
        var end = anchor + 1;
        while (
            end < limit
            && GapAbove(end) <= (IsProse(lines[end]) ? WidestWrapOfProse : WidestWrap)
            && !table.IsTotal(lines[end].Line)
            && !IsRuledAbove(end)
        )
        {
            end++;
        }

        return end;
    }

    // Words in one column that is not the first, where a heading would stand.
    private static bool IsProse(CutLine line) =>
        line.Cells.Count == 1 && !line.Cells.Contains(0) && line.Line.Runs.All(run => run.Look != Look.Bold);

    private int Top(int anchor, bool isRuled)
    {
        var start = anchor;
        while (
            start > 0
            && GapAbove(start) <= (isRuled ? WidestWrap : 1.3)
            && !IsRuledAbove(start)
            && !lines[start - 1].Line.Runs.Any(table.Grid.Spills)
        )
        {
            start--;
        }

        // Above a line that names its own part stands a heading, unless a tall cell is centred beside it.
        var isOffset = start < anchor && GapAbove(anchor) < 0.9;
        return isRuled || isOffset || lines[anchor][table.SkuColumn].Length == 0 ? start : anchor;
    }

    private int? Bottom(int anchor)
    {
        var line = lines[anchor].Line;
        var rule = RulesBetween(line.Baseline, line.Baseline + (TallestRuledRow * line.Size))
            .Cast<double?>()
            .FirstOrDefault();
        return rule is null
            ? null
            : anchor
                + 1
                + lines
                    .Skip(anchor + 1)
                    .TakeWhile(next => next.Line.Baseline < rule && !table.IsTotal(next.Line))
                    .Count();
    }

    // A part with no quantity is a row too, and must not vanish into its neighbour.
    private List<int> WithUncounted(List<int> anchors)
    {
        var all = new List<int>();
        var isAnchor = anchors.ToHashSet();
        var rowSpacing = anchors.Where(place => place > anchors[0]).Select(GapAbove).DefaultIfEmpty(0).Min();
        for (var place = 0; place < lines.Count; place++)
        {
            var isWithin =
                place > anchors[0]
                && (
                    place < anchors[^1]
                    || GapAbove(place) < Math.Max(2.5, 1.2 * rowSpacing) && place == Wrapped(all[^1], place)
                );
            if (isAnchor.Contains(place) || (isWithin && IsUncounted(place, all[^1], rowSpacing)))
            {
                all.Add(place);
            }
        }

        return all;
    }

    private bool IsUncounted(int place, int previous, double rowSpacing)
    {
        var own = lines[place][table.SkuColumn];
        var above = lines[previous][table.SkuColumn];
        var isWrap =
            isKnownSku(above + own)
            || isKnownSku($"{above} {own}")
            || lines[place - 1][table.SkuColumn] is [.., '-' or ':'];
        var belongsBelow = place + 1 < lines.Count && GapAbove(place + 1) < 0.9;
        if (own.Length == 0 || above.Length == 0 || isWrap || belongsBelow || table.IsTotal(lines[place].Line))
        {
            return false;
        }

        var isCode =
            own.Any(char.IsAsciiDigit)
            && own.Any(char.IsAsciiLetterUpper)
            && own.Length > 3
            && !own.Contains(' ', StringComparison.Ordinal);
        var isRuledTable = previous > 0 && IsRuledAbove(previous) && !IsRuledAbove(place);
        return GapAbove(place) >= 0.95 * rowSpacing
            && (
                IsRuledAbove(place)
                || (isKnownSku(own) && own != above)
                || (isCode && lines[place].Cells.Count > 1 && !isRuledTable)
            );
    }
}
