using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Columns;

namespace Exports.Quoting.Reading;

/// <summary>What was made of one sheet.</summary>
internal sealed class SheetReading
{
    /// <summary>Also those that ask for nothing.</summary>
    public List<RequestedLine> Lines { get; init; } = [];

    /// <summary>Rows above the first header that ask for nothing. A quote does not list them.</summary>
    public List<Row> Titles { get; } = [];

    public List<Row> Headers { get; init; } = [];

    /// <summary>The first table; null for a typed list.</summary>
    public Layout? Main { get; init; }

    /// <summary>Rows whose parts are counted in a later group.</summary>
    public List<int> RegroupedRows { get; } = [];

    public int KnownParts => Lines.Select(line => line.Listed).OfType<string>().Distinct().Count();

    public bool SurelyHoldsParts =>
        Lines.Exists(line => line is { Listed: not null, Quantity: not null })
        || Main is { Sku.Role: ColumnRole.Sku, Quantity.Role: ColumnRole.Quantity };
}
