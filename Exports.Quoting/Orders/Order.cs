namespace Exports.Quoting.Reading.Orders;

/// <summary>What the sender said about the file. A column is its header, its letter or its number from 1.</summary>
/// <param name="Replacements">Suggestions that the sender accepted: a SKU as the file has it, and the one to quote instead.</param>
public sealed record ReadHints(
    string? Sheet = null,
    string? SkuColumn = null,
    string? QuantityColumn = null,
    IReadOnlyDictionary<string, string>? Replacements = null
);

/// <summary>A parts list, read. Every non-empty row below the header is in exactly one of the three lists.</summary>
public sealed record Order(
    OrderSource Source,
    IReadOnlyList<OrderItem> Items,
    IReadOnlyList<UnpricedRows> Unreadable,
    IReadOnlyList<SkippedRows> Skipped,
    IReadOnlyList<string> Warnings
);

public sealed record OrderItem(int Row, string Sku, decimal Quantity, string? Unit = null);

/// <summary>How the file was read, and the other sheets and columns that could be chosen instead.</summary>
public sealed record OrderSource(
    string Format,
    string? Encoding,
    string? Separator,
    string? Sheet,
    int? HeaderRow,
    string SkuColumn,
    string? QuantityColumn,
    IReadOnlyList<string> Sheets,
    IReadOnlyList<string> Columns
);
