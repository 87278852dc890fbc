using Exports.Quoting.Orders;

namespace Exports.Quoting.Reading.Outline;

/// <summary>Finds the totals that only arithmetic gives away: a bare sum, "A-1 Total", "Total frame". "Total Quartz" is an oil.</summary>
internal sealed class Subtotals
{
    private const decimal LargestSummed = 1e15m;

    private decimal sumOfAll;
    private decimal sumOfSection;
    private decimal sumOfSamePart;
    private int rowsSummed;

    public static void Skip(List<RequestedLine> lines)
    {
        var sums = new Subtotals();
        for (var index = 0; index < lines.Count; index++)
        {
            if (lines[index].Skip is null && sums.IsTotal(lines[index]))
            {
                lines[index] = lines[index] with { Skip = SkipReason.NotAnItem };
            }

            sums.Add(lines[index], above: index > 0 ? lines[index - 1] : null);
        }
    }

    private static bool IsOnlyFigures(RequestedLine line) =>
        line.Sku.Length == 0 && line.Cells.Filled.All(cell => Numeral.Parse(cell) is not null);

    private static bool IsCalledTotal(RequestedLine line)
    {
        if (line.Listed is not null && line.Unread.Length == 0)
        {
            return false;
        }

        var label = line.Sku.Length > 0 ? line.Text : line.Cells.Filled.First().Text;
        var words = label.Split(' ');
        return words.Length > 1
            && (ProseWords.Of(words[0]).Is(Prose.Total) || ProseWords.Of(words[^1]).Is(Prose.Total));
    }

    private bool IsTotal(RequestedLine line)
    {
        if (line.Quantity?.Value is not { } value)
        {
            return IsCalledTotal(line);
        }

        var isSum = rowsSummed > 0 && (value == sumOfAll || value == sumOfSection || value == sumOfSamePart);
        if (!isSum)
        {
            return false;
        }

        var sumsSeveralParts = rowsSummed > 1 && value != sumOfSamePart;
        return (sumsSeveralParts && IsOnlyFigures(line)) || IsCalledTotal(line);
    }

    private void Add(RequestedLine line, RequestedLine? above)
    {
        if (line.Skip == SkipReason.NotAnItem)
        {
            sumOfSection = 0;
            return;
        }

        if (line.Quantity?.Value is not { } value || value >= LargestSummed)
        {
            return;
        }

        var isSamePart = above is { Skip: null } && above.Sku == line.Sku;
        sumOfSamePart = isSamePart ? sumOfSamePart + value : value;
        sumOfSection += value;
        sumOfAll += value;
        rowsSummed++;
    }
}
