namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Judges by its values a column whose header has words that are not in the vocabulary.</summary>
internal static class UnknownHeaders
{
    private const int ShortestWordInCompound = 5;

    /// <summary>"Price (p)" over whole numbers, "Price per gizmo" or "Price x100": the figures may not be what one unit costs.</summary>
    public static bool QualifiesPrice(PriceColumn price)
    {
        if (price.IsNamed || price.Field == PriceField.BreakPrice)
        {
            return false;
        }

        // In the German trade, "Preis %" is for a hundred.
        if (price.Header.TaxRate is null && price.Written.AsSpan().ContainsAny('%', '‰'))
        {
            return true;
        }

        if (price.Header.IsPlain)
        {
            return false;
        }

        var terms = Term.Split(HeaderWords.Normalise(price.Header.Text));
        if (price.Header.Basis is null && terms.Exists(IsCount))
        {
            return true;
        }

        if (!terms.Exists(IsUnknown))
        {
            return false;
        }

        var mayBeCents =
            price.Header.Scale is null && !price.ShowsDecimals && price.Numbers.Any(number => number >= 100);
        var isPerSomething = price.Header.Basis is null && PriceBasis.Split(price.Header.Text) is not null;
        var leavesOutSomething = price.Words.Has(PriceWord.Excluding) && !price.Words.Has(PriceWord.Tax);
        return mayBeCents || isPerSomething || leavesOutSomething;
    }

    /// <summary>Amounts, percentages or 1, 100 and 1000, under a header that is not known to describe the product.</summary>
    public static bool MayChangePrice(PriceLayout layout, PriceColumn column)
    {
        if (layout.IsShopExport || !column.HasUnknownHeader || !column.IsNumeric || NamesMeasurement(column.Written))
        {
            return false;
        }

        if (column.Written.Contains('%') || column.Values.Mostly(cell => cell.Text.EndsWith('%')))
        {
            return true;
        }

        if (!column.Values.Mostly(cell => Numeral.Parse(cell) is { Affix: "" }))
        {
            return false;
        }

        return HoldsPriceUnits(layout, column) || HoldsCharges(layout, column);
    }

    private static bool HoldsPriceUnits(PriceLayout layout, PriceColumn column) =>
        layout.BasisIsOpen
        && column.Numbers.All(number => number is 1 or 10 or 100 or 1000)
        && column.Numbers.Any(number => number >= 100);

    private static bool HoldsCharges(PriceLayout layout, PriceColumn column)
    {
        // A workbook keeps 2.5 for 2.50.
        var isStored = column.Values.All(cell => cell.ExactNumber is not null);
        var mostDecimals = column.Numbers.Max(number => number.Scale);
        var looksLikeMoney = mostDecimals == 2 || (isStored && mostDecimals == 1);

        // A seller who has named the price has seen the other prices.
        var isOtherPrice = layout.Share(column, layout.Price, (amount, price) => amount * 2 >= price) > 0.5;
        return looksLikeMoney && !(layout.Price.IsNamed && isOtherPrice);
    }

    private static bool NamesMeasurement(string header)
    {
        var words = HeaderWords.Normalise(header);
        return NoteWords.Of(words).Has(NoteWord.Measurement) || words.Split(' ').Any(IsMeasurement);
    }

    // A unit, or a compound such as "Stückgewicht".
    private static bool IsMeasurement(string word)
    {
        if (Units.IsKnown(word) && Units.DimensionOf(word) is not (Dimension.Count or Dimension.Container))
        {
            return true;
        }

        for (var start = 1; start <= word.Length - ShortestWordInCompound; start++)
        {
            if (NoteWords.Of(word[start..]).Is(NoteWord.Measurement))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsCount(Term term) =>
        term.Text is "100" or "1000" || term.Is(NoteWord.Cents | NoteWord.Thousands) || IsCountWord(term);

    private static bool IsCountWord(Term term) => term.Is(NoteWord.Money) && PriceWords.Of(term.Text).Anywhere == 0;

    private static bool IsUnknown(Term term) =>
        !term.IsNumber
        && PriceWords.Of(term.Text).Anywhere == 0
        && NoteWords.Of(term.Text).Anywhere == 0
        && HeaderWords.Of(term.Text).Anywhere == 0
        && !Units.IsKnown(term.Text);
}
