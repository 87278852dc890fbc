using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Outline;

/// <summary>Tells a section's heading from a part that lacks its quantity. A heading stands alone, heads rows, and looks like one.</summary>
internal static class Headings
{
    /// <param name="nextHeader">Of the table below, whose title is this one's last row.</param>
    public static void Skip(List<RequestedLine> lines, Row? nextHeader)
    {
        if (lines is [.., var last] && nextHeader?.Number > last.Row && StandsAlone(last))
        {
            lines[^1] = last with { Skip = SkipReason.NotAnItem };
        }

        var candidates = Enumerable.Range(0, lines.Count).Where(place => StandsAlone(lines[place])).ToList();
        var heading = candidates.FindAll(place => HeadsRows(lines, place));

        // A table that opens with one, and has more, is laid out in sections.
        var isSectioned =
            heading is [0, _, ..] && heading.TrueForAll(place => !TitleOf(lines[place]).Any(char.IsDigit));
        foreach (var place in candidates)
        {
            var headsRows = heading.BinarySearch(place) >= 0;
            if (SaysSo(TitleOf(lines[place]), headsRows) || (headsRows && (isSectioned || LooksSo(lines, place))))
            {
                lines[place] = lines[place] with { Skip = SkipReason.NotAnItem };
            }
        }
    }

    // One text, perhaps after its number.
    private static bool StandsAlone(RequestedLine line) =>
        line is { Skip: null, Listed: null, Table: { } table }
        && (table.QuantityColumn < 0 ? line.Cells.Filled.Count() < table.ColumnNames.Count : line.Quantity is null)
        && line.Fault?.Code is not (FaultCode.SkuIsError or FaultCode.SeveralSkus or FaultCode.ShiftedCells)
        && line.Cells.Filled.Count(cell => cell.Text.Any(char.IsLetter)) == 1
        && line.Cells.Filled.SkipLast(1).All(cell => cell.Text.Length < 8 && !cell.Text.Any(char.IsLetter))
        && !KnownSkus.LooksLikeSku(TitleOf(line));

    private static string TitleOf(RequestedLine line) => line.Cells.Filled.Last().Text;

    private static bool HeadsRows(List<RequestedLine> lines, int place) =>
        lines.ElementAtOrDefault(place + 1) is { } next
        && (next.Quantity is not null || next.Skip is not null || next.Listed is not null || IsSetOff(next));

    private static bool SaysSo(string title, bool headsRows)
    {
        var gloss = ProseWords.Of(title);
        var isFramed = title is ['#', ..] or ['[', .., ']'] or ['*' or '-' or '=', .., '*' or '-' or '='];
        return isFramed
            || gloss.Is(Prose.Heading | Prose.Summary)
            || gloss.Has(Prose.Section)
            || (headsRows && gloss.Has(Prose.Heading | Prose.Summary));
    }

    private static bool LooksSo(List<RequestedLine> lines, int place)
    {
        var line = lines[place];
        var next = lines[place + 1];
        var row = line.Cells;
        var title = TitleOf(line);
        var isSetOff =
            row.Filled.Last().Is(Look.Wide) || (IsSetOff(line) && (next.Quantity is null || !IsSetOff(next)));
        var followsGap = place > 0 && lines[place - 1].Row < row.Number - 1 && next.Row == row.Number + 1;
        var isCapitals =
            title.Any(char.IsUpper) && !title.Any(character => char.IsLower(character) || char.IsDigit(character));
        var numbersNext = next
            .Cells.Filled.First()
            .Text.StartsWith(row.Filled.First().Text.TrimEnd('.') + ".", StringComparison.Ordinal);
        var standsAmongNumbers =
            !row[0].IsEmpty
            && row.Filled.Count() == 1
            && line.Table!.SkuColumn > 0
            && !next.Cells[0].Text.Any(char.IsLower);
        return isSetOff || followsGap || isCapitals || numbersNext || standsAmongNumbers || IsHeader(next);
    }

    private static bool IsHeader(RequestedLine line) =>
        line.Skip == SkipReason.NotAnItem && line.Cells.Filled.Count(cell => HeaderWords.IsOneHeader(cell.Text)) > 1;

    private static bool IsSetOff(RequestedLine line) =>
        line.Cells.Filled.Any(cell => cell.Is(Look.Bold | Look.Wide) && cell.Text.Any(char.IsLetter));
}
