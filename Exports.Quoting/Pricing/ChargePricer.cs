namespace Exports.Quoting.Pricing;

/// <summary>Rounds and taxes freight, rebates and the like. One that names no rate is taxed as the goods are.</summary>
internal sealed class ChargePricer(PricedLines priced, PricingTerms terms, string currency)
{
    // Taken before any charge is added, so that no charge changes another's shares.
    private readonly List<TaxShare> goodsByRate = priced.Tax.Bases().FindAll(goods => goods.Amount > 0);

    /// <summary>Also adds them to the quote's tax.</summary>
    public List<Charge> PriceCharges()
    {
        var charges = terms.Charges.Select(Price).ToList();
        foreach (var share in charges.SelectMany(charge => charge.ByRate()))
        {
            priced.Tax.Add(share.Rate, share.Amount);
        }

        return charges;
    }

    private Charge Price(Charge charge)
    {
        var amount = Currencies.Round(charge.Amount, currency);

        // One that was spread for an earlier revision is spread again, since the goods may have changed.
        if (charge.TaxShares is null && charge.TaxRate is { } rate)
        {
            return charge with { Amount = amount, TaxRate = terms.IsTaxExempt ? 0 : rate.Trimmed() };
        }

        var shares = SharesOf(amount);
        return charge with { Amount = amount, TaxRate = shares.Count == 1 ? shares[0].Rate : null, TaxShares = shares };
    }

    private List<TaxShare> SharesOf(decimal amount)
    {
        if (terms.IsTaxExempt)
        {
            return [new TaxShare(0, amount)];
        }

        if (goodsByRate.Count == 0 || amount == 0)
        {
            return [new TaxShare(priced.UsualTaxRate.Value, amount)];
        }

        return SpreadInProportion(amount);
    }

    // Each share is rounded down, and the cents that are left go to those that lost most by it. So they add up exactly.
    private List<TaxShare> SpreadInProportion(decimal amount)
    {
        var digits = Currencies.Digits(currency);
        var cent = new decimal(1, 0, 0, isNegative: amount < 0, scale: (byte)digits);
        var allGoods = goodsByRate.Sum(goods => goods.Amount);
        var exact = goodsByRate.ConvertAll(goods => amount * (goods.Amount / allGoods));
        var rounded = exact.ConvertAll(share => decimal.Round(share, digits, MidpointRounding.ToZero));

        var centsLeft = (int)((amount - rounded.Sum()) / cent);
        var byLoss = Enumerable
            .Range(0, exact.Count)
            .OrderByDescending(index => Math.Abs(exact[index] - rounded[index]));
        foreach (var index in byLoss.Take(centsLeft).ToList())
        {
            rounded[index] += cent;
        }

        return goodsByRate
            .Select((goods, index) => new TaxShare(goods.Rate, rounded[index].WithAtLeast(digits)))
            .Where(share => share.Amount != 0)
            .ToList();
    }
}
