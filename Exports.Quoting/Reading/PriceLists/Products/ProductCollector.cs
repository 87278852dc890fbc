using System.Runtime.InteropServices;
using Exports.Quoting.Pricing;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Gathers a list's rows by SKU, and sees that each alias has one owner.</summary>
internal sealed class ProductCollector(PriceListFaults faults)
{
    private readonly PackedRows packed = new();
    private readonly Dictionary<string, int> lastRowBySku = [];
    private readonly Dictionary<string, int> rowsByAlias = [];
    private readonly HashSet<string> contested = [];
    private int prices;
    private int zeros;

    /// <summary>SKUs with a price, and those that lost theirs to a fault. Complete once the list is made.</summary>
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
        ref var last = ref CollectionsMarshal.GetValueRefOrAddDefault(lastRowBySku, key, out var isKnown);
        last = packed.Add(row, isKnown ? last : null);
        foreach (var alias in row.Aliases)
        {
            var aliasKey = SkuText.Key(alias);
            if (
                aliasKey != key
                && !rowsByAlias.TryAdd(aliasKey, last)
                && packed.Unpack(rowsByAlias[aliasKey]) is var other
                && SkuText.Key(other.Product.Sku) != key
            )
            {
                contested.Add(aliasKey);
                faults.Add(
                    row.Number,
                    $"the alias {Wording.Quoted(alias)} already belongs to {Wording.Quoted(other.Product.Sku)} in {faults.Name(other.Number)}"
                );
            }
        }
    }

    /// <summary>Call once. The faults are complete when it ends.</summary>
    public PriceList ToList(string currency, ZeroMeaning? zeroMeans)
    {
        CheckAliasesAgainstSkus();
        var merger = new ProductMerger(faults, zeroMeans ?? ZeroGuess, isZeroAGuess: zeroMeans is null);
        var writer = new PriceListWriter(currency, lastRowBySku.Count);
        foreach (var (key, last) in lastRowBySku)
        {
            if (packed.WholeProduct(last) is { } whole)
            {
                writer.Add(whole, key);
                Outcome = (Outcome.Priced + 1, Outcome.SetAside);
            }
            else
            {
                AddMerged(key, packed.UnpackChain(last), merger, writer);
            }
        }

        return writer.Finish();
    }

    private void CheckAliasesAgainstSkus()
    {
        foreach (var (alias, row) in rowsByAlias)
        {
            if (lastRowBySku.TryGetValue(alias, out var owner))
            {
                contested.Add(alias);
                faults.Add(
                    packed.Unpack(row).Number,
                    $"the alias {Wording.Quoted(alias)} is a SKU of its own in {faults.Name(packed.UnpackChain(owner)[0].Number)}"
                );
            }
        }

        rowsByAlias.Clear();
    }

    private void AddMerged(string key, List<PriceRow> rows, ProductMerger merger, PriceListWriter writer)
    {
        var faultsBefore = faults.Count;
        var product = merger.Merge(rows);
        List<string> aliases = [.. rows.SelectMany(row => row.Aliases)];
        var hasContested =
            aliases.RemoveAll(alias => SkuText.Key(alias) is var other && other != key && contested.Contains(other))
            > 0;
        var isFaulty = hasContested || faults.Count > faultsBefore || rows.Exists(row => row.IsFaulty);
        Outcome = (
            Outcome.Priced + (!isFaulty && product.Breaks.Count > 0 ? 1 : 0),
            Outcome.SetAside + (isFaulty ? 1 : 0)
        );
        writer.Add(isFaulty ? product with { Breaks = [] } : product, aliases);
    }
}
