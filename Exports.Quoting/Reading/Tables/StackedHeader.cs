namespace Exports.Quoting.Reading.Tables;

/// <summary>A header of two rows, such as "Quantity" over "In stock" and "To order".</summary>
internal static class StackedHeader
{
    /// <summary>Both rows must be words alone, which the caller has checked.</summary>
    public static bool IsOne(Row upper, Row lower)
    {
        if (lower.Number != upper.Number + 1 || lower.SaysTheSameAs(upper) || !MayBeUpperRow(upper))
        {
            return false;
        }

        var ownCells = lower.Filled.Where(cell => !cell.Is(Look.Continued)).ToList();
        if (ownCells.TrueForAll(IsUnitInBrackets))
        {
            return true;
        }

        if (ownCells.Count < 2)
        {
            return false;
        }

        var recognised = ownCells.Count(IsHeaderText);
        var fillsGap = lower.Cells.Index().Any(cell => !cell.Item.IsEmpty && upper[cell.Index].IsEmpty);
        var isMerged =
            upper.Filled.Any(cell => cell.Is(Look.Wide)) || lower.Filled.Any(cell => cell.Is(Look.Continued));
        return isMerged || recognised == ownCells.Count || (fillsGap && recognised > 0);
    }

    public static Row Join(Row upper, Row lower)
    {
        var cells = new Cell[Math.Max(upper.Cells.Length, lower.Cells.Length)];
        var group = "";
        for (var column = 0; column < cells.Length; column++)
        {
            var top = upper[column];
            var bottom = lower[column];
            var continuesGroup = top.IsEmpty && !bottom.IsEmpty;
            var text = Combine(continuesGroup ? group : top.Text, bottom.Text);
            cells[column] = new Cell(text, Look: (top.Look | bottom.Look) & Look.Hidden);

            // A heading spreads to the right only if it has a heading of its own below it.
            if (!continuesGroup)
            {
                var hasOwnBelow = !bottom.IsEmpty && !bottom.Is(Look.Continued);
                group = hasOwnBelow ? top.Text : "";
            }
        }

        return new Row(lower.Number, cells);
    }

    private static bool MayBeUpperRow(Row row) =>
        row.Filled.Count() > 1 && !row.Filled.Any(cell => cell.Text.EndsWith(':')) && row.Filled.Any(IsHeaderText);

    private static bool IsUnitInBrackets(Cell cell) =>
        cell.Text[0] is '(' or '[' && Measure.Parse(cell.Text) is not null;

    /// <summary>Both texts, unless only one of them alone is a known header.</summary>
    private static string Combine(string top, string bottom)
    {
        var both = top == bottom ? top : $"{top} {bottom}".Trim();
        string[] readings = [both, bottom, top];
        return Array.Find(readings, HasKnownRole) ?? both;
    }

    private static bool HasKnownRole(string text) => HeaderWords.Classify(text).Role != ColumnRole.Unknown;

    private static bool IsHeaderText(Cell cell) =>
        HasKnownRole(cell.Text) || HeaderWords.IsOneHeader(cell.Text) || Units.IsKnown(cell.Text);
}
