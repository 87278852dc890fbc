using System.Text.Json.Serialization;

namespace Exports.Quoting;

public enum UnpricedReason
{
    UnknownSku,
    MissingSku,
    DamagedSku,
    MissingQuantity,
    InvalidQuantity,
    ShiftedCells,
    UnitMismatch,
    NoPrice,
    OtherCurrency,
}

/// <summary>Rows that ask for something but have no price. <see cref="Detail"/> says why in a sentence.</summary>
public sealed record UnpricedRows(
    IReadOnlyList<int> Rows,
    string Sku,
    decimal? Quantity,
    UnpricedReason Reason,
    string Detail
)
{
    public IReadOnlyList<string> Suggestions { get; init; } = [];

    /// <summary>The sender's own.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Description { get; init; }
}
