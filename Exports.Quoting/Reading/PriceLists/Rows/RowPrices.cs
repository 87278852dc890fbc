using Exports.Quoting.Pricing;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Turns a row's written breaks into prices for one unit, less any discount, with its sale.</summary>
/// <param name="saidToIncludeTax">The seller's own word, which outranks the file's.</param>
internal sealed class RowPrices(PriceLayout layout, RowCells cells, Sections sections, bool? saidToIncludeTax)
{
    private const int MostDecimals = 12;

    private readonly RowBreaks written = new(layout, cells);
    private readonly SaleTermsReader termsReader = new(layout, cells, sections);

    public bool IncludesTax { get; } = saidToIncludeTax ?? FileSaysWithTax(layout, sections.Sheet);

    /// <summary>Of the row last read: its price is a bare 0.</summary>
    public bool IsZero => written.IsZero;

    public (string? Unit, PriceBreak[] Breaks) Read()
    {
        written.Read();
        var sale = termsReader.Read(written.BasisInCell);
        var taxRate = cells.Rate(PriceField.TaxRate) ?? layout.Price.Header.TaxRate ?? sections.Sheet.TaxRate;
        var from = cells.Date(PriceField.ValidFrom);
        var to = cells.Date(PriceField.ValidTo);
        cells.Check(PriceField.ValidTo, !(to < from), "is before valid_from");

        var discount = new Discount(cells.Rate(PriceField.Discount) ?? 0, cells.Amount(PriceField.DiscountAmount) ?? 0);
        var salePrice = cells.Amount(PriceField.SalePrice) ?? 0;
        var surcharge = cells.Amount(PriceField.Surcharge) ?? 0;
        var terms = new RowTerms(sale, surcharge, taxRate, from, to);
        if (salePrice == 0 && discount.IsNone)
        {
            return (sale.Unit, Regular(terms, discount));
        }

        return (sale.Unit, WithSale(terms, discount, salePrice));
    }

    private static bool FileSaysWithTax(PriceLayout layout, SheetNotes notes)
    {
        // In a trade list with a discount, "gross" is the price before it.
        var words = layout.Price.Words;
        if (words.Has(PriceWord.Gross) && !words.Has(PriceWord.Tax) && layout[PriceField.Discount] is not null)
        {
            return false;
        }

        return layout.Price.Header.SaysWithTax ?? notes.IncludesTax ?? false;
    }

    private PriceBreak[] Regular(in RowTerms terms, Discount discount)
    {
        var breaks = new PriceBreak[written.Breaks.Count];
        for (var index = 0; index < breaks.Length; index++)
        {
            var entry = written.Breaks[index];
            breaks[index] = ToBreak(entry, Reduce(entry.Price, discount), terms);
        }

        return breaks;
    }

    // The sale's dates are the sale price's where the row has one, and else the discount's.
    private PriceBreak[] WithSale(RowTerms terms, Discount discount, decimal salePrice)
    {
        var from = cells.Date(PriceField.SaleFrom);
        var to = cells.Date(PriceField.SaleTo);
        var saleTerms = terms with { From = Later(from, terms.From), To = Earlier(to, terms.To) };
        var breaks = new List<PriceBreak>();
        if (salePrice > 0)
        {
            var first = written.Breaks[0];
            breaks.AddRange(Regular(terms, discount));
            breaks.Add(ToBreak(first, salePrice, saleTerms) with { IsSale = first.Price is not null });
        }
        else if (from is not null || to is not null)
        {
            breaks.AddRange(Regular(terms, Discount.None));
            foreach (var entry in written.Breaks.Where(entry => entry.Price is not null))
            {
                breaks.Add(ToBreak(entry, Reduce(entry.Price, discount), saleTerms) with { IsSale = true });
            }
        }
        else
        {
            return Regular(terms, discount);
        }

        return breaks.ToArray();
    }

    private decimal? Reduce(decimal? price, Discount discount)
    {
        if (price is not { } full || discount.IsNone)
        {
            return price;
        }

        var reduced = (full * (1 - (Math.Min(discount.Percent, 100) / 100))) - discount.Amount;
        cells.Check(PriceField.DiscountAmount, reduced >= 0 || full == 0, "is more than the price");
        return Math.Max(reduced, 0).Trimmed();
    }

    private PriceBreak ToBreak(WrittenBreak entry, decimal? price, in RowTerms terms)
    {
        var unitPrice = price is null ? 0 : ForOne(price.Value + terms.Surcharge, terms.Sale.Per);
        return new PriceBreak(entry.From, unitPrice, terms.Sale.Multiple, terms.TaxRate, terms.From, terms.To)
        {
            MaxQuantity = entry.To,
            IncludesTax = IncludesTax,
            IsOnRequest = price is null,
        };
    }

    // Rounded up, so that six at a twelfth of 1.03 come to the half cent and not just short of it.
    private static decimal ForOne(decimal price, decimal per) =>
        per == 1 ? price : decimal.Round(price / per, MostDecimals, MidpointRounding.ToPositiveInfinity).Trimmed();

    private static DateOnly? Later(DateOnly? left, DateOnly? right) => left is null || right > left ? right : left;

    private static DateOnly? Earlier(DateOnly? left, DateOnly? right) => left is null || right < left ? right : left;

    private readonly record struct Discount(decimal Percent, decimal Amount)
    {
        public static Discount None => default;

        public bool IsNone => Percent == 0 && Amount == 0;
    }

    /// <summary>What all of a row's breaks have in common.</summary>
    private readonly record struct RowTerms(
        SaleTerms Sale,
        decimal Surcharge,
        decimal? TaxRate,
        DateOnly? From,
        DateOnly? To
    );
}
