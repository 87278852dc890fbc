using Exports.Quoting.Pricing;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Finds the selling price: never a cost, a compare-at price or a price by weight.</summary>
internal static class PriceChooser
{
    public const string Field = "priceColumn";

    private const int MostUnknownFigures = 8;

    /// <summary>How likely a header is to be that of the selling price, from the least to the most.</summary>
    private enum Rank
    {
        Never,
        Sale,

        /// <summary>It has a further word, as "Trade price" has.</summary>
        Qualified,
        Plain,

        /// <summary>It is the manual's "unit_price".</summary>
        Documented,
    }

    public static void Choose(PriceLayout layout, string? currency)
    {
        var candidates = Candidates(layout, currency);
        if (Find(layout, candidates) is { } price)
        {
            layout.Use(price, PriceField.UnitPrice);
            return;
        }

        var possible = layout
            .Free.Where(column => column.HoldsAmounts)
            .OrderByDescending(candidates.Contains)
            .ThenByDescending(column => column.Header.IsPrice || column.Words.Has(PriceWord.Reference));
        layout.Questions.Add(new Question(Field, possible.ToList()));
    }

    /// <summary>Its header says that no customer pays this for one.</summary>
    public static bool IsNeverPaid(PriceLayout layout, PriceColumn column) =>
        column.Words.Has(PriceWord.Reference | PriceWord.Setting) || IsCost(layout, column) || IsByWeight(column);

    // Odoo calls its cost standard_price, and PrestaShop its wholesale price.
    public static bool IsCost(PriceLayout layout, PriceColumn column) =>
        column.Words.Has(PriceWord.Cost)
        || column.Written == "standard_price"
        || (layout.IsShopExport && column.Written.StartsWith("wholesale", StringComparison.OrdinalIgnoreCase));

    private static bool IsByWeight(PriceColumn column)
    {
        var measure = Measure.Parse(column.Header.Basis?.Unit ?? "");
        return measure is { Container: null } && PriceBasis.IsByWeight(measure.Unit);
    }

    private static PriceColumn? Find(PriceLayout layout, List<PriceColumn> candidates)
    {
        if (layout.Breaks.Count > 0 && (candidates.Count == 0 || BreaksStartAtOne(layout)))
        {
            return layout.Breaks[0].Price;
        }

        return candidates.Count == 0 ? ByValues(layout) : Best(layout, candidates);
    }

    // Beside pairs of columns, a plain price is for any quantity below theirs.
    private static bool BreaksStartAtOne(PriceLayout layout)
    {
        var first = layout.Breaks[0];
        if (first.Quantity is null)
        {
            return first.From <= 1;
        }

        var quantities = first.Quantity.Numbers;
        return quantities.Count == layout.Sample.Count && quantities.All(from => from <= 1);
    }

    private static List<PriceColumn> Candidates(PriceLayout layout, string? currency)
    {
        var headed = layout
            .Free.Where(column => column.Header.IsPrice && RankOf(layout, column) != Rank.Never)
            .ToList();

        // Among many columns of figures, an abbreviation such as "SP" may mean anything.
        if (layout.Free.Count(column => column.HoldsAmounts && column.Words.Anywhere == 0) > MostUnknownFigures)
        {
            headed.RemoveAll(column => !column.Words.Has(PriceWord.Price));
        }

        // With no good column, a bad one is read all the same, so that its faults are reported by row.
        var found = headed.FindAll(column => column.HoldsAmounts || column.HoldsBreakLists);
        if (found.Count == 0 && layout.Breaks.Count == 0)
        {
            found = headed.FindAll(column => column.Header.IsPlain);
        }

        var distinct = WithoutCopies(layout, found);
        return Prefer(distinct, column => Currencies.MeantBy(column.Header.Currency ?? "").Contains(currency));
    }

    private static List<PriceColumn> WithoutCopies(PriceLayout layout, List<PriceColumn> columns)
    {
        var kept = new List<PriceColumn>();
        foreach (var column in columns)
        {
            var rank = RankOf(layout, column);
            if (!kept.Exists(earlier => earlier.Repeats(column) && RankOf(layout, earlier) >= rank))
            {
                kept.Add(column);
            }
        }

        return kept;
    }

    /// <summary>Null where several remain.</summary>
    private static PriceColumn? Best(PriceLayout layout, List<PriceColumn> candidates)
    {
        var topRank = candidates.Max(column => RankOf(layout, column));
        var top = candidates.FindAll(column => RankOf(layout, column) == topRank);

        // A "sale price" above the price is what it sells for, and the other may be what it cost.
        foreach (var sale in candidates.Except(top).Where(column => RankOf(layout, column) == Rank.Sale).ToList())
        {
            if (layout.Share(sale, top[0], (offer, usual) => offer > usual) > 0.5)
            {
                top.Add(sale);
            }
        }

        var withoutTax = Prefer(top, column => column.Header.SaysWithTax != true);
        var best = Prefer(withoutTax, column => !withoutTax.Exists(other => Outranks(layout, other, column)));
        return best.Count switch
        {
            1 => best[0],
            2 => Discounts.Discounted(layout, best[0], best[1]),
            _ => null,
        };
    }

    // "Your price" beside a higher "list price", and the price of one beside that of a case or a hundred.
    private static bool Outranks(PriceLayout layout, PriceColumn column, PriceColumn other)
    {
        var undercutsList = column.Words.Has(PriceWord.Selling) && other.Words.Has(PriceWord.List);
        var otherIsForSeveral = other.Header.Basis is not null && other.Header.Basis != PriceBasis.One;
        var isForOne = column.Words.Has(PriceWord.Each) && otherIsForSeveral;
        if (column == other || !(undercutsList || isForOne))
        {
            return false;
        }

        return layout.Share(column, other, (own, higher) => own <= higher) > 0.9;
    }

    /// <summary>The better columns, or all if none is better.</summary>
    private static List<PriceColumn> Prefer(List<PriceColumn> columns, Predicate<PriceColumn> isBetter)
    {
        var better = columns.FindAll(isBetter);
        return better.Count > 0 ? better : columns;
    }

    // With no word to go by: the only numbers of a table without a header, or the only ones with a currency sign.
    private static PriceColumn? ByValues(PriceLayout layout)
    {
        var numeric = layout.Free.Where(column => column.HoldsAmounts && !column.IsCounter).ToList();
        var possible = Prefer(numeric, column => column.ShowsMoney);
        if (possible.Count != 1)
        {
            return null;
        }

        var only = possible[0];
        var headerAllowsIt = only.Written.Length == 0 || (only.ShowsMoney && only.Words.Anywhere == 0);
        return headerAllowsIt ? only : null;
    }

    private static Rank RankOf(PriceLayout layout, PriceColumn column)
    {
        var header = column.Header;
        var words = column.Words;
        var isOtherField = FieldHeaders.Of(column) is not (null or PriceField.SalePrice or PriceField.Breaks);
        var isSurchargeOrLimit = words.Has(PriceWord.Surcharge | PriceWord.Minimum | PriceWord.Maximum);
        if (isOtherField || isSurchargeOrLimit || IsNeverPaid(layout, column))
        {
            return Rank.Never;
        }

        if (words.Has(PriceWord.Sale) && !words.Has(PriceWord.Selling))
        {
            return Rank.Sale;
        }

        if (HeaderWords.Normalise(header.Text) == "unit price")
        {
            return Rank.Documented;
        }

        var saysSelling = words.Has(PriceWord.Selling) && !words.Has(PriceWord.Audience) && header.Label is null;
        return header.IsPlain || saysSelling ? Rank.Plain : Rank.Qualified;
    }
}
