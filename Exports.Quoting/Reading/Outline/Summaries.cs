using Exports.Quoting.Orders;

namespace Exports.Quoting.Reading.Outline;

/// <summary>Leaves out a block of rows that sums the others up, so that nothing is quoted twice.</summary>
internal static class Summaries
{
    /// <param name="titleAbove">By a line's index: a sheet's name and titles, where one begins there.</param>
    public static void Skip(List<RequestedLine> lines, IReadOnlyDictionary<int, string> titleAbove)
    {
        var blocks = BlocksOf(lines, titleAbove);
        if (blocks.Count < 2 || FindSummary(blocks, lines) is not { } summary)
        {
            return;
        }

        foreach (var index in summary.Indexes)
        {
            lines[index] = lines[index] with { Skip = SkipReason.Repeated };
        }
    }

    private static Block? FindSummary(List<Block> blocks, List<RequestedLine> lines)
    {
        var all = SumsByPart(blocks.SelectMany(block => block.Indexes), lines);
        foreach (var block in blocks.Where(block => block.IsCalledSummary))
        {
            var sums = SumsByPart(block.Indexes, lines);
            var namesOnlyPartsOfOthers = sums.All(sum => sum.Value < all[sum.Key]);
            if (namesOnlyPartsOfOthers || EqualsTheRest(sums, all))
            {
                return block;
            }
        }

        // With no such title, it must have one row for each part, and fewer rows than the rest.
        var rows = blocks.Sum(block => block.Indexes.Count);
        return blocks
            .Where(block => all.Count > 1 && block.Indexes.Count == all.Count && block.Indexes.Count * 2 < rows)
            .LastOrDefault(block => EqualsTheRest(SumsByPart(block.Indexes, lines), all));
    }

    private static bool EqualsTheRest(Dictionary<string, decimal> sums, Dictionary<string, decimal> all) =>
        sums.Count == all.Count && sums.All(sum => sum.Value * 2 == all[sum.Key]);

    /// <summary>The runs of counted lines between titles, headings and totals.</summary>
    private static List<Block> BlocksOf(List<RequestedLine> lines, IReadOnlyDictionary<int, string> titleAbove)
    {
        var blocks = new List<Block>();
        Block? open = null;
        var isNextCalledSummary = false;
        foreach (var (index, line) in lines.Index())
        {
            if (titleAbove.TryGetValue(index, out var title))
            {
                open = null;
                isNextCalledSummary |= SaysSummary(title);
            }

            if (line.Skip == SkipReason.NotAnItem)
            {
                open = null;
                isNextCalledSummary |= line.Quantity is null && SaysSummary(line.Cells.Line);
            }

            if (line.Skip is not null || line.Quantity is null)
            {
                continue;
            }

            if (open is null)
            {
                open = new Block(isNextCalledSummary, []);
                blocks.Add(open);
                isNextCalledSummary = false;
            }

            open.Indexes.Add(index);
        }

        return blocks;
    }

    private static bool SaysSummary(string title) => ProseWords.Of(title).Has(Prose.Summary);

    private static Dictionary<string, decimal> SumsByPart(IEnumerable<int> indexes, List<RequestedLine> lines) =>
        indexes
            .Select(index => lines[index])
            .AggregateBy(line => line.Key, 0m, (sum, line) => sum + line.Quantity!.Value.Value)
            .ToDictionary();

    private sealed record Block(bool IsCalledSummary, List<int> Indexes);
}
