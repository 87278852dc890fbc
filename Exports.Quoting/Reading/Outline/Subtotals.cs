using Exports.Quoting.Reading.Entries;

namespace Exports.Quoting.Reading.Outline;

/// <summary>Finds the totals that only arithmetic gives away: a bare sum, "A-1 Total", "Total frame". "Total Quartz" is an oil.</summary>
internal static class Subtotals
{
    public static void Skip(List<Entry> entries)
    {
        var (all, section, samePart, rows) = (0m, 0m, 0m, 0);
        for (var place = 0; place < entries.Count; place++)
        {
            var entry = entries[place];
            var value = entry.Amount?.Value;
            var isSum = rows > 0 && (value == all || value == section || value == samePart);
            if (
                entry.Skip is null
                && (
                    (isSum && IsBare(entry) && rows > 1 && value != samePart)
                    || ((isSum || value is null) && IsNamedTotal(entry))
                )
            )
            {
                entries[place] = entry = entry with { Skip = SkipReason.NotAnItem };
            }

            if (entry.Skip == SkipReason.NotAnItem)
            {
                section = 0;
            }
            else if (value is { } counted and < 1e15m)
            {
                samePart =
                    counted
                    + (
                        place > 0 && entries[place - 1] is { Skip: null } above && above.Sku == entry.Sku ? samePart : 0
                    );
                (all, section, rows) = (all + counted, section + counted, rows + 1);
            }
        }
    }

    private static bool IsBare(Entry entry) =>
        entry.Sku.Length == 0 && entry.Row.Filled.All(cell => Numeral.Parse(cell) is not null);

    private static bool IsNamedTotal(Entry entry)
    {
        if (entry.Listed is not null && entry.Unread.Length == 0)
        {
            return false;
        }

        var label = entry.Sku.Length > 0 ? entry.AsWritten ?? entry.Sku : entry.Row.Filled.First().Text;
        return label.Split(' ') is [var first, .., var last]
            && (ProseWords.Of(first).Is(Prose.Total) || ProseWords.Of(last).Is(Prose.Total));
    }
}
