using Exports.Quoting.Pricing;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Finds the selling price: never a cost, a compare-at price or a price by weight.</summary>
internal static class PriceChooser
{
    public const string Field = "priceColumn";

    private const int MostUnknownFigures = 8;

    private enum Claim
    {
        Never,
        Sale,
        Qualified,
        Plain,
        Documented,
    }

    public static void Choose(PriceLayout layout, string? currency)
    {
        var candidates = Candidates(layout, currency);
        if (
            layout.Breaks is [var first, ..]
            && (candidates.Count == 0 || (first.From <= 1 && StartsLadder(layout, first, candidates)))
        )
        {
            layout.Use(first.Price, PriceField.UnitPrice);
        }
        else if (Best(layout, candidates) is [var only])
        {
            layout.Use(only, PriceField.UnitPrice);
        }
        else if (candidates.Count == 0 && Unnamed(layout) is [var lone])
        {
            layout.Use(lone, PriceField.UnitPrice);
        }
        else
        {
            var possible = layout
                .Free.Where(column => column.HoldsAmounts)
                .OrderByDescending(candidates.Contains)
                .ThenByDescending(column => column.Header.IsPrice || column.Words.Has(PriceWord.Reference));
            layout.Questions.Add(new(Field, [.. possible]));
        }
    }

    /// <summary>Its header says that no customer pays this for one.</summary>
    public static bool IsNeverPaid(PriceLayout layout, PriceColumn column) =>
        column.Words.Has(PriceWord.Reference | PriceWord.Setting)
        || IsCost(layout, column)
        || (
            column.Header.Basis?.Unit is { } unit
            && Measure.Parse(unit) is { Container: null } measure
            && PriceBasis.IsByWeight(measure.Unit)
        );

    // Odoo calls its cost standard_price, and PrestaShop its wholesale price.
    public static bool IsCost(PriceLayout layout, PriceColumn column) =>
        column.Words.Has(PriceWord.Cost)
        || column.Written == "standard_price"
        || (layout.IsShopExport && column.Written.StartsWith("wholesale", StringComparison.OrdinalIgnoreCase));

    private static List<PriceColumn> Candidates(PriceLayout layout, string? currency)
    {
        var named = layout
            .Free.Where(column => column.Header.IsPrice && ClaimOf(layout, column) != Claim.Never)
            .ToList();

        // Among many columns of figures, an abbreviation such as "SP" may mean anything.
        if (layout.Free.Count(column => column.HoldsAmounts && column.Words.Anywhere == 0) > MostUnknownFigures)
        {
            named.RemoveAll(column => !column.Words.Has(PriceWord.Price));
        }

        // With no good column, a bad one is read all the same, so that its faults are reported by row.
        var found = named.FindAll(column => column.HoldsAmounts || column.HoldsBreakLists) is [_, ..] good
            ? good
            : named.FindAll(column => column.Header.IsPlain && layout.Breaks.Count == 0);
        found =
        [
            .. found.Where(
                (column, place) =>
                    !found
                        .Take(place)
                        .Any(earlier => earlier.Repeats(column) && ClaimOf(layout, earlier) >= ClaimOf(layout, column))
            ),
        ];
        return
            found.FindAll(column => column.Header.Currency is { } sign && Currencies.MeantBy(sign).Contains(currency))
                is [_, ..] inCurrency
            ? inCurrency
            : found;
    }

    private static List<PriceColumn> Best(PriceLayout layout, List<PriceColumn> candidates)
    {
        var top = candidates.GroupBy(column => ClaimOf(layout, column)).MaxBy(claim => claim.Key)?.ToList() ?? [];

        // A "sale price" above the price is what it sells for, and the other may be what it cost.
        top.AddRange(
            candidates
                .Except(top)
                .Where(sale =>
                    ClaimOf(layout, sale) == Claim.Sale
                    && layout.Share(sale, top[0], (offer, usual) => offer > usual) > 0.5
                )
                .ToList()
        );
        top = Prefer(top, column => column.Header.SaysWithTax != true);
        top = Prefer(top, column => !top.Exists(other => Outranks(layout, other, column)));
        return top.Count > 1 && Discounts.Discounted(layout, top) is { } net ? [net] : top;
    }

    // "Your price" beside a higher "list price", and the price of one beside that of a case or a hundred.
    private static bool Outranks(PriceLayout layout, PriceColumn column, PriceColumn other) =>
        column != other
        && layout.Share(column, other, (own, higher) => own <= higher) > 0.9
        && (
            (column.Words.Has(PriceWord.Selling) && other.Words.Has(PriceWord.List))
            || (column.Words.Has(PriceWord.Each) && other.Header.Basis is { } basis && basis != PriceBasis.One)
        );

    private static List<PriceColumn> Prefer(List<PriceColumn> columns, Predicate<PriceColumn> better) =>
        columns.FindAll(better) is [_, ..] some ? some : columns;

    // Beside pairs of columns, a plain price is for any quantity below theirs.
    private static bool StartsLadder(PriceLayout layout, BreakColumn first, List<PriceColumn> candidates) =>
        first.Quantity is null
        || candidates.Count == 0
        || (first.Quantity.Numbers.Count == layout.Sample.Count && first.Quantity.Numbers.All(from => from <= 1));

    // With no word to go by: the only numbers of a table without a header, or the only ones with a currency sign.
    private static List<PriceColumn> Unnamed(PriceLayout layout)
    {
        var numeric = layout.Free.Where(column => column.HoldsAmounts && !column.IsCounter).ToList();
        var signed = numeric.FindAll(column => column.ShowsMoney);
        return
            (signed.Count > 0 ? signed : numeric) is [var only]
            && (only.Written.Length == 0 || (only.ShowsMoney && only.Words.Anywhere == 0))
            ? [only]
            : [];
    }

    private static Claim ClaimOf(PriceLayout layout, PriceColumn column)
    {
        var header = column.Header;
        var words = column.Words;
        if (
            IsNeverPaid(layout, column)
            || words.Has(PriceWord.Surcharge | PriceWord.Minimum | PriceWord.Maximum)
            || FieldHeaders.Of(column) is not (null or PriceField.SalePrice or PriceField.Breaks)
        )
        {
            return Claim.Never;
        }

        if (words.Has(PriceWord.Sale) && !words.Has(PriceWord.Selling))
        {
            return Claim.Sale;
        }

        if (HeaderWords.Normalise(header.Text) == "unit price")
        {
            return Claim.Documented;
        }

        return
            header.IsPlain || (words.Has(PriceWord.Selling) && !words.Has(PriceWord.Audience) && header.Label is null)
            ? Claim.Plain
            : Claim.Qualified;
    }
}
