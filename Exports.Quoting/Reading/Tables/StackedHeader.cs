namespace Exports.Quoting.Reading.Tables;

/// <summary>A header of two rows, such as "Quantity" over "In stock" and "To order".</summary>
internal static class StackedHeader
{
    /// <summary>Both rows must be words alone, which the caller has checked.</summary>
    public static bool IsOne(Row upper, Row lower)
    {
        if (
            lower.Number != upper.Number + 1
            || upper.Filled.Count() < 2
            || upper.Filled.Any(cell => cell.Text.EndsWith(':'))
            || lower.SaysTheSameAs(upper)
        )
        {
            return false;
        }

        var own = lower.Filled.Where(cell => !cell.Is(Look.Continued)).ToList();
        var recognised = own.Count(cell => IsHeaderText(cell.Text));
        var fillsGap = lower.Cells.Index().Any(cell => !cell.Item.IsEmpty && upper[cell.Index].IsEmpty);
        var isMerged =
            upper.Filled.Any(cell => cell.Is(Look.Wide)) || lower.Filled.Any(cell => cell.Is(Look.Continued));
        var givesUnits = own.TrueForAll(cell => cell.Text is ['(' or '[', ..] && Measure.Parse(cell.Text) is not null);
        var isGrouped = own.Count > 1 && (isMerged || (fillsGap && recognised > 0));
        return upper.Filled.Any(cell => IsHeaderText(cell.Text))
            && (givesUnits || isGrouped || (recognised > 1 && recognised == own.Count));
    }

    public static Row Join(Row upper, Row lower)
    {
        var cells = new Cell[Math.Max(upper.Cells.Length, lower.Cells.Length)];
        var group = "";
        for (var column = 0; column < cells.Length; column++)
        {
            var top = upper[column];
            var bottom = lower[column];
            var text = Combine(top.IsEmpty && !bottom.IsEmpty ? group : top.Text, bottom.Text);
            cells[column] = new Cell(text, Look: (top.Look | bottom.Look) & Look.Hidden);

            // A heading spreads to the right only if it has a heading of its own below it.
            if (!top.IsEmpty || bottom.IsEmpty)
            {
                group = bottom.IsEmpty || bottom.Is(Look.Continued) ? "" : top.Text;
            }
        }

        return new Row(lower.Number, cells);
    }

    private static string Combine(string top, string bottom)
    {
        var both = top == bottom ? top : $"{top} {bottom}".Trim();
        return Array.Find([both, bottom, top], text => HeaderWords.Classify(text).Role != ColumnRole.Unknown) ?? both;
    }

    private static bool IsHeaderText(string text) =>
        HeaderWords.Classify(text).Role != ColumnRole.Unknown || HeaderWords.IsOneHeader(text) || Units.IsKnown(text);
}
