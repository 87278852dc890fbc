using Exports.Quoting.Pricing;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Reads a title, heading or footnote. What it understands is taken out, and the rest must be harmless.</summary>
internal static class NoteReader
{
    private const int MaxLength = 2000;
    private const int MostTermsInBasis = 4;

    public static PriceNote Read(string text, NotePlace place)
    {
        var note = new PriceNote(text) { Mark = FootnoteMarks.AtStartOf(text) };
        if (text.Length > MaxLength)
        {
            note.IsUnexplained = true;
            return note;
        }

        var body = text[(note.Mark?.Length ?? 0)..].Trim(' ', ',');
        note.Legend = CodeLegend.Parse(body);
        if (note.Legend is not null)
        {
            return note;
        }

        foreach (var sentence in NoteShapes.Sentences(body))
        {
            ReadSentence(note, sentence, note.Mark is null ? place : NotePlace.Footnote);
        }

        // "Washers: per 100" below the rows does not show which rows those are.
        note.IsUnexplained |= note.IsLimitedByName && place == NotePlace.Footnote && note.Mark is null;

        // "Copper at 150 per 100 kg" does not say what the prices are for.
        if (note.IsUnexplained)
        {
            note.Basis = null;
            note.TaxRate = null;
        }

        return note;
    }

    private static void ReadSentence(PriceNote note, string sentence, NotePlace place)
    {
        var clauses = NoteShapes.Clauses(sentence);
        var terms = clauses.SelectMany(clause => clause).ToList();
        var isOfPrices = terms.Exists(term => term.Is(PriceWord.Price | PriceWord.Currency) || term.Is(NoteWord.Title));
        var isTerms = NoteEvidence.AreTermsOfTrade(terms);
        var hasName = false;
        var givesFigure = false;
        foreach (var clause in clauses)
        {
            ReadTax(note, clause);
            givesFigure |= TakeTaxRate(note, clause);
            if (isTerms || NoteEvidence.AreTermsOfTrade(clause))
            {
                continue;
            }

            givesFigure |= TakeBasis(note, clause);
            var saysIn = clause.Exists(term => term.Is(NoteWord.In));
            if ((isOfPrices || saysIn) && PriceScale.Take(clause) is { } scale)
            {
                note.IsUnexplained |= note.Scale is not null && note.Scale != scale;
                note.Scale = scale;
                givesFigure = true;
            }

            if (isOfPrices || note.Scale is not null)
            {
                ReadCurrency(note, clause);
            }

            var evidence = NoteEvidence.Judge(clause, place);
            hasName |= evidence == Evidence.Name;
            note.IsUnexplained |= evidence == Evidence.None;

            // In "PRICES PER 100 EXCEPT TOOLS", what follows the figure is no name.
            note.IsUnexplained |= givesFigure && evidence == Evidence.Name && GoesOnAfterPrice(clause);
        }

        note.HasName |= hasName;
        note.IsLimitedByName |= hasName && givesFigure;
    }

    private static bool GoesOnAfterPrice(List<Term> clause) =>
        clause.SkipWhile(term => !term.Is(PriceWord.Price)).Any(term => !NoteEvidence.IsHarmless(term, clause));

    private static void ReadCurrency(PriceNote note, List<Term> clause)
    {
        var index = clause.FindIndex(term => term.IsCurrency);
        if (index < 0 || clause.Exists(term => term.IsNumber))
        {
            return;
        }

        // In "Acme CAD parts" it is part of a name.
        var follows = index == 0 || clause[index - 1].Is(NoteWord.In) || clause[index - 1].Is(PriceWord.Price);
        if (follows)
        {
            note.IsUnexplained |= Currencies.AreDifferent(note.Currency, clause[index].Text);
            note.Currency ??= clause[index].Text;
        }
    }

    // The word nearest before "VAT" decides, since "including delivery and excluding VAT" has both.
    private static void ReadTax(PriceNote note, List<Term> clause)
    {
        if (clause.Exists(term => term.Is(NoteWord.WithTax)))
        {
            SetIncludesTax(note, true);
            return;
        }

        // In "Acme Inc VAT no 123" the tax is only a label.
        var tax = clause.FindIndex(term => term.Has(PriceWord.Tax) && !term.Is(NoteWord.Harmless));
        if (tax < 0)
        {
            return;
        }

        var before = clause.Take(tax).Select(SaysIncluded).LastOrDefault(said => said is not null);
        var after = clause.Skip(tax).Select(SaysIncluded).FirstOrDefault(said => said is not null);
        if ((before ?? after) is { } isIncluded)
        {
            SetIncludesTax(note, isIncluded);
        }
    }

    private static bool? SaysIncluded(Term term)
    {
        // The "without" of "without notice" is not about tax.
        if (term.Is(NoteWord.Harmless) && term.Text.Contains(' '))
        {
            return null;
        }

        if (term.Text == "+" || term.Is(NoteWord.AddsAtEnd) || term.Has(PriceWord.Excluding))
        {
            return false;
        }

        return term.Has(PriceWord.Including) ? true : null;
    }

    private static void SetIncludesTax(PriceNote note, bool includesTax)
    {
        note.IsUnexplained |= note.IncludesTax == !includesTax;
        note.IncludesTax = includesTax;
    }

    private static bool TakeTaxRate(PriceNote note, List<Term> clause)
    {
        var sign = clause.FindIndex(term => term.Text == "%");
        var isOfTax = clause.Exists(term => term.Is(PriceWord.Tax));
        var isOfTerms = clause.Exists(term => term.Is(NoteWord.Payment));
        if (sign < 1 || !isOfTax || isOfTerms || note.TaxRate is not null)
        {
            return false;
        }

        if (Numeral.Parse(new Cell(clause[sign - 1].Text)) is not { IsAmbiguous: false, WithDecimalPoint: <= 100 } rate)
        {
            return false;
        }

        note.TaxRate = rate.WithDecimalPoint;
        clause.RemoveRange(sign - 1, 2);
        return true;
    }

    private static bool TakeBasis(PriceNote note, List<Term> clause)
    {
        var basis = TakePer(clause) ?? TakeEach(clause);
        if (basis is null)
        {
            return false;
        }

        note.IsUnexplained |= note.Basis is not null && note.Basis != basis;
        note.Basis = basis;
        return true;
    }

    private static PriceBasis? TakeEach(List<Term> clause)
    {
        var endsWithEach = clause.Count > 0 && clause[^1].Is(PriceWord.Each) && clause[^1].IsUnit;
        if (!endsWithEach || !(clause.Count == 1 || clause.Exists(term => term.Is(PriceWord.Price))))
        {
            return null;
        }

        clause.RemoveAt(clause.Count - 1);
        return PriceBasis.One;
    }

    private static PriceBasis? TakePer(List<Term> clause)
    {
        for (var index = 0; index < clause.Count; index++)
        {
            if (!clause[index].IsPer)
            {
                continue;
            }

            for (var length = Math.Min(MostTermsInBasis, clause.Count - index - 1); length > 0; length--)
            {
                if (BasisAt(clause, index, length) is { } basis)
                {
                    clause.RemoveRange(index, length + 1);
                    return basis;
                }
            }
        }

        return null;
    }

    private static PriceBasis? BasisAt(List<Term> clause, int per, int length)
    {
        var terms = clause.GetRange(per + 1, length);

        // "Per 100 in EUR" is not per 100 inches.
        var endsClause = per + length == clause.Count - 1;
        var endsWell = terms[^1].IsNumber || terms[^1].IsUnit || length == 1 || endsClause;
        if (!endsWell || PriceBasis.Parse(string.Join(' ', terms.Select(term => term.Text))) is not { } basis)
        {
            return null;
        }

        if (clause.Take(per).Any(term => term.Is(PriceWord.Price) || term.IsCurrency))
        {
            return basis;
        }

        // With no word for a price, only "per" itself is plain: "Pro 100" and "M8/100" are names.
        var isPlainPer = clause[per].Text is "per" or "Per" or "PER" or "je";
        var followsNumber = per > 0 && clause[per - 1].IsNumber;
        return isPlainPer && !followsNumber && (per == 0 || basis.Count is 100 or 1000) ? basis : null;
    }
}
