namespace Exports.Quoting.Pricing;

/// <summary>Adds up a quote's tax, rate by rate.</summary>
internal sealed class TaxTally(string currency)
{
    private readonly SortedDictionary<decimal, (decimal Base, decimal Untaxed, decimal Included)> byRate = [];

    public string Currency => currency;

    /// <param name="withTax">What the line costs at a price that includes tax. Its tax is the difference, so that the customer pays just that.</param>
    public void Add(decimal rate, decimal total, decimal? withTax)
    {
        var sums = byRate.GetValueOrDefault(rate);
        byRate[rate] = (
            sums.Base + total,
            sums.Untaxed + (withTax is null ? total : 0),
            sums.Included + (withTax - total ?? 0)
        );
    }

    public List<TaxLine> Lines() =>
        [
            .. from entry in byRate
            where entry.Key != 0
            let sums = entry.Value
            select new TaxLine(
                entry.Key,
                sums.Base,
                Currencies.Round(sums.Untaxed * (entry.Key / 100), currency) + sums.Included
            ),
        ];
}
