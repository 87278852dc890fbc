using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Values;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Gathers a list's rows into products, and finds rows that contradict each other.</summary>
internal sealed class ProductCollector(PriceListFaults faults)
{
    private const int MaxRowsForOneSku = 1000;

    private readonly Dictionary<string, List<PriceRow>> rowsBySku = [];
    private readonly Dictionary<string, PriceRow> rowsByAlias = [];

    public void Add(PriceRow row)
    {
        var key = SkuText.Key(row.Sku);
        if (!rowsBySku.TryGetValue(key, out var siblings))
        {
            rowsBySku[key] = siblings = new List<PriceRow>(1);
        }
        else if (Conflict(row, siblings) is { } conflict)
        {
            faults.Add(row.Number, conflict);
            return;
        }

        siblings.Add(row);
        foreach (var alias in row.Aliases.Where(alias => SkuText.Key(alias) != key))
        {
            if (!rowsByAlias.TryAdd(SkuText.Key(alias), row) && rowsByAlias[SkuText.Key(alias)] is var other && SkuText.Key(other.Sku) != key)
            {
                faults.Add(row.Number, $"the alias {Wording.Quoted(alias)} already belongs to {Wording.Quoted(other.Sku)} in row {other.Number}");
            }
        }
    }

    public (List<Product> Products, Dictionary<string, string> SkusByAlias) Finish()
    {
        foreach (var (alias, row) in rowsByAlias)
        {
            if (rowsBySku.TryGetValue(alias, out var owner))
            {
                faults.Add(row.Number, $"the alias {Wording.Quoted(alias)} is a SKU of its own in row {owner[0].Number}");
            }
        }

        return ([.. rowsBySku.Values.Select(ToProduct)], rowsByAlias.ToDictionary(alias => alias.Key, alias => alias.Value.Sku));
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
