using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Files;
using Exports.Quoting.Reading.Orders;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Audit;

/// <summary>All that the audit may see: the raw rows, and the result. Not how the one became the other.</summary>
/// <param name="Titles">Rows that the result takes for titles, and does not list.</param>
internal sealed record Evidence(
    List<Row> Rows,
    List<RequestedLine> Lines,
    List<Row> Titles,
    List<Row> Headers,
    KnownSkus Known,
    ReadHints Hints
)
{
    public char? Separator { get; init; }

    public IReadOnlyList<string> SheetNames { get; init; } = [];

    /// <summary>Those that hold parts.</summary>
    public IReadOnlyList<string> SheetsLeftOut { get; init; } = [];

    public IReadOnlyList<Flaw> Flaws { get; init; } = [];

    public IEnumerable<RequestedLine> Items => Lines.Where(line => line.IsItem);

    /// <summary>Titles, headings, notes and totals.</summary>
    public IEnumerable<Row> Notes =>
        Titles.Concat(Lines.Where(line => line.Skip == SkipReason.NotAnItem).Select(line => line.Cells));

    /// <summary>What the line's part is sold by, where the price list says.</summary>
    public Measure? SaleUnitOf(RequestedLine line) =>
        line.Listed is { } sku && Known.UnitOf(sku) is { } unit ? Measure.Parse(unit) : null;
}
