using System.Text.Json.Serialization;
using Exports.Quoting.Orders;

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

/// <summary>Rows of a quote that ask for something but have no price. <see cref="Detail"/> says why in a sentence.</summary>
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

    /// <summary>Of <see cref="Quantity"/>, where the sender gave one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Unit { get; init; }

    /// <summary>The text that would be remembered for it, where that is not <see cref="Sku"/>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Phrase { get; init; }

    /// <summary>For a line that the reader left with a fault.</summary>
    internal static UnpricedRows Of(RequestedLine line, Texts texts) => Of(line, line.Fault!, texts);

    internal static UnpricedRows Of(RequestedLine line, Fault fault, Texts texts)
    {
        int[] rows = line.Row > 0 ? [line.Row] : [];
        var sku = Wording.Shorten(line.ShownSku, SkuText.MaxLength);
        var wholeText = Wording.Shorten(line.WholeText, SkuText.MaxLength);
        var hasOtherText = wholeText.Length > 0 && wholeText != sku;
        return new UnpricedRows(rows, sku, line.Quantity?.Value, fault.Reason, fault.Detail ?? texts.Of(fault))
        {
            Suggestions = line.Suggestions ?? [],
            Description = line.Listed is null ? line.Description : null,
            Unit = line.Quantity?.Unit,
            Phrase = hasOtherText ? wholeText : null,
        };
    }
}
