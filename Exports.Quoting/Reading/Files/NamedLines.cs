using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Reading.Files;

/// <summary>The lines of a format that names its fields. No table, column, heading or total is looked for in them.</summary>
/// <param name="SkuField">What the file's header row calls it, as is <paramref name="QuantityField"/>.</param>
/// <param name="Lines">One for each row below that header, in the same order.</param>
internal sealed record NamedLines(string SkuField, string QuantityField, IEnumerable<RequestedLine> Lines)
{
    private const int MaxUnitLength = 20;

    /// <summary>False where the sender has named other columns, and the file is to be read as any table is.</summary>
    public bool AgreeWith(ReadHints hints)
    {
        var isSameSku = hints.SkuColumn is null || hints.SkuColumn == SkuField;
        var isSameQuantity = hints.QuantityColumn is null || hints.QuantityColumn == QuantityField;
        return isSameSku && isSameQuantity;
    }

    /// <summary>Gives the line its quantity, or the fault that says why it has none.</summary>
    public static RequestedLine WithQuantity(RequestedLine line, Cell cell, string? unit)
    {
        if (cell.IsEmpty)
        {
            return line with { Fault = new Fault(FaultCode.NoQuantity) };
        }

        if (QuantityText.Parse(cell) is not { } written)
        {
            return line with
            {
                QuantityCell = cell,
                Fault = new Fault(FaultCode.NotAQuantity, Wording.Quoted(cell.Text)),
            };
        }

        var number = written.Number.WithDecimalPoint;
        if (number < 0)
        {
            return line with
            {
                QuantityCell = cell,
                Fault = new Fault(FaultCode.NegativeQuantity, Wording.Quoted(cell.Text)),
            };
        }

        return line with
        {
            QuantityCell = cell,
            Quantity = AskedQuantity.Of(number, written.Measure ?? MeasureOf(unit)),
            Skip = number == 0 ? SkipReason.ZeroQuantity : null,
        };
    }

    // A unit that is not known is kept, and so is never taken for pieces.
    private static Measure? MeasureOf(string? unit)
    {
        if (string.IsNullOrEmpty(unit))
        {
            return null;
        }

        return new Measure(Units.NameOf(Wording.Shorten(unit, MaxUnitLength)));
    }
}
