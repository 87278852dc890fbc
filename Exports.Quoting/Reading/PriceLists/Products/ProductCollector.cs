using System.Runtime.InteropServices;
using Exports.Quoting.Pricing;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Gathers a list's rows by SKU, and sees that each alias has one owner.</summary>
internal sealed class ProductCollector(PriceListFaults faults)
{
    private readonly PackedRows packed = new();
    private readonly Dictionary<string, int> lastRowBySku = [];
    private readonly Dictionary<string, int> rowByAlias = [];
    private readonly HashSet<string> contestedAliases = [];
    private int rowsWithPrice;

    /// <summary>The SKUs with a price. Complete once the list is made, as is <see cref="SetAside"/>.</summary>
    public int Priced { get; private set; }

    /// <summary>The SKUs that lost their price to a fault.</summary>
    public int SetAside { get; private set; }

    public int Zeros { get; private set; }

    public bool HasAnyPrice => rowsWithPrice > 0;

    /// <summary>Where over a tenth of the prices are zero, they were never set.</summary>
    public ZeroMeaning ZeroGuess => Zeros * 10 > rowsWithPrice ? ZeroMeaning.NoPrice : ZeroMeaning.Free;

    public void Add(PriceRow row)
    {
        if (row.Product.Breaks.Any(price => !price.IsOnRequest))
        {
            rowsWithPrice++;
        }

        if (row.Product.HasUnexplainedZero)
        {
            Zeros++;
        }

        // One look-up instead of two, a million times over.
        var key = SkuText.Key(row.Product.Sku);
        ref var lastRow = ref CollectionsMarshal.GetValueRefOrAddDefault(lastRowBySku, key, out var isKnown);
        lastRow = packed.Add(row, isKnown ? lastRow : null);
        foreach (var alias in row.Aliases)
        {
            AddAlias(alias, key, row.Number, lastRow);
        }
    }

    /// <summary>Call once. The faults are complete when it ends.</summary>
    public PriceList ToList(string currency, ZeroMeaning? zeroMeans)
    {
        CheckAliasesAgainstSkus();
        var merger = new ProductMerger(faults, zeroMeans ?? ZeroGuess, isZeroAGuess: zeroMeans is null);
        var writer = new PriceListWriter(currency, lastRowBySku.Count);
        foreach (var (key, lastRow) in lastRowBySku)
        {
            if (packed.WholeProduct(lastRow) is { } whole)
            {
                writer.Add(whole, key);
                Priced++;
            }
            else
            {
                AddMerged(key, packed.UnpackChain(lastRow), merger, writer);
            }
        }

        return writer.Finish();
    }

    private void AddAlias(string alias, string skuKey, int rowNumber, int packedRow)
    {
        var aliasKey = SkuText.Key(alias);
        if (aliasKey == skuKey || rowByAlias.TryAdd(aliasKey, packedRow))
        {
            return;
        }

        var owner = packed.Unpack(rowByAlias[aliasKey]);
        if (SkuText.Key(owner.Product.Sku) != skuKey)
        {
            contestedAliases.Add(aliasKey);
            faults.Add(
                rowNumber,
                $"the alias {Wording.Quoted(alias)} already belongs to {Wording.Quoted(owner.Product.Sku)} in {faults.Name(owner.Number)}"
            );
        }
    }

    private void CheckAliasesAgainstSkus()
    {
        foreach (var (alias, row) in rowByAlias)
        {
            if (lastRowBySku.TryGetValue(alias, out var owner))
            {
                var ownersRow = faults.Name(packed.UnpackChain(owner)[0].Number);
                contestedAliases.Add(alias);
                faults.Add(
                    packed.Unpack(row).Number,
                    $"the alias {Wording.Quoted(alias)} is a SKU of its own in {ownersRow}"
                );
            }
        }

        rowByAlias.Clear();
    }

    private void AddMerged(string key, List<PriceRow> rows, ProductMerger merger, PriceListWriter writer)
    {
        var faultsBefore = faults.Count;
        var product = merger.Merge(rows);
        var aliases = rows.SelectMany(row => row.Aliases).ToList();
        var lostAliases = aliases.RemoveAll(alias => IsContested(SkuText.Key(alias), key));
        if (lostAliases > 0 || faults.Count > faultsBefore || rows.Exists(row => row.IsFaulty))
        {
            product = product with { Breaks = [] };
            SetAside++;
        }
        else if (product.Breaks.Count > 0)
        {
            Priced++;
        }

        writer.Add(product, aliases);
    }

    private bool IsContested(string aliasKey, string skuKey) =>
        aliasKey != skuKey && contestedAliases.Contains(aliasKey);
}
