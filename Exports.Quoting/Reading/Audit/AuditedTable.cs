using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Files;

namespace Exports.Quoting.Reading.Audit;

/// <summary>The lines that came from one table, beside its raw columns.</summary>
internal sealed class AuditedTable
{
    private AuditedTable(TableSource source, List<RequestedLine> lines)
    {
        Source = source;
        Lines = lines;
        Items = lines.FindAll(line => line.IsItem);

        var columns = ColumnsOf(source, Items.Take(SheetSample.Size).ToList());
        Quantity = columns.ElementAtOrDefault(source.QuantityColumn);
        Others = columns.FindAll(column => column != Quantity && column.Index != source.SkuColumn && IsShown(column));
        Designators = Others.Find(column => column.Role == ColumnRole.Designators) ?? Others.Find(HoldsDesignators);
    }

    public TableSource Source { get; }

    public List<RequestedLine> Lines { get; }

    public List<RequestedLine> Items { get; }

    public AuditedColumn? Quantity { get; }

    /// <summary>The visible columns that hold something and were not read.</summary>
    public List<AuditedColumn> Others { get; }

    public AuditedColumn? Designators { get; }

    public IEnumerable<int> Rows => Items.Select(line => line.Row);

    public static IEnumerable<AuditedTable> In(Evidence evidence) =>
        evidence
            .Lines.Where(line => line.Table is not null)
            .GroupBy(line => line.Table!)
            .Select(table => new AuditedTable(table.Key, table.ToList()));

    public IEnumerable<int> RowsWhere(Predicate<RequestedLine> holds) =>
        Items.Where(line => holds(line)).Select(line => line.Row);

    private static List<AuditedColumn> ColumnsOf(TableSource source, List<RequestedLine> sample)
    {
        var columns = new List<AuditedColumn>();
        foreach (var (index, name) in source.ColumnNames.Index())
        {
            var cells = sample.Select(line => line.Cells[index]).Where(cell => !cell.IsEmpty).ToList();
            columns.Add(new AuditedColumn(index, name, source.Header?[index].Text ?? "", cells));
        }

        return columns;
    }

    private static bool IsShown(AuditedColumn column) => column.Sample.Count > 0 && !column.Sample[0].Is(Look.Hidden);

    private static bool HoldsDesignators(AuditedColumn column) =>
        !column.Meaning.IsPartNumber && Text.Designators.Fill(column.Sample);
}
