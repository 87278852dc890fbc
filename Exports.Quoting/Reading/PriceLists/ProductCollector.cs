using Exports.Quoting.Pricing;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Gathers a list's rows into products, and finds rows that contradict each other.</summary>
internal sealed class ProductCollector(PriceListFaults faults) : IDisposable
{
    private const int MaxRowsForOneSku = 1000;

    private readonly Dictionary<string, PackedRow> lastRowBySku = [];
    private readonly Dictionary<string, PackedRow> rowsByAlias = [];
    private readonly MemoryStream scratch = new();

    public void Add(PriceRow row)
    {
        var key = SkuText.Key(row.Sku);
        var packed = lastRowBySku[key] = new PackedRow(row, lastRowBySku.GetValueOrDefault(key), scratch);
        foreach (var alias in row.Aliases.Where(alias => SkuText.Key(alias) != key))
        {
            var aliasKey = SkuText.Key(alias);
            if (!rowsByAlias.TryAdd(aliasKey, packed) && rowsByAlias[aliasKey].Unpack() is var other && SkuText.Key(other.Sku) != key)
            {
                faults.Add(row.Number, $"the alias {Wording.Quoted(alias)} already belongs to {Wording.Quoted(other.Sku)} in row {other.Number}");
            }
        }
    }

    /// <summary>Hands the products over one at a time, once, and lets go of their rows. The faults are complete when it ends.</summary>
    public IEnumerable<(Product Product, IEnumerable<string> Aliases)> Drain()
    {
        foreach (var (alias, row) in rowsByAlias)
        {
            if (lastRowBySku.TryGetValue(alias, out var owner))
            {
                faults.Add(row.Unpack().Number, $"the alias {Wording.Quoted(alias)} is a SKU of its own in row {owner.UnpackChain().First().Number}");
            }
        }

        rowsByAlias.Clear();
        foreach (var (key, last) in lastRowBySku)
        {
            lastRowBySku.Remove(key);
            var rows = WithoutConflicts(last.UnpackChain());
            yield return (ToProduct(rows), rows.SelectMany(row => row.Aliases));
        }
    }

    public void Dispose() => scratch.Dispose();

    private List<PriceRow> WithoutConflicts(IEnumerable<PriceRow> rows)
    {
        var kept = new List<PriceRow>(1);
        foreach (var row in rows)
        {
            if (Conflict(row, kept) is { } conflict)
            {
                faults.Add(row.Number, conflict);
            }
            else
            {
                kept.Add(row);
            }
        }

        return kept;
    }

    private static string? Conflict(PriceRow row, List<PriceRow> siblings)
    {
        if (siblings.Count >= MaxRowsForOneSku)
        {
            return $"{Wording.Quoted(row.Sku)} has more than {MaxRowsForOneSku} rows";
        }

        static object Slot(PriceBreak price) => (price.MinQuantity, price.ValidFrom, price.ValidTo);
        if (
            siblings.Find(other =>
                other.Break.MinQuantity == row.Break.MinQuantity && Slot(other.Break).Equals(Slot(row.Break)) && other.Break != row.Break
            ) is
            { } twin
        )
        {
            return $"row {twin.Number} prices {Wording.Quoted(row.Sku)} differently for the same quantity and dates";
        }

        return
            row.Unit.Length > 0
            && siblings.Find(other => other.Unit.Length > 0) is { } earlier
            && Units.NameOf(earlier.Unit) != Units.NameOf(row.Unit)
            ? $"row {earlier.Number} sells {Wording.Quoted(row.Sku)} in another unit"
            : null;
    }

    // People fill in a SKU's description, unit and tax rate once, and leave them empty on its other breaks.
    private Product ToProduct(List<PriceRow> rows)
    {
        PriceBreak[] breaks = [.. rows.Select(row => row.Break)];
        if (rows.Count > 1 && rows.Find(row => row.Break.TaxRate is null) is { } untaxed)
        {
            var rates = breaks.Select(price => price.TaxRate).Where(rate => rate is not null).Distinct().ToList();
            if (rates.Count > 1)
            {
                faults.Add(untaxed.Number, $"tax_rate is empty, and the other rows of {Wording.Quoted(untaxed.Sku)} disagree on it");
            }

            breaks = [.. breaks.Select(price => price with { TaxRate = price.TaxRate ?? rates.FirstOrDefault() })];
        }

        return new Product(
            rows[0].Sku,
            rows.Find(row => row.Description.Length > 0)?.Description ?? "",
            rows.Find(row => row.Unit.Length > 0)?.Unit,
            breaks
        );
    }
}
