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
    private const double NarrowestLineSpacing = 0.9;
    private const double WidestWrap = 1.75;
    private const double WidestWrapOfProse = 2.2;
    private const double TallestRuledRow = 15;

    /// <summary>Each row as the range of its lines. Those before the first and after the last are not the table's.</summary>
    /// <param name="anchors">The places of the lines that bear an item's quantity.</param>
    public List<Range> Rows(List<int> anchors, bool isUnderHeader)
    {
        anchors = WithUncounted(anchors);
        var isRuled = IsRuled(anchors);
        var start = Top(anchors[0], isRuled);
        var isCentred = start < anchors[0];

        // Each line between the header and the first item is a row of its own.
        var rows = new List<Range>();
        if (isUnderHeader)
        {
            rows.AddRange(Enumerable.Range(0, start).Select(place => place..(place + 1)));
        }

        foreach (var (anchor, next) in anchors.Zip(anchors.Skip(1)))
        {
            var cuts = RuledCuts(anchor, next);
            if (cuts.Count == 0)
            {
                cuts = SpacedCuts(anchor, next, isCentred);
            }

            foreach (var cut in cuts)
            {
                rows.Add(start..cut);
                start = cut;
            }
        }

        var ruledEnd = isRuled ? RuledEnd(anchors[^1]) : null;
        rows.Add(start..(ruledEnd ?? WrappedEnd(anchors[^1], lines.Count)));
        return rows;
    }

    /// <summary>Rules stand between at least half of its items, or below its only one.</summary>
    private bool IsRuled(List<int> anchors)
    {
        if (anchors.Count == 1)
        {
            return RuledEnd(anchors[0]) is not null;
        }

        var ruledGaps = anchors.Zip(anchors.Skip(1)).Count(pair => RuledCuts(pair.First, pair.Second).Count > 0);
        return ruledGaps * 2 >= anchors.Count - 1;
    }

    private double GapAbove(int place) =>
        (lines[place].Line.Baseline - lines[place - 1].Line.Baseline) / lines[place].Line.Size;

    private bool IsRuledAbove(int place) =>
        RulesBetween(lines[place - 1].Line.Baseline, lines[place].Line.Baseline - (0.5 * lines[place].Line.Size)).Any();

    // A rule between rows passes both the part and the quantity. An underline passes only one.
    private IEnumerable<double> RulesBetween(double top, double bottom)
    {
        var part = table.Grid.Headings[table.SkuColumn];
        var other = table.Grid.Headings[table.QuantityColumns.FirstOrDefault(table.Grid.Headings.Count - 1)];
        return level
            .Between(top, bottom, (part.Left + part.Right) / 2)
            .Where(y => level.Between(y - 1, y + 1, (other.Left + other.Right) / 2).Any());
    }

    private List<int> RuledCuts(int anchor, int next) =>
        Enumerable.Range(anchor + 1, next - anchor).Where(IsRuledAbove).ToList();

    // Lines that stand apart from both neighbours are rows of their own, such as headings.
    private List<int> SpacedCuts(int anchor, int next, bool isCentred)
    {
        var between = Enumerable.Range(anchor + 1, next - anchor).ToList();
        var widest = between.Max(GapAbove);
        var standsOut = between.Count > 1 && widest > 1.15 * between.Min(GapAbove) && GapAbove(next) < 0.87 * widest;
        if (isCentred || (standsOut && lines[next][table.SkuColumn].Length == 0))
        {
            return [between.FindLast(place => GapAbove(place) > 0.97 * widest)];
        }

        var end = WrappedEnd(anchor, next);
        return Enumerable.Range(end, next - end + 1).ToList();
    }

    /// <summary>The place after the last line that an item's cells wrap on to.</summary>
    private int WrappedEnd(int anchor, int limit)
    {
        var end = anchor + 1;
        while (end < limit && IsWrappedFromAbove(end))
        {
            end++;
        }

        return end;
    }

    private bool IsWrappedFromAbove(int place)
    {
        var widestGap = IsProse(lines[place]) ? WidestWrapOfProse : WidestWrap;
        return GapAbove(place) <= widestGap && !table.IsTotal(lines[place].Line) && !IsRuledAbove(place);
    }

    // Words in one column that is not the first, where a heading would stand.
    private static bool IsProse(CutLine line) =>
        line.Cells.Count == 1 && !line.Cells.Contains(0) && line.Line.Runs.All(run => run.Look != Look.Bold);

    /// <summary>The first line of the first item.</summary>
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
        var isOffset = start < anchor && GapAbove(anchor) < NarrowestLineSpacing;
        return isRuled || isOffset || lines[anchor][table.SkuColumn].Length == 0 ? start : anchor;
    }

    /// <summary>The place after the last line above the rule that closes an item. Null if no rule does.</summary>
    private int? RuledEnd(int anchor)
    {
        var line = lines[anchor].Line;
        var rules = RulesBetween(line.Baseline, line.Baseline + (TallestRuledRow * line.Size)).Take(1).ToList();
        if (rules.Count == 0)
        {
            return null;
        }

        var end = anchor + 1;
        while (end < lines.Count && lines[end].Line.Baseline < rules[0] && !table.IsTotal(lines[end].Line))
        {
            end++;
        }

        return end;
    }

    // A part with no quantity is a row too, and must not vanish into its neighbour.
    private List<int> WithUncounted(List<int> anchors)
    {
        var all = new List<int> { anchors[0] };
        var counted = anchors.ToHashSet();
        var rowSpacing = anchors.Skip(1).Select(GapAbove).DefaultIfEmpty(0).Min();
        for (var place = anchors[0] + 1; place < lines.Count; place++)
        {
            var isWithinTable = place < anchors[^1] || FollowsRow(place, all[^1], rowSpacing);
            if (counted.Contains(place) || (isWithinTable && IsUncounted(place, all[^1], rowSpacing)))
            {
                all.Add(place);
            }
        }

        return all;
    }

    private bool FollowsRow(int place, int anchor, double rowSpacing) =>
        GapAbove(place) < Math.Max(2.5, 1.2 * rowSpacing) && place == WrappedEnd(anchor, place);

    private bool IsUncounted(int place, int previous, double rowSpacing)
    {
        var own = lines[place][table.SkuColumn];
        var above = lines[previous][table.SkuColumn];
        var isWrap =
            isKnownSku(above + own)
            || isKnownSku($"{above} {own}")
            || lines[place - 1][table.SkuColumn] is [.., '-' or ':'];
        var belongsBelow = place + 1 < lines.Count && GapAbove(place + 1) < NarrowestLineSpacing;
        if (own.Length == 0 || above.Length == 0 || isWrap || belongsBelow || table.IsTotal(lines[place].Line))
        {
            return false;
        }

        if (GapAbove(place) < 0.95 * rowSpacing)
        {
            return false;
        }

        if (IsRuledAbove(place) || (isKnownSku(own) && own != above))
        {
            return true;
        }

        // In a ruled table, a new row would have had its rule.
        var isRuledTable = previous > 0 && IsRuledAbove(previous);
        return own.Length > 3 && ItemTable.LooksLikeCode(own) && lines[place].Cells.Count > 1 && !isRuledTable;
    }
}
