using Exports.Quoting.Matching;
using Exports.Quoting.Orders;

namespace Exports.Quoting.Pricing;

/// <param name="UsualTaxRate">The rate that most of the quote has, for whatever has none of its own.</param>
internal sealed record PricedLines(List<QuoteLine> Lines, TaxTally Tax, Lazy<decimal> UsualTaxRate);

/// <summary>Prices a quote's lines, each in four steps: the listed price, the discount, the currency, the tax.</summary>
internal sealed class LinePricer(IPriceSource prices, PricingTerms terms, string currency, int expectedLines)
{
    // A price with its tax taken out seldom ends.
    private const int ExtraNetDigits = 4;

    // Of a part of a pack.
    private const int RequestedDigits = 4;

    private readonly List<QuoteLine> lines = new(expectedLines);
    private readonly List<int> linesWithoutRate = [];
    private readonly TaxTally tax = new(currency);

    public void Add(ProductGroup group, decimal requested, Purchase purchase)
    {
        var product = group.Offer!.Product;
        var listedRate = ListedTaxRate(group, purchase.Break);

        // 1. The listed price.
        var listed = purchase.Break.UnitPrice;
        var includedRate = purchase.Break.IncludesTax ? listedRate.GetValueOrDefault() : 0;

        // 2. The discount.
        var discount = DiscountFor(group);
        var discounted = Discounted(listed, discount);

        // 3. The currency. A unit price keeps all its decimals, and only the total is rounded.
        var unitPrice = WithoutTax(discounted, includedRate);
        var total = Currencies.Round(Quantities.Bounded(purchase.Quantity * unitPrice), currency);
        var totalAsListed = Currencies.Round(purchase.Quantity * discounted, currency);

        // 4. The tax.
        var typedRate = group.Terms?.TaxRate;
        var rate = terms.IsTaxExempt ? 0 : typedRate ?? listedRate;
        var paysListedTotal = purchase.Break.IncludesTax && !terms.IsTaxExempt && typedRate is null;
        AddTax(rate, total, paysListedTotal ? totalAsListed : null);

        var line = new QuoteLine(
            RowsOf(group.Lines),
            product.Sku,
            group.Terms?.Description ?? product.Description,
            product.Unit,
            group.Unit.IsSoldWhole ? decimal.Round(requested, RequestedDigits).Trimmed() : requested,
            purchase.Quantity,
            unitPrice,
            rate.GetValueOrDefault().Trimmed(),
            total,
            NoteCheaperBreak(group, purchase, discount, totalAsListed)
        )
        {
            AsWritten = AsWritten(group.Lines, product.Sku),
            Phrase = group.Lines[0].Phrase,
            Discount = discount,
            ListPrice = discount is null ? null : WithoutTax(listed, includedRate),
            Stock = product.Stock,
            LeadTimeDays = product.LeadTimeDays,
        };
        lines.Add(line);
    }

    /// <summary>Gives the lines that have no rate of their own the usual one, which is known only now.</summary>
    public PricedLines Finish()
    {
        // A search of the whole price list is put off until something needs it.
        var rateOfMostLines = tax.MostUsedRate();
        var usualRate = new Lazy<decimal>(() => (rateOfMostLines ?? prices.UsualTaxRate ?? terms.TaxRate).Trimmed());
        foreach (var index in linesWithoutRate)
        {
            lines[index] = lines[index] with { TaxRate = usualRate.Value };
            tax.Add(usualRate.Value, lines[index].Total);
        }

        return new PricedLines(lines, tax, usualRate);
    }

    /// <summary>The distinct rows of some lines. One that staff added has none.</summary>
    public static int[] RowsOf(List<RequestedLine> lines)
    {
        if (lines.Count == 1 && lines[0].Row > 0)
        {
            return [lines[0].Row];
        }

        return lines.Select(line => line.Row).Where(row => row > 0).Distinct().ToArray();
    }

    private static string? AsWritten(List<RequestedLine> lines, string sku)
    {
        foreach (var line in lines)
        {
            if (line.Text.Length > 0 && line.Text != sku)
            {
                return line.Text;
            }
        }

        return null;
    }

    private static decimal Discounted(decimal price, decimal? percent) =>
        percent is null ? price : price * (1 - (percent.Value / 100));

    private decimal? DiscountFor(ProductGroup group)
    {
        var percent = group.Terms?.Discount;
        var isSpecialPrice = group.IsPricedByHand || group.Offer!.IsCustomersOwn;
        if (percent is null && !isSpecialPrice)
        {
            percent = terms.Discount;
        }

        return percent > 0 ? percent.Value.Trimmed() : null;
    }

    /// <summary>Null for a line priced by hand, of whose product no list has a price.</summary>
    private decimal? ListedTaxRate(ProductGroup group, PriceBreak price)
    {
        var offer = group.Offer!;
        if (price.TaxRate is not null)
        {
            return price.TaxRate;
        }

        if (group.IsPricedByHand && offer.Product.Breaks.Count == 0)
        {
            return null;
        }

        // Its listed prices may have run out, and their rate still holds.
        if (group.IsPricedByHand && offer.Product.TaxRateOn(terms.Day) is { } rate)
        {
            return rate;
        }

        return terms.TaxRate > 0 ? terms.TaxRate : offer.FallbackTaxRate.GetValueOrDefault();
    }

    private decimal WithoutTax(decimal price, decimal includedRate)
    {
        var digits = Currencies.Digits(currency);
        if (includedRate == 0)
        {
            return price.WithAtLeast(digits);
        }

        var net = price / (1 + (includedRate / 100));
        return decimal.Round(net, digits + ExtraNetDigits).WithAtLeast(digits);
    }

    private void AddTax(decimal? rate, decimal total, decimal? totalWithTax)
    {
        if (rate is null)
        {
            linesWithoutRate.Add(lines.Count);
            return;
        }

        tax.Add(rate.Value.Trimmed(), total, totalWithTax);
    }

    /// <summary>Says so where buying more, at a higher break, costs less in all.</summary>
    private string? NoteCheaperBreak(ProductGroup group, Purchase purchase, decimal? discount, decimal total)
    {
        decimal? betterQuantity = null;
        var lowestTotal = total;
        foreach (var larger in new BreakLadder(group.Breaks).PurchasesAbove(purchase.Quantity))
        {
            var largerTotal = Currencies.Round(
                larger.Quantity * Discounted(larger.Break.UnitPrice, discount),
                currency
            );
            if (largerTotal < lowestTotal)
            {
                betterQuantity = larger.Quantity;
                lowestTotal = largerTotal;
            }
        }

        if (betterQuantity is null)
        {
            return null;
        }

        var key = purchase.Break.IncludesTax ? "cheaperWithTax" : "cheaper";
        return terms.Texts[key, Format(betterQuantity.Value), Format(lowestTotal), currency];
    }

    private string Format(decimal number) => terms.Texts.WithOwnMark(number.ToString(CultureInfo.InvariantCulture));
}
