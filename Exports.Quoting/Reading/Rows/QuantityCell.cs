using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Columns;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Rows;

internal readonly record struct RowQuantity(Cell Cell, AskedQuantity? Quantity, Fault? Fault);

/// <summary>Reads a row's quantity, with its unit from the cell, else the unit column, else the header.</summary>
internal sealed class QuantityCell(Layout layout, char? separator)
{
    private readonly DecimalHabit habit = new(
        layout.Table.Rows.Select(row => row[layout.Source.QuantityColumn]),
        layout.Table.Rows,
        separator
    );

    public RowQuantity Read(Row row)
    {
        var cell = row[layout.Source.QuantityColumn];
        var (amount, fault) = layout.Quantity is null ? Count(row) : Read(cell, row);
        return new(cell, amount, fault);
    }

    private (AskedQuantity?, Fault?) Read(Cell cell, Row row) =>
        QuantityText.Parse(cell) switch
        {
            null when cell.IsEmpty => (null, new(FaultCode.NoQuantity)),
            null => (null, new(FaultCode.NotAQuantity, Wording.Quoted(cell.Text))),
            { Number.WithDecimalPoint: < 0 } => (null, new(FaultCode.NegativeQuantity, Wording.Quoted(cell.Text))),
            { } quantity => (
                AskedQuantity.Of(habit.Read(quantity.Number), Combine(quantity.Measure, UnitBeside(row))),
                null
            ),
        };

    // "1.5k" beside "m" is 1,500 metres.
    private static Measure? Combine(Measure? own, Measure? beside) =>
        own is { IsPack: false, Unit: "thousand" } && beside is { IsPack: false, Unit: not "thousand" }
            ? beside with
            {
                Size = 1000,
            }
            : own ?? beside;

    // A column headed "Unit" may hold unit prices, or the letter of a chip's gate. A word that is not known is left for the price list to confirm.
    private Measure? UnitBeside(Row row)
    {
        var text = row[layout.Unit?.Index ?? -1].Text;
        if (Marks.IsBlank(text) || !text.Any(char.IsLetter))
        {
            return layout.HeaderUnit;
        }

        return Measure.Parse(text)
            ?? (text.Length > 1 ? new(Units.NameOf(Wording.Shorten(text, 20))) : layout.HeaderUnit);
    }

    private (AskedQuantity?, Fault?) Count(Row row)
    {
        var text = row[layout.Designators?.Index ?? -1].Text;
        return Designators.Count(text) switch
        {
            > 0 and var count => (new(count), null),
            _ when Designators.NamesSeveral(text) => (
                null,
                new(FaultCode.UncountableDesignators, Wording.Quoted(text))
            ),
            _ => (new(1), null),
        };
    }
}
