using Exports.Quoting.Orders;

namespace Exports.Quoting.Reading.Outline;

/// <summary>Leaves out a block of rows that sums the others up, so that nothing is quoted twice.</summary>
internal static class Summaries
{
    /// <param name="titleAbove">By a line's place: a sheet's name and titles, where one begins there.</param>
    public static void Skip(List<RequestedLine> lines, IReadOnlyDictionary<int, string> titleAbove)
    {
        var blocks = Blocks(lines, titleAbove);
        if (blocks.Count < 2)
        {
            return;
        }

        var all = Sums(blocks.SelectMany(block => block.Places), lines);
        var rows = blocks.Sum(block => block.Places.Count);
        bool SumsUp(Block block) =>
            Sums(block.Places, lines) is var sums
            && sums.Count == all.Count
            && sums.All(sum => sum.Value * 2 == all[sum.Key]);
        bool Repeats(Block block) => Sums(block.Places, lines).All(sum => sum.Value < all[sum.Key]);
        var summary = blocks.Find(block => block.IsTitled && (SumsUp(block) || Repeats(block)))
            ?? blocks.FindLast(block =>
                all.Count > 1 && block.Places.Count == all.Count && block.Places.Count * 2 < rows && SumsUp(block)
            );
        foreach (var place in summary?.Places ?? [])
        {
            lines[place] = lines[place] with { Skip = SkipReason.Repeated };
        }
    }

    private static List<Block> Blocks(List<RequestedLine> lines, IReadOnlyDictionary<int, string> titleAbove)
    {
        var blocks = new List<Block>();
        var isOpen = false;
        var isTitled = false;
        foreach (var (place, line) in lines.Index())
        {
            var title = titleAbove.GetValueOrDefault(place);
            isTitled |= title is not null && ProseWords.Of(title).Has(Prose.Summary);
            isOpen &= title is null;
            if (line.Skip == SkipReason.NotAnItem)
            {
                isOpen = false;
                isTitled = isTitled || (line.Quantity is null && ProseWords.Of(line.Cells.Line).Has(Prose.Summary));
            }
            else if (line is { Skip: null, Quantity: not null })
            {
                if (!isOpen)
                {
                    blocks.Add(new(isTitled, []));
                    isOpen = true;
                    isTitled = false;
                }

                blocks[^1].Places.Add(place);
            }
        }

        return blocks;
    }

    private static Dictionary<string, decimal> Sums(IEnumerable<int> places, List<RequestedLine> lines) =>
        places
            .Select(place => lines[place])
            .AggregateBy(line => line.Key, 0m, (sum, line) => sum + line.Quantity!.Value.Value)
            .ToDictionary();

    private sealed record Block(bool IsTitled, List<int> Places);
}
