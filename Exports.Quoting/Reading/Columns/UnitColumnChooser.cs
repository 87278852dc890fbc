namespace Exports.Quoting.Reading.Columns;

/// <summary>Finds the column with the quantities' units.</summary>
internal static class UnitColumnChooser
{
    // Of two that are equally near, the one after the quantity wins.
    private const double BiasToTheRight = 0.6;

    public static Column? Choose(List<Column> columns, Column quantity) =>
        columns
            .Where(column => HoldsUnits(column, quantity))
            .MinBy(column => Math.Abs(column.Index - quantity.Index - BiasToTheRight));

    // Under "Unit" may stand unit prices; under no header or "Pack", beside the quantity, units.
    private static bool HoldsUnits(Column column, Column quantity)
    {
        if (column.IsHidden)
        {
            return false;
        }

        if (column.Role == ColumnRole.Unit)
        {
            return !column.IsNumeric || column.IsMostly(IsMeasure);
        }

        if (column.Role == ColumnRole.Quantity)
        {
            return column.IsMostly(IsBareUnit);
        }

        var mayBeAnything = column.Role is ColumnRole.Unknown or ColumnRole.PackSize or ColumnRole.Other;
        if (!mayBeAnything || column.Index != quantity.Index + 1)
        {
            return false;
        }

        // "M" and "L" under a header of their own are sizes.
        var mayBeSizes = column.Header.Length > 0 && column.Values.All(cell => cell.Text.Length == 1);
        return !mayBeSizes && column.IsMostly(IsBareUnit);
    }

    private static bool IsMeasure(Cell cell) => cell.Text.Any(char.IsLetter) && Measure.Parse(cell.Text) is not null;

    private static bool IsBareUnit(Cell cell) => Units.IsKnown(cell.Text);
}
