using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Outline;

/// <summary>Tells a section's heading from a part that lacks its quantity. A heading stands alone, heads rows, and looks like one.</summary>
internal static class Headings
{
    private const int LongestSectionNumber = 7;

    /// <param name="nextHeader">Of the table below, whose title is this one's last row.</param>
    public static void Skip(List<RequestedLine> lines, Row? nextHeader)
    {
        if (lines.Count > 0 && nextHeader?.Number > lines[^1].Row && StandsAlone(lines[^1]))
        {
            lines[^1] = lines[^1] with { Skip = SkipReason.NotAnItem };
        }

        var candidates = Enumerable.Range(0, lines.Count).Where(index => StandsAlone(lines[index])).ToList();
        var aboveRows = candidates.Where(index => HeadsRows(lines, index)).ToHashSet();

        // A table that opens with one, and has more, is laid out in sections.
        var isInSections =
            aboveRows.Count > 1
            && aboveRows.Contains(0)
            && aboveRows.All(index => !TitleOf(lines[index]).Any(char.IsDigit));
        foreach (var index in candidates)
        {
            var headsRows = aboveRows.Contains(index);
            var isLaidOutSo = headsRows && (isInSections || LooksLikeHeading(lines, index));
            if (isLaidOutSo || IsWordedAsHeading(TitleOf(lines[index]), headsRows))
            {
                lines[index] = lines[index] with { Skip = SkipReason.NotAnItem };
            }
        }
    }

    // One text, perhaps after its number.
    private static bool StandsAlone(RequestedLine line)
    {
        if (line.Skip is not null || line.Listed is not null || line.Table is not { } table)
        {
            return false;
        }

        // In a table without quantities, an item fills every column.
        var isCounted =
            table.QuantityColumn < 0 ? line.Cells.Filled.Count() >= table.ColumnNames.Count : line.Quantity is not null;
        if (isCounted || line.Fault?.Code is FaultCode.SkuIsError or FaultCode.SeveralSkus or FaultCode.ShiftedCells)
        {
            return false;
        }

        var title = TitleOf(line);
        return title.Any(char.IsLetter)
            && !KnownSkus.LooksLikeSku(title)
            && line.Cells.Filled.SkipLast(1).All(IsSectionNumber);
    }

    private static bool IsSectionNumber(Cell cell) =>
        cell.Text.Length <= LongestSectionNumber && !cell.Text.Any(char.IsLetter);

    private static string TitleOf(RequestedLine line) => line.Cells.Filled.Last().Text;

    private static bool HeadsRows(List<RequestedLine> lines, int index)
    {
        if (index + 1 == lines.Count)
        {
            return false;
        }

        var next = lines[index + 1];
        return next.Quantity is not null || next.Skip is not null || next.Listed is not null || IsEmphasised(next);
    }

    private static bool IsWordedAsHeading(string title, bool headsRows)
    {
        var words = ProseWords.Of(title);
        if (IsDecorated(title) || words.Is(Prose.Heading | Prose.Summary) || words.Has(Prose.Section))
        {
            return true;
        }

        return headsRows && words.Has(Prose.Heading | Prose.Summary);
    }

    // "# Frame", "[Frame]", "--- Frame ---".
    private static bool IsDecorated(string title)
    {
        var isBracketed = title[0] == '[' && title[^1] == ']';
        var isRuled = title[0] is '*' or '-' or '=' && title[^1] is '*' or '-' or '=';
        return title[0] == '#' || isBracketed || isRuled;
    }

    private static bool LooksLikeHeading(List<RequestedLine> lines, int index)
    {
        var line = lines[index];
        var next = lines[index + 1];
        var followsGap = index > 0 && lines[index - 1].Row < line.Row - 1 && next.Row == line.Row + 1;
        return followsGap
            || StandsOutFrom(line, next)
            || IsInCapitals(TitleOf(line))
            || NumbersTheNextRow(line.Cells, next.Cells)
            || StandsAmongLineNumbers(line, next)
            || IsRepeatedHeader(next);
    }

    private static bool StandsOutFrom(RequestedLine line, RequestedLine next)
    {
        var isNextAnEmphasisedItem = next.Quantity is not null && IsEmphasised(next);
        return line.Cells.Filled.Last().Is(Look.Wide) || (IsEmphasised(line) && !isNextAnEmphasisedItem);
    }

    private static bool IsInCapitals(string title) =>
        title.Any(char.IsUpper) && !title.Any(char.IsLower) && !title.Any(char.IsDigit);

    // "2" above "2.1".
    private static bool NumbersTheNextRow(Row row, Row next)
    {
        var number = row.Filled.First().Text.TrimEnd('.');
        return next.Filled.First().Text.StartsWith($"{number}.", StringComparison.Ordinal);
    }

    private static bool StandsAmongLineNumbers(RequestedLine line, RequestedLine next)
    {
        var fillsOnlyFirstColumn = !line.Cells[0].IsEmpty && line.Cells.Filled.Count() == 1;
        return fillsOnlyFirstColumn && line.Table!.SkuColumn > 0 && !next.Cells[0].Text.Any(char.IsLower);
    }

    private static bool IsRepeatedHeader(RequestedLine line) =>
        line.Skip == SkipReason.NotAnItem && line.Cells.Filled.Count(cell => HeaderWords.IsOneHeader(cell.Text)) > 1;

    private static bool IsEmphasised(RequestedLine line) =>
        line.Cells.Filled.Any(cell => cell.Is(Look.Bold | Look.Wide) && cell.Text.Any(char.IsLetter));
}
