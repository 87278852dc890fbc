namespace Exports.Quoting.Orders;

/// <summary>The table that a line came from: its header, and the columns that were read.</summary>
internal sealed class TableSource(Row? header, IReadOnlyList<string> columnNames, int skuColumn, int quantityColumn)
{
    public Row? Header => header;

    /// <summary>By column, as a hint would name them.</summary>
    public IReadOnlyList<string> ColumnNames => columnNames;

    public int SkuColumn => skuColumn;

    /// <summary>-1 for none.</summary>
    public int QuantityColumn => quantityColumn;
}
