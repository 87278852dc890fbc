using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Reading.Habits;

/// <summary>The doubts that come from a customer's template, and would return with any parts and quantities.</summary>
internal static class TemplateHabits
{
    /// <summary>Null for a doubt about one order's figures, which is never a habit.</summary>
    public static Habit? Of(DoubtCode code, IReadOnlyList<string> arguments, OrderSource source)
    {
        if (WhatWasSettled(code, arguments) is not { } settled)
        {
            return null;
        }

        var key = $"template:{code} {string.Join('|', arguments)} among {string.Join('|', source.Columns)}";
        return new Habit(HabitKind.Template, key, $"With the columns {Wording.QuotedList(source.Columns)}: {settled}.");
    }

    private static string? WhatWasSettled(DoubtCode code, IReadOnlyList<string> arguments) =>
        code switch
        {
            DoubtCode.RivalQuantity => $"quantities are in {arguments[0]}, not in {arguments[1]}",
            DoubtCode.GuessedQuantityColumn => $"quantities are in {arguments[0]}",
            DoubtCode.HiddenQuantityColumn => $"quantities are in {arguments[0]}, though it is hidden",
            DoubtCode.AddedQuantity => $"{arguments[1]} does not add to {arguments[0]}",
            DoubtCode.PackSize => $"quantities count pieces, whatever {arguments[0]} says",
            DoubtCode.ParentColumn => $"{arguments[0]} does not multiply the quantities",
            DoubtCode.OtherSheets => $"sheet {arguments[0]} is quoted, and not {arguments[1]}",
            _ => null,
        };
}
