namespace Exports.Quoting.Words;

/// <summary>What a quantity's header says that it counts, from the least telling to the most.</summary>
internal enum QuantityKind
{
    Amount,
    Count,
    Order,
    Total,
    PerUnit,
    Qualified,
    Plain,
    Required,
    Ordered,
}

/// <summary>How surely a header names the column of SKUs.</summary>
internal static class SkuStrength
{
    public const int Name = 1;
    public const int Item = 2;
    public const int OtherNumber = 3;
    public const int MakerNumber = 4;
    public const int PartNumber = 5;
    public const int Sku = 6;
}

/// <param name="Strength">Orders columns of one role: the higher, the surer.</param>
internal readonly record struct HeaderMeaning(ColumnRole Role, int Strength = 0)
{
    /// <summary>The header says "part number" in so many words, where "Name" or "Value" only might hold one.</summary>
    public bool IsPartNumber => Role == ColumnRole.Sku && Strength >= SkuStrength.OtherNumber;

    /// <summary>"Part" or "Item", which heads part numbers as often as line numbers or names.</summary>
    public bool IsItem => Role == ColumnRole.Sku && Strength == SkuStrength.Item;

    /// <summary>"Name" or "Value".</summary>
    public bool IsName => Role == ColumnRole.Sku && Strength == SkuStrength.Name;

    public QuantityKind? Counts => Role == ColumnRole.Quantity ? (QuantityKind)Strength : null;

    public static HeaderMeaning Of(QuantityKind kind) => new(ColumnRole.Quantity, (int)kind);
}
