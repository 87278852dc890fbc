namespace Exports.Quoting.Reading.PriceLists;

/// <summary>What one row is sold in: its unit, how many of those the price is for, and the multiple.</summary>
internal readonly record struct SaleTerms(string? Unit, decimal Per, decimal? Multiple);

/// <summary>Works out a row's <see cref="SaleTerms"/> from its unit, per and pack cells, its price cell and the headers.</summary>
internal sealed class SaleTermsReader(PriceLayout layout, RowCells cells, PriceBasis? ofSheet)
{
    private const int MaxUnitLength = 40;

    // The electrical trade prices per E, C and M: each, hundred and thousand. Anywhere else M is a metre.
    private readonly bool hasTradeCodes = new[] { layout[PriceField.Per], layout[PriceField.Unit] }.Any(column =>
        column?.Values.Any(cell => cell.Text is "C" or "c") == true
    );

    private readonly Dictionary<string, PriceBasis?> basisByUnit = [];

    public SaleTerms Read(PriceBasis? inPriceCell)
    {
        var unit =
            cells[PriceField.Unit].Text is { Length: > 0 } written && !Marks.IsBlank(written)
                ? Wording.Shorten(written, MaxUnitLength)
                : null;
        var inUnit = unit is null ? null : BasisInUnit(unit);
        var basis = inPriceCell
            ?? BasisInPer()
            ?? inUnit
            ?? layout[PriceField.UnitPrice]!.Header.Basis
            ?? ofSheet
            ?? PriceBasis.One;
        var terms = Combine(inUnit is null ? unit : inUnit.Unit, basis) with { Multiple = Multiple() };
        return cells[PriceField.PackSize].IsEmpty ? terms : WithPack(terms, isPricedPer: basis != PriceBasis.One);
    }

    private SaleTerms Combine(string? unit, PriceBasis basis)
    {
        if (basis.Unit is null || unit is null || unit == basis.Unit)
        {
            return new(unit ?? basis.Unit, basis.Count, null);
        }

        var priced = Measure.Parse(basis.Unit) ?? new(basis.Unit);
        var sold = Measure.Parse(unit);
        if (sold is not null && Units.Convert(basis.Count * priced.Size, priced.Unit, sold.Unit) is { } contents)
        {
            return new(unit, contents / sold.Size, null);
        }

        if (sold?.Container != priced.Unit)
        {
            cells.Caveat ??= layout[PriceField.Unit]!.Name;
        }

        return new(sold?.Container == priced.Unit ? unit : basis.Unit, basis.Count, null);
    }

    // "per 100" and "thousand" say what the price is for. "100 pcs" is a pack.
    private PriceBasis? BasisInUnit(string unit)
    {
        if (!basisByUnit.TryGetValue(unit, out var basis))
        {
            var isBasis =
                PriceBasis.Split(unit) is ("", _)
                || Units.NameOf(unit) is "hundred" or "thousand"
                || (hasTradeCodes && unit.Length == 1);
            basisByUnit[unit] = basis = isBasis ? Parse(unit) : null;
        }

        return basis;
    }

    private PriceBasis? BasisInPer()
    {
        var cell = cells[PriceField.Per];
        if (cell.IsEmpty || cell.Text == "0" || (Marks.IsBlank(cell.Text) && !Marks.IsError(cell.Text)))
        {
            return null;
        }

        if (cell.Text == "M" && !hasTradeCodes)
        {
            cells.Caveat ??= layout[PriceField.Per]!.Name;
        }

        var basis = Parse(cell.Text)
            ?? (
                cell.Text.Length <= MaxUnitLength && cell.Text.All(char.IsLetter) ? new PriceBasis(1, cell.Text) : null
            );
        cells.Check(PriceField.Per, basis is not null, "is not a number of units");
        return basis;
    }

    private PriceBasis? Parse(string text) => hasTradeCodes && text is "M" or "m" ? new(1000) : PriceBasis.Parse(text);

    // A shop writes 0 for none.
    private decimal? Multiple()
    {
        var multiple = cells.Quantity(PriceField.Multiple, cells[PriceField.Multiple]);
        cells.Check(
            PriceField.Multiple,
            multiple is not 0 || !FieldChooser.IsDocumented(layout[PriceField.Multiple]!, PriceField.Multiple),
            "must be above zero"
        );
        return multiple is 0 ? null : multiple;
    }

    // Sold by the box, or with no unit, the price is the pack's. Sold by the piece or the metre, the pack is the multiple.
    private SaleTerms WithPack(SaleTerms terms, bool isPricedPer)
    {
        var column = layout[PriceField.PackSize]!;
        var price = layout[PriceField.UnitPrice]!;
        if (Measure.Parse(cells[PriceField.PackSize].Text) is not { Unit: Units.Piece, Size: > 1 } pack)
        {
            return terms;
        }

        var isMeant = column.IsNamed || FieldChooser.IsDocumented(column, PriceField.PackSize);
        var isContainer =
            terms.Unit is { } unit && Units.DimensionOf(unit) == Dimension.Container && Units.IsKnown(unit);
        var isOfPack =
            terms.Unit is null && !isPricedPer && (price.Words.Has(PriceWord.Pack) || isMeant && !SaysEach(price));
        if (isContainer || isOfPack)
        {
            return terms with { Unit = $"{terms.Unit ?? pack.Container ?? Units.Pack} of {pack.Size.Plain()}" };
        }

        return isMeant && (terms.Unit is null || Measure.Parse(terms.Unit) is { IsPack: false })
            ? terms with
            {
                Multiple = terms.Multiple ?? pack.Size,
            }
            : terms;
    }

    private static bool SaysEach(PriceColumn price) =>
        price.Words.Has(PriceWord.Each) && price.Written != PriceField.UnitPrice.Spelled();
}
