using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Columns;
using Exports.Quoting.Reading.Files;

namespace Exports.Quoting.Reading.Audit;

/// <summary>A column as the audit sees it.</summary>
/// <param name="Sample">Its first cells beside items.</param>
internal sealed record AuditedColumn(int Index, string Name, string Header, List<Cell> Sample)
{
    public HeaderMeaning Meaning { get; } = YesNoColumn.Is(Header, Sample) ? new HeaderMeaning(ColumnRole.Included) : HeaderWords.Classify(Header);

    public ColumnRole Role => Meaning.Role;

    public bool IsNumeric => Sample.Count(cell => Numeral.Parse(cell) is not null) * 2 > Sample.Count;

    public bool HasDecimals =>
        Sample.Exists(cell => Numeral.Parse(cell) is { IsAmbiguous: false, WithDecimalPoint.Scale: > 0 });

    /// <summary>1, 2, 3, with perhaps some left out.</summary>
    public bool OnlyRises =>
        Sample.Count > 1
        && Sample.Select(Value).Zip(Sample.Skip(1).Select(Value)).All(pair => pair.First < pair.Second);

    public decimal? In(RequestedLine line) => Value(line.Cells[Index]);

    private static decimal? Value(Cell cell) =>
        Numeral.Parse(cell)?.WithDecimalPoint is { } value and > -1e12m and < 1e12m ? value : null;
}

/// <summary>The lines that came from one table, beside its raw columns.</summary>
internal sealed class AuditedTable
{
    private AuditedTable(TableSource source, List<RequestedLine> lines)
    {
        Source = source;
        Lines = lines;
        Items = lines.FindAll(line => line.IsItem);
        var sample = Items.Take(SheetSample.Size).ToList();
        var columns = source
            .ColumnNames.Select(
                (name, index) =>
                    new AuditedColumn(
                        index,
                        name,
                        source.Header?[index].Text ?? "",
                        [.. sample.Select(line => line.Cells[index]).Where(cell => !cell.IsEmpty)]
                    )
            )
            .ToList();
        Quantity = columns.ElementAtOrDefault(source.QuantityColumn);
        Others = columns.FindAll(column =>
            column != Quantity
            && column.Index != source.SkuColumn
            && column.Sample is [var first, ..]
            && !first.Is(Look.Hidden)
        );
        Designators = Others.Find(column => column.Role == ColumnRole.Designators)
            ?? Others.Find(column => !column.Meaning.IsPartNumber && Text.Designators.Fill(column.Sample));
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
            .Select(table => new AuditedTable(table.Key, [.. table]));

    public IEnumerable<int> RowsWhere(Predicate<RequestedLine> holds) =>
        Items.Where(line => holds(line)).Select(line => line.Row);
}
