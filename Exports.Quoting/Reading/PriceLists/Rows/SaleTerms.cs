namespace Exports.Quoting.Reading.PriceLists;

/// <summary>What one row is sold in: its unit, how many of those the price is for, and the multiple.</summary>
internal readonly record struct SaleTerms(string? Unit, decimal Per, decimal? Multiple = null);

/// <summary>Works out a row's <see cref="SaleTerms"/> from its unit, per and pack cells, its price cell, the header and the notes.</summary>
internal sealed class SaleTermsReader(PriceLayout layout, RowCells cells, Sections sections)
{
    private const int MaxUnitLength = 40;

    // The electrical trade prices per E, C and M: each, hundred and thousand. Anywhere else M is a metre.
    private readonly bool hasTradeCodes = HasCodeC(layout[PriceField.Per]) || HasCodeC(layout[PriceField.Unit]);
    private readonly bool notesApply = !layout.Refused.Contains(PriceField.Per);
    private readonly Dictionary<string, PriceBasis?> basisByUnit = [];

    public SaleTerms Read(PriceBasis? inPriceCell)
    {
        var unit = WrittenUnit();
        var inUnit = unit is null ? null : BasisInUnit(unit);
        if (inUnit is not null)
        {
            unit = inUnit.Unit;
        }

        // The nearer to the price it is said, the more it counts.
        var basis = inPriceCell ?? BasisInPer() ?? inUnit ?? BasisOutsideRow() ?? PriceBasis.One;
        var terms = Combine(unit, basis) with { Multiple = Multiple() };
        if (cells[PriceField.PackSize].IsEmpty)
        {
            return terms;
        }

        return WithPack(terms, isPricedPer: basis != PriceBasis.One);
    }

    private static bool HasCodeC(PriceColumn? column) =>
        column is not null && column.Values.Any(cell => cell.Text is "C" or "c");

    private string? WrittenUnit()
    {
        var text = cells[PriceField.Unit].Text;
        return Marks.IsBlank(text) ? null : Wording.Shorten(text, MaxUnitLength);
    }

    private PriceBasis? BasisOutsideRow()
    {
        if (!notesApply)
        {
            return layout.Price.Header.Basis;
        }

        return sections.BasisOf(cells.Row) ?? layout.Price.Header.Basis ?? sections.Sheet.Basis;
    }

    private SaleTerms Combine(string? unit, PriceBasis basis)
    {
        if (basis.Unit is null || unit is null || unit == basis.Unit)
        {
            return new SaleTerms(unit ?? basis.Unit, basis.Count);
        }

        var priced = Measure.Parse(basis.Unit) ?? new Measure(basis.Unit);
        var sold = Measure.Parse(unit);
        if (sold is not null && Units.Convert(basis.Count * priced.Size, priced.Unit, sold.Unit) is { } contents)
        {
            return new SaleTerms(unit, contents / sold.Size);
        }

        // Priced per box, and sold in boxes of 50.
        if (sold?.Container == priced.Unit)
        {
            return new SaleTerms(unit, basis.Count);
        }

        cells.Doubt(layout[PriceField.Unit]!);
        return new SaleTerms(basis.Unit, basis.Count);
    }

    // "per 100" and "thousand" say what the price is for. "100 pcs" is a pack.
    private PriceBasis? BasisInUnit(string unit)
    {
        if (basisByUnit.TryGetValue(unit, out var known))
        {
            return known;
        }

        var startsWithPer = PriceBasis.Split(unit)?.Before.Length == 0;
        var isCount = Units.NameOf(unit) is "hundred" or "thousand";
        var isTradeCode = hasTradeCodes && unit.Length == 1;
        var basis = startsWithPer || isCount || isTradeCode ? Parse(unit) : null;
        basisByUnit[unit] = basis;
        return basis;
    }

    private PriceBasis? BasisInPer()
    {
        var text = cells.Decoded(PriceField.Per)?.Text ?? "";
        if (text == "0" || (Marks.IsBlank(text) && !Marks.IsError(text)))
        {
            return null;
        }

        if (text == "M" && !hasTradeCodes)
        {
            cells.Doubt(layout[PriceField.Per]!);
        }

        if (Parse(text) is { } basis)
        {
            return basis;
        }

        var isUnknownUnit = text.Length <= MaxUnitLength && text.All(char.IsLetter);
        cells.Check(PriceField.Per, isUnknownUnit, "is not a number of units");
        return isUnknownUnit ? new PriceBasis(1, text) : null;
    }

    private PriceBasis? Parse(string text) =>
        hasTradeCodes && text is "M" or "m" ? new PriceBasis(1000) : PriceBasis.Parse(text);

    private decimal? Multiple()
    {
        var multiple = cells.Quantity(PriceField.Multiple, cells[PriceField.Multiple]);
        if (multiple != 0)
        {
            return multiple;
        }

        // A shop writes 0 for none. Under the manual's own header it is a mistake.
        var isDocumented = layout[PriceField.Multiple]!.IsDocumentedAs(PriceField.Multiple);
        cells.Check(PriceField.Multiple, !isDocumented, "must be above zero");
        return null;
    }

    // Sold by the box, or with no unit, the price is the pack's. Sold by the piece or the metre, the pack is the multiple.
    private SaleTerms WithPack(SaleTerms terms, bool isPricedPer)
    {
        if (Measure.Parse(cells[PriceField.PackSize].Text) is not { Unit: Units.Piece, Size: > 1 } pack)
        {
            return terms;
        }

        var column = layout[PriceField.PackSize]!;
        var isSurelyPackSize = column.IsNamed || column.IsDocumentedAs(PriceField.PackSize);
        var headerPricesPack = layout.Price.Words.Has(PriceWord.Pack) || (isSurelyPackSize && !SaysEach(layout.Price));
        var isPriceOfPack = terms.Unit is null && !isPricedPer && headerPricesPack;
        if (isPriceOfPack || IsContainer(terms.Unit))
        {
            var container = terms.Unit ?? pack.Container ?? Units.Pack;
            return terms with { Unit = $"{container} of {pack.Size.Plain()}" };
        }

        var isSoldSingly = terms.Unit is null || Measure.Parse(terms.Unit) is { IsPack: false };
        if (isSurelyPackSize && isSoldSingly)
        {
            return terms with { Multiple = terms.Multiple ?? pack.Size };
        }

        return terms;
    }

    private static bool IsContainer(string? unit) =>
        unit is not null && Units.IsKnown(unit) && Units.DimensionOf(unit) == Dimension.Container;

    private static bool SaysEach(PriceColumn price) =>
        price.Words.Has(PriceWord.Each) && price.Written != PriceField.UnitPrice.Spelled();
}
