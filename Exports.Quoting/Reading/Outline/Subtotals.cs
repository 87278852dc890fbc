using Exports.Quoting.Orders;

namespace Exports.Quoting.Reading.Outline;

/// <summary>Finds the totals that only arithmetic gives away: a bare sum, "A-1 Total", "Total frame". "Total Quartz" is an oil.</summary>
internal static class Subtotals
{
    public static void Skip(List<RequestedLine> lines)
    {
        var all = 0m;
        var section = 0m;
        var samePart = 0m;
        var rows = 0;
        for (var place = 0; place < lines.Count; place++)
        {
            var line = lines[place];
            var value = line.Quantity?.Value;
            var isSum = rows > 0 && (value == all || value == section || value == samePart);
            if (
                line.Skip is null
                && (
                    (isSum && IsBare(line) && rows > 1 && value != samePart)
                    || ((isSum || value is null) && IsNamedTotal(line))
                )
            )
            {
                lines[place] = line = line with { Skip = SkipReason.NotAnItem };
            }

            if (line.Skip == SkipReason.NotAnItem)
            {
                section = 0;
            }
            else if (value is { } counted and < 1e15m)
            {
                samePart =
                    counted
                    + (place > 0 && lines[place - 1] is { Skip: null } above && above.Sku == line.Sku ? samePart : 0);
                all = all + counted;
                section = section + counted;
                rows = rows + 1;
            }
        }
    }

    private static bool IsBare(RequestedLine line) =>
        line.Sku.Length == 0 && line.Cells.Filled.All(cell => Numeral.Parse(cell) is not null);

    private static bool IsNamedTotal(RequestedLine line)
    {
        if (line.Listed is not null && line.Unread.Length == 0)
        {
            return false;
        }

        var label = line.Sku.Length > 0 ? line.Text : line.Cells.Filled.First().Text;
        return label.Split(' ') is [var first, .., var last]
            && (ProseWords.Of(first).Is(Prose.Total) || ProseWords.Of(last).Is(Prose.Total));
    }
}
