namespace Exports.Quoting.Reading.PriceLists;

/// <summary>A column that prices one break.</summary>
/// <param name="Quantity">The column that says from which quantity, where the header does not.</param>
internal sealed record BreakColumn(PriceColumn Price, decimal From, decimal? To = null, PriceColumn? Quantity = null);

/// <summary>A column that was not understood, and which of its rows that matters for.</summary>
internal sealed record UnclearColumn(PriceColumn Column, Func<Row, bool> BearsOn);

/// <summary>A request field that the file does not settle, with the columns that could be the answer.</summary>
internal sealed record Question(string Field, IReadOnlyList<PriceColumn> Candidates);

/// <summary>Which of a table's columns holds what.</summary>
internal sealed class PriceLayout(IReadOnlyList<PriceColumn> columns, IReadOnlyList<Row> sample)
{
    private readonly PriceColumn?[] byField = new PriceColumn?[(int)PriceField.Breaks + 1];

    public IReadOnlyList<PriceColumn> Columns => columns;

    public IReadOnlyList<Row> Sample => sample;

    public IEnumerable<PriceColumn> Free => columns.Where(column => column.Field is null);

    public List<BreakColumn> Breaks { get; } = [];

    public List<UnclearColumn> Unclear { get; } = [];

    public List<Question> Questions { get; } = [];

    /// <summary>Fields that the seller has said the file does not have.</summary>
    public HashSet<PriceField> Refused { get; } = [];

    public bool IsShopExport { get; } = columns.Any(column => column.Words.Is(PriceWord.Shop));

    public PriceColumn? this[PriceField field] => byField[(int)field];

    public bool IsOpen(PriceField field) => this[field] is null && !Refused.Contains(field);

    public Cell Of(Row row, PriceField field) => this[field] is { } column ? row[column.Index] : Cell.Empty;

    public void Use(PriceColumn column, PriceField field)
    {
        column.Field ??= field;
        if (field <= PriceField.Breaks)
        {
            byField[(int)field] = column;
        }
    }

    public void Doubt(PriceColumn column, Func<Row, bool> bearsOn)
    {
        column.Field = PriceField.Unclear;
        Unclear.Add(new(column, bearsOn));
    }

    /// <summary>The share of the sample's rows with both amounts in which they stand in this relation. Null where no row has both.</summary>
    public double? Share(PriceColumn left, PriceColumn right, Func<decimal, decimal, bool> holds)
    {
        var outcomes = sample
            .Select(row =>
                left.AmountIn(row) is > 0 and < 1e15m and var first
                && right.AmountIn(row) is > 0 and < 1e15m and var second
                    ? holds(first, second)
                    : (bool?)null
            )
            .OfType<bool>()
            .ToList();
        return outcomes.Count == 0 ? null : (double)outcomes.Count(outcome => outcome) / outcomes.Count;
    }
}
