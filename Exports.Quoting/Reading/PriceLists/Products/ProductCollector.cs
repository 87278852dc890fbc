using Exports.Quoting.Pricing;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Gathers a list's rows by SKU, and sees that each alias has one owner.</summary>
internal sealed class ProductCollector(PriceListFaults faults) : IDisposable
{
    private readonly Dictionary<string, PackedRow> lastRowBySku = [];
    private readonly Dictionary<string, PackedRow> rowsByAlias = [];
    private readonly HashSet<string> contested = [];
    private readonly BinaryWriter scratch = new(new MemoryStream());
    private int prices;
    private int zeros;

    /// <summary>SKUs with a price, and those that lost theirs to a fault. Complete once all are drained.</summary>
    public (int Priced, int SetAside) Outcome { get; private set; }

    public int Zeros => zeros;

    public bool HasAnyPrice => prices > 0;

    /// <summary>Many zeros are prices that were never set.</summary>
    public ZeroMeaning ZeroGuess => zeros * 10 > prices ? ZeroMeaning.NoPrice : ZeroMeaning.Free;

    public void Add(PriceRow row)
    {
        var key = SkuText.Key(row.Product.Sku);
        prices += row.Product.Breaks.Any(price => !price.IsOnRequest) ? 1 : 0;
        zeros += row.Product.HasUnexplainedZero ? 1 : 0;
        var packed = lastRowBySku[key] = new PackedRow(row, lastRowBySku.GetValueOrDefault(key), scratch);
        foreach (var alias in row.Aliases)
        {
            var aliasKey = SkuText.Key(alias);
            if (aliasKey != key && !rowsByAlias.TryAdd(aliasKey, packed) && rowsByAlias[aliasKey].Unpack() is var other && SkuText.Key(other.Product.Sku) != key)
            {
                contested.Add(aliasKey);
                faults.Add(row.Number, $"the alias {Wording.Quoted(alias)} already belongs to {Wording.Quoted(other.Product.Sku)} in {faults.Name(other.Number)}");
            }
        }
    }

    /// <summary>Hands the products over one at a time, once, and lets go of their rows. The faults are complete when it ends.</summary>
    public IEnumerable<(Product Product, IEnumerable<string> Aliases)> Drain(ZeroMeaning? zeroMeans)
    {
        foreach (var (alias, row) in rowsByAlias)
        {
            if (lastRowBySku.TryGetValue(alias, out var owner))
            {
                contested.Add(alias);
                faults.Add(row.Unpack().Number, $"the alias {Wording.Quoted(alias)} is a SKU of its own in {faults.Name(owner.UnpackChain()[0].Number)}");
            }
        }

        rowsByAlias.Clear();
        var merger = new ProductMerger(faults, zeroMeans ?? ZeroGuess, isZeroAGuess: zeroMeans is null);
        foreach (var (key, last) in lastRowBySku)
        {
            lastRowBySku.Remove(key);
            var (rows, faultsBefore) = (last.UnpackChain(), faults.Count);
            var product = merger.Merge(rows);
            List<string> aliases = rows is [{ Aliases: [] }] ? [] : [.. rows.SelectMany(row => row.Aliases)];
            var hasContested = aliases.Count > 0 && RemoveContested(aliases, key);
            var isFaulty = hasContested || faults.Count > faultsBefore || rows.Exists(row => row.IsFaulty);
            Outcome = (Outcome.Priced + (!isFaulty && product.Breaks.Count > 0 ? 1 : 0), Outcome.SetAside + (isFaulty ? 1 : 0));
            yield return (isFaulty ? product with { Breaks = [] } : product, aliases);
        }
    }

    public void Dispose() => scratch.Dispose();

    private bool RemoveContested(List<string> aliases, string key) =>
        aliases.RemoveAll(alias => SkuText.Key(alias) is var other && other != key && contested.Contains(other)) > 0;
}
