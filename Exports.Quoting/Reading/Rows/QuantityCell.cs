using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Columns;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Rows;

/// <summary>A row's quantity, or the fault that says why it has none.</summary>
internal readonly record struct RowQuantity(Cell Cell, AskedQuantity? Quantity = null, Fault? Fault = null);

/// <summary>Reads a row's quantity, with its unit from the cell, else the unit column, else the header.</summary>
internal sealed class QuantityCell(Layout layout, char? separator)
{
    private const int MaxUnitLength = 20;
    private const string Thousand = "thousand";

    private readonly DecimalHabit habit = new(
        layout.Table.Rows.Select(row => row[layout.Source.QuantityColumn]),
        layout.Table.Rows,
        separator
    );

    public RowQuantity Read(Row row)
    {
        if (layout.Quantity is null)
        {
            return CountDesignators(row);
        }

        var cell = row[layout.Quantity.Index];
        if (QuantityText.Parse(cell) is not { } written)
        {
            var fault = cell.IsEmpty
                ? new Fault(FaultCode.NoQuantity)
                : new Fault(FaultCode.NotAQuantity, Wording.Quoted(cell.Text));
            return new RowQuantity(cell, Fault: fault);
        }

        if (written.Number.WithDecimalPoint < 0)
        {
            return new RowQuantity(cell, Fault: new Fault(FaultCode.NegativeQuantity, Wording.Quoted(cell.Text)));
        }

        var measure = Combine(written.Measure, UnitBeside(row));
        return new RowQuantity(cell, AskedQuantity.Of(habit.Read(written.Number), measure));
    }

    private static Measure? Combine(Measure? own, Measure? beside)
    {
        // "1.5k" beside "m" is 1,500 metres.
        if (own is { IsPack: false, Unit: Thousand } && beside is { IsPack: false, Unit: not Thousand })
        {
            return beside with { Size = 1000 };
        }

        return own ?? beside;
    }

    // A column headed "Unit" may hold unit prices, or the letter of a chip's gate.
    private Measure? UnitBeside(Row row)
    {
        var text = row[layout.Unit?.Index ?? -1].Text;
        if (Marks.IsBlank(text) || !text.Any(char.IsLetter))
        {
            return layout.HeaderUnit;
        }

        if (Measure.Parse(text) is { } measure)
        {
            return measure;
        }

        // A word that is not known is left for the price list to confirm.
        return text.Length > 1 ? new Measure(Units.NameOf(Wording.Shorten(text, MaxUnitLength))) : layout.HeaderUnit;
    }

    /// <summary>A row without any stands for one piece.</summary>
    private RowQuantity CountDesignators(Row row)
    {
        var text = row[layout.Designators?.Index ?? -1].Text;
        var count = Designators.Count(text);
        if (count == 0 && Designators.NamesSeveral(text))
        {
            return new RowQuantity(
                Cell.Empty,
                Fault: new Fault(FaultCode.UncountableDesignators, Wording.Quoted(text))
            );
        }

        return new RowQuantity(Cell.Empty, new AskedQuantity(Math.Max(count, 1)));
    }
}
