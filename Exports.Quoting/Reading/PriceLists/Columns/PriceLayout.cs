namespace Exports.Quoting.Reading.PriceLists;

/// <summary>A column that prices one break.</summary>
/// <param name="Quantity">The column that says from which quantity, where the header does not.</param>
internal sealed record BreakColumn(PriceColumn Price, decimal From, decimal? To = null, PriceColumn? Quantity = null);

/// <summary>A column that was not understood, and the test for the rows whose price it may change.</summary>
internal sealed record UnclearColumn(PriceColumn Column, Func<Row, bool> Affects);

/// <summary>A request field that the file does not settle, with the columns that could be the answer.</summary>
internal sealed record Question(string Field, IReadOnlyList<PriceColumn> Candidates);

/// <summary>Which of a table's columns holds what.</summary>
internal sealed class PriceLayout(IReadOnlyList<PriceColumn> columns, IReadOnlyList<Row> sample, Range span)
{
    private const int FieldCount = (int)PriceField.Breaks + 1;

    private readonly PriceColumn?[] columnByField = new PriceColumn?[FieldCount];
    private readonly CodeLegend?[] legendByField = new CodeLegend?[FieldCount];

    public IReadOnlyList<PriceColumn> Columns => columns;

    public IReadOnlyList<Row> Sample => sample;

    /// <summary>The columns that have no use yet.</summary>
    public IEnumerable<PriceColumn> Free => columns.Where(column => column.Field is null);

    public List<BreakColumn> Breaks { get; } = [];

    public List<UnclearColumn> Unclear { get; } = [];

    public List<Question> Questions { get; } = [];

    /// <summary>Fields that the seller has said the file does not have.</summary>
    public HashSet<PriceField> Refused { get; } = [];

    public bool IsShopExport { get; } = columns.Any(column => column.Words.Is(PriceWord.Shop));

    /// <summary>Only for a layout with no questions, as is <see cref="Price"/>.</summary>
    public PriceColumn Sku => this[PriceField.Sku]!;

    public PriceColumn Price => this[PriceField.UnitPrice]!;

    /// <summary>Neither a column, the price's header nor the seller has said how many units a price is for.</summary>
    public bool BasisIsOpen => IsOpen(PriceField.Per) && Price.Header.Basis is null;

    public PriceColumn? this[PriceField field] => columnByField[(int)field];

    /// <summary>False for the columns of a table that stands beside this one.</summary>
    public bool Spans(int column) => column >= span.Start.Value && column < span.End.Value;

    public bool IsOpen(PriceField field) => this[field] is null && !Refused.Contains(field);

    public Cell Of(Row row, PriceField field) => this[field] is { } column ? row[column.Index] : Cell.Empty;

    public CodeLegend? LegendFor(PriceField field) => legendByField[(int)field];

    /// <summary>A column keeps its first use as its own, and may serve for a second: a name that is also the SKU.</summary>
    public void Use(PriceColumn column, PriceField field)
    {
        column.Field ??= field;
        if ((int)field < FieldCount)
        {
            columnByField[(int)field] = column;
        }
    }

    public void UseCodes(PriceColumn column, CodeLegend legend)
    {
        Unclear.RemoveAll(unclear => unclear.Column == column);
        column.Field = legend.Field;
        columnByField[(int)legend.Field] = column;
        legendByField[(int)legend.Field] = legend;
    }

    public void Doubt(PriceColumn column, Func<Row, bool> affects)
    {
        column.Field ??= PriceField.Unclear;
        Unclear.Add(new UnclearColumn(column, affects));
    }

    /// <summary>The share of the sample's rows with both amounts in which they stand in this relation. Null where no row has both.</summary>
    public double? Share(PriceColumn left, PriceColumn right, Func<decimal, decimal, bool> holds)
    {
        var compared = 0;
        var holding = 0;
        foreach (var row in sample)
        {
            if (left.PositiveAmountIn(row) is { } first && right.PositiveAmountIn(row) is { } second)
            {
                compared++;
                holding += holds(first, second) ? 1 : 0;
            }
        }

        return compared == 0 ? null : (double)holding / compared;
    }
}
