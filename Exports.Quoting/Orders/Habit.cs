using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Serialization;

namespace Exports.Quoting.Orders;

public enum HabitKind
{
    /// <summary>A sentence or a cell that changes nothing.</summary>
    Text,

    /// <summary>A column that changes nothing.</summary>
    Column,

    /// <summary>A row that looks like an item and is none.</summary>
    NotAnItem,

    /// <summary>A doubt about how their template is read.</summary>
    Template,

    /// <summary>The unit in which they ask for one product.</summary>
    Unit,

    /// <summary>The sheet and the columns to read.</summary>
    Layout,
}

/// <summary>Something that staff have settled for one customer, and are not asked again.</summary>
/// <param name="Key">What the reader knows it by. A customer has one habit for each.</param>
/// <param name="Description">A sentence for staff.</param>
public sealed record Habit(HabitKind Kind, string Key, string Description)
{
    private const int IdLength = 20;

    /// <summary>Set for <see cref="HabitKind.Layout"/>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public LayoutChoice? Layout { get; init; }

    /// <summary>The key in a form that fits a route.</summary>
    [JsonIgnore]
    public string Id => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Key)))[..IdLength];
}
