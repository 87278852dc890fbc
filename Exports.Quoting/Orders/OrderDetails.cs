using System.Text.Json.Serialization;
using static System.Text.Json.Serialization.JsonIgnoreCondition;

namespace Exports.Quoting.Orders;

/// <summary>What a document says about the order as a whole. None of it changes a price.</summary>
public sealed record OrderDetails
{
    /// <summary>The buyer's own number for the order or the enquiry.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public string? OrderNumber { get; init; }

    /// <summary>Line by line, as written.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public IReadOnlyList<string>? DeliveryAddress { get; init; }

    /// <summary>Null also where the date has two readings. A line may have a date of its own.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public DateOnly? RequiredBy { get; init; }
}
