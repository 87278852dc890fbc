namespace Exports.Quoting.Words;

internal enum ColumnRole
{
    Unknown,
    Sku,
    Quantity,
    Unit,
    Designators,
    DoNotPopulate,
    Populate,
    Cancelled,
    Included,
    Level,
    LineNumber,
    Manufacturer,
    Parent,
    Price,

    /// <summary>A row's total, of money or of pieces.</summary>
    Total,
    Stock,
    PackSize,
    Spares,
    Builds,
    Length,
    Description,
    Note,

    /// <summary>Recognised, and of no bearing on an order.</summary>
    Other,
}
