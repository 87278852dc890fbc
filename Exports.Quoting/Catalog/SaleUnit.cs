namespace Exports.Quoting.Pricing;

/// <summary>The unit that a product's price is for, and how what was asked for is converted into it.</summary>
internal readonly struct SaleUnit
{
    private const int PackDecimals = 16;

    private static readonly Measure Piece = new(Units.Piece);

    private readonly Measure? named;

    /// <param name="unit">As the price list has it; null where it names none.</param>
    public SaleUnit(string? unit)
    {
        if (unit is not null)
        {
            named = Measure.Parse(unit) ?? new Measure(Units.NameOf(unit));
        }
    }

    public bool IsNamed => named is not null;

    /// <summary>A piece, where the price list names none.</summary>
    public Measure Measure => named ?? Piece;

    public bool CountsPieces => Measure.Unit == Units.Piece && !Measure.IsPack;

    /// <summary>A pack of a known size is not opened.</summary>
    public bool IsSoldWhole => Measure.Container is not null;

    /// <summary>Null where that cannot be done exactly, as for pieces of what is sold by the metre.</summary>
    public decimal? Convert(AskedQuantity asked)
    {
        if (asked.Unit is null || asked.Unit == Measure.Container)
        {
            return asked.Value;
        }

        if (asked.Packs is { } packs && packs.Container == Measure.Unit)
        {
            return packs.Count;
        }

        var contents = Units.Convert(asked.Value, asked.Unit, Measure.Unit);
        if (contents is null)
        {
            return null;
        }

        // Rounded down, so that three thirds of a pack never come to more than one.
        return decimal.Round(contents.Value / Measure.Size, PackDecimals, MidpointRounding.ToZero);
    }
}
