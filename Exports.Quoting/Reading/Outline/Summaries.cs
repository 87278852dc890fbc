using Exports.Quoting.Reading.Entries;

namespace Exports.Quoting.Reading.Outline;

/// <summary>Leaves out a block of rows that sums the others up, so that nothing is quoted twice.</summary>
internal static class Summaries
{
    /// <param name="titleAbove">By an entry's place: a sheet's name and titles, where one begins there.</param>
    public static void Skip(List<Entry> entries, IReadOnlyDictionary<int, string> titleAbove)
    {
        var blocks = Blocks(entries, titleAbove);
        if (blocks.Count < 2)
        {
            return;
        }

        var all = Sums(blocks.SelectMany(block => block.Places), entries);
        var rows = blocks.Sum(block => block.Places.Count);
        bool SumsUp(Block block) =>
            Sums(block.Places, entries) is var sums
            && sums.Count == all.Count
            && sums.All(sum => sum.Value * 2 == all[sum.Key]);
        bool Repeats(Block block) => Sums(block.Places, entries).All(sum => sum.Value < all[sum.Key]);
        var summary = blocks.Find(block => block.IsTitled && (SumsUp(block) || Repeats(block)))
            ?? blocks.FindLast(block =>
                all.Count > 1 && block.Places.Count == all.Count && block.Places.Count * 2 < rows && SumsUp(block)
            );
        foreach (var place in summary?.Places ?? [])
        {
            entries[place] = entries[place] with { Skip = SkipReason.Repeated };
        }
    }

    private static List<Block> Blocks(List<Entry> entries, IReadOnlyDictionary<int, string> titleAbove)
    {
        var (blocks, isOpen, isTitled) = (new List<Block>(), false, false);
        foreach (var (place, entry) in entries.Index())
        {
            var title = titleAbove.GetValueOrDefault(place);
            isTitled |= title is not null && ProseWords.Of(title).Has(Prose.Summary);
            isOpen &= title is null;
            if (entry.Skip == SkipReason.NotAnItem)
            {
                (isOpen, isTitled) = (
                    false,
                    isTitled || (entry.Amount is null && ProseWords.Of(entry.Row.Line).Has(Prose.Summary))
                );
            }
            else if (entry is { Skip: null, Amount: not null })
            {
                if (!isOpen)
                {
                    blocks.Add(new(isTitled, []));
                    (isOpen, isTitled) = (true, false);
                }

                blocks[^1].Places.Add(place);
            }
        }

        return blocks;
    }

    private static Dictionary<string, decimal> Sums(IEnumerable<int> places, List<Entry> entries) =>
        places
            .Select(place => entries[place])
            .AggregateBy(entry => entry.Key, 0m, (sum, entry) => sum + entry.Amount!.Value.Value)
            .ToDictionary();

    private sealed record Block(bool IsTitled, List<int> Places);
}
