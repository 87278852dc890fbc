using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Audit;

/// <summary>A column as the audit sees it.</summary>
/// <param name="Sample">Its first cells beside items.</param>
internal sealed record AuditedColumn(int Index, string Name, string Header, List<Cell> Sample)
{
    private const decimal LargestValue = 1e12m;

    public HeaderMeaning Meaning { get; } =
        YesNoColumn.Is(Header, Sample) ? new HeaderMeaning(ColumnRole.Included) : HeaderWords.Classify(Header);

    public ColumnRole Role => Meaning.Role;

    public string QuotedName => Wording.Quoted(Name);

    public bool IsNumeric => Sample.Count(cell => Numeral.Parse(cell) is not null) * 2 > Sample.Count;

    public bool HasDecimals =>
        Sample.Exists(cell => Numeral.Parse(cell) is { IsAmbiguous: false, WithDecimalPoint.Scale: > 0 });

    /// <summary>1, 2, 3, with perhaps some left out.</summary>
    public bool OnlyRises =>
        Sample.Count > 1 && Sample.Zip(Sample.Skip(1)).All(pair => ValueOf(pair.First) < ValueOf(pair.Second));

    /// <summary>Its number in the line's row.</summary>
    public decimal? In(RequestedLine line) => ValueOf(line.Cells[Index]);

    private static decimal? ValueOf(Cell cell)
    {
        var value = Numeral.Parse(cell)?.WithDecimalPoint;
        return value is > -LargestValue and < LargestValue ? value : null;
    }
}
