using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Files;
using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Reading;

/// <summary>What the extract stage made of a file: its lines, and all that the audit holds them against.</summary>
/// <param name="Lines">Also those that ask for nothing.</param>
internal sealed record Extraction(OrderSource Source, List<NumberedSheet> Sheets, List<RequestedLine> Lines)
{
    /// <summary>Rows above the first header that ask for nothing. A quote does not list them.</summary>
    public List<Row> Titles { get; init; } = [];

    public List<Row> Headers { get; init; } = [];

    /// <summary>Those that hold parts and were not read.</summary>
    public List<SheetSample> SheetsLeftOut { get; init; } = [];

    /// <summary>Rows whose parts are counted in a later group.</summary>
    public List<int> RegroupedRows { get; init; } = [];

    /// <summary>Null where the file says nothing of the order as a whole.</summary>
    public OrderDetails? Details { get; init; }

    /// <summary>The column whose designators were counted, for lack of quantities.</summary>
    public string? CountedColumn { get; init; }
}
