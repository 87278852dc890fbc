using System.Text.Json.Serialization;
using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Values;

/// <summary>A quantity in the buyer's own unit. It is converted only when the product, and so its unit, is known.</summary>
/// <param name="Unit">A unit's one name; null where none is given.</param>
/// <param name="Packs">For "2 boxes of 100", whose value is 200: the two boxes.</param>
public readonly record struct AskedQuantity(
    decimal Value,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Unit = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] Packs? Packs = null
)
{
    internal static AskedQuantity Of(decimal number, Measure? measure)
    {
        if (measure is null || !measure.IsPack)
        {
            return new AskedQuantity(number, measure?.Unit);
        }

        var packs = new Packs(number, measure.Container ?? Units.Pack);
        return new AskedQuantity(number * measure.Size, measure.Unit, packs);
    }

    internal AskedQuantity Times(decimal factor)
    {
        if (Packs is null)
        {
            return new AskedQuantity(Value * factor, Unit);
        }

        return new AskedQuantity(Value * factor, Unit, Packs with { Count = Packs.Count * factor });
    }
}
