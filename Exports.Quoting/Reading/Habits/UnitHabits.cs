using Exports.Quoting.Orders;

namespace Exports.Quoting.Reading.Habits;

/// <summary>How a customer counts one product: "200" of gloves that are sold by the box means 200 boxes.</summary>
internal static class UnitHabits
{
    public static IReadOnlyList<DoubtCode> Codes { get; } =
    [
        DoubtCode.UncheckedUnit,
        DoubtCode.PacksOrPieces,
        DoubtCode.OtherPackSize,
        DoubtCode.DescribedPack,
        DoubtCode.Length,
    ];

    /// <summary>It holds for any quantity, but not once either side writes another unit or pack.</summary>
    /// <param name="soldIn">The product's unit, as the price list has it.</param>
    public static string KeyOf(DoubtCode code, RequestedLine line, string? soldIn)
    {
        var deferred = line.DeferredDoubts?.FirstOrDefault(doubt => doubt.Code == code);
        var beside = string.Join(' ', deferred?.Arguments ?? []);
        return $"unit:{code} {SkuText.Key(line.Sku)}|{AskedIn(line)}|{beside}|{soldIn}";
    }

    public static Habit Of(DoubtCode code, RequestedLine line, string? soldIn)
    {
        var sku = Wording.Quoted(line.Sku);
        var description = $"A bare quantity of {sku} counts our unit of sale ({soldIn ?? Units.Piece}).";
        if (AskedIn(line) is { } askedIn)
        {
            description = $"They ask for {sku} in {askedIn}, and that is quoted as it is read.";
        }

        return new Habit(HabitKind.Unit, KeyOf(code, line, soldIn), description);
    }

    /// <summary>Null for a bare number.</summary>
    private static string? AskedIn(RequestedLine line)
    {
        var asked = line.Quantity.GetValueOrDefault();
        if (asked.Packs is { Count: > 0 } packs)
        {
            return $"packs of {(asked.Value / packs.Count).Plain()} {asked.Unit}";
        }

        return asked.Unit;
    }
}
