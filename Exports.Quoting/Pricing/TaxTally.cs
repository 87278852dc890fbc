namespace Exports.Quoting.Pricing;

/// <summary>Adds up a quote's tax, rate by rate, so that it is rounded once for each.</summary>
internal sealed class TaxTally(string currency)
{
    private readonly SortedDictionary<decimal, Sums> byRate = [];

    /// <param name="totalWithTax">
    /// What the line costs at a price that includes tax. Its tax is the difference, so that the customer pays just that.
    /// </param>
    public void Add(decimal rate, decimal total, decimal? totalWithTax = null)
    {
        if (!byRate.TryGetValue(rate, out var sums))
        {
            sums = new Sums();
            byRate.Add(rate, sums);
        }

        sums.Count++;
        sums.Base += total;
        if (totalWithTax is null)
        {
            sums.StillToTax += total;
        }
        else
        {
            sums.IncludedTax += totalWithTax.Value - total;
        }
    }

    /// <summary>The rate with the largest sum; of equals, the one with more lines, then the higher. Null with no line.</summary>
    public decimal? MostUsedRate()
    {
        if (byRate.Count == 0)
        {
            return null;
        }

        return byRate.MaxBy(rate => (rate.Value.Base, rate.Value.Count, rate.Key)).Key;
    }

    /// <summary>What has been added so far at each rate, lowest rate first.</summary>
    public List<TaxShare> Bases() => byRate.Select(rate => new TaxShare(rate.Key, rate.Value.Base)).ToList();

    /// <summary>One for each rate but 0.</summary>
    public List<TaxLine> ToTaxLines()
    {
        var lines = new List<TaxLine>();
        foreach (var (rate, sums) in byRate)
        {
            if (rate != 0)
            {
                var addedTax = Currencies.Round(sums.StillToTax * (rate / 100), currency);
                lines.Add(new TaxLine(rate, sums.Base, addedTax + sums.IncludedTax));
            }
        }

        return lines;
    }

    private sealed class Sums
    {
        public int Count { get; set; }

        public decimal Base { get; set; }

        public decimal StillToTax { get; set; }

        public decimal IncludedTax { get; set; }
    }
}
