using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Files;
using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Reading.Entries;

/// <summary>What was made of a row, or of one of several items on it, and the cells that it came from.</summary>
/// <param name="Table">Null for a line of text.</param>
internal sealed record Entry(Row Row, TableSource? Table = null)
{
    /// <summary>What to look up: the text as written, or the listed SKU that it stands for.</summary>
    public string Sku { get; init; } = "";

    /// <summary>The listed SKU; null when it is not known.</summary>
    public string? Listed { get; init; }

    public string? AsWritten { get; init; }

    /// <summary>Only of a part that is not known, to find candidates by.</summary>
    public string? Description { get; init; }

    public int SkuColumn { get; init; } = -1;

    public Amount? Amount { get; init; }

    /// <summary>Empty where the quantity was counted or assumed.</summary>
    public Cell QuantityCell { get; init; } = Cell.Empty;

    /// <summary>The text that stood around the SKU and the quantity, in their line or cell.</summary>
    public string Unread { get; init; } = "";

    public SkipReason? Skip { get; init; }

    public Fault? Fault { get; init; }

    public IReadOnlyList<string>? Suggestions { get; init; }

    public bool IsItem => Skip is null && Fault is null;

    /// <summary>Equal for two entries that ask for the same part.</summary>
    public string Key => Listed ?? SkuText.Key(Sku);

    public static Entry Note(Row row, TableSource? table = null) => new(row, table) { Skip = SkipReason.NotAnItem };

    public static Entry Unpriced(Row row, FaultCode why, TableSource? table = null) =>
        new(row, table) { Sku = row.Line, Fault = new(why) };
}

/// <summary>A table as the result describes it: its header, and the columns that were read.</summary>
/// <param name="ColumnNames">By column, as a hint would name them.</param>
/// <param name="QuantityColumn">-1 for none.</param>
internal sealed record TableSource(Row? Header, IReadOnlyList<string> ColumnNames, int SkuColumn, int QuantityColumn)
{
    // Each table has one, and the audit looks it up for every row.
    public bool Equals(TableSource? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => System.Runtime.CompilerServices.RuntimeHelpers.GetHashCode(this);
}

/// <param name="Unit">A unit's one name; null where none is given.</param>
internal readonly record struct Amount(decimal Value, string? Unit = null, Packs? Packs = null)
{
    public static Amount Of(decimal number, Measure? measure) =>
        measure is { IsPack: true }
            ? new(number * measure.Size, measure.Unit, new(number, measure.Container ?? Units.Pack))
            : new(number, measure?.Unit);

    public Amount Times(decimal factor) =>
        new(Value * factor, Unit, Packs is null ? null : Packs with { Count = Packs.Count * factor });
}
