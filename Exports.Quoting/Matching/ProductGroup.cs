using Exports.Quoting.Orders;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Matching;

/// <summary>The requested lines that make one line of a quote: those for one product, on the same terms.</summary>
internal sealed class ProductGroup
{
    private ProductGroup(Offer? listed, RequestedLine first, DateOnly day)
    {
        Terms = first.Terms;
        Offer = listed;
        Breaks = listed?.Product.BreaksOn(day) ?? [];
        if (Terms?.UnitPrice is { } price)
        {
            Offer ??= new Offer(new Product(first.Sku, first.Description ?? "", null, []), Currency: "");
            Breaks = WithPrice(Breaks, price);
        }

        Unit = new SaleUnit(Offer?.Product.Unit);
    }

    /// <summary>Null for an unknown part, unless staff have priced it.</summary>
    public Offer? Offer { get; }

    /// <summary>The prices in force on the quote's day, before any discount.</summary>
    public IReadOnlyList<PriceBreak> Breaks { get; }

    public SaleUnit Unit { get; }

    public LineTerms? Terms { get; }

    public List<RequestedLine> Lines { get; } = new(1);

    public bool IsPricedByHand => Terms?.UnitPrice is not null;

    /// <summary>The price names no unit, and all lines ask in the same one, such as metres. It is taken to be per that.</summary>
    public bool HasUncheckedUnit
    {
        get
        {
            if (Unit.IsNamed)
            {
                return false;
            }

            var unit = SharedUnit(Lines);
            return unit is not null && Units.DimensionOf(unit) != Dimension.Count;
        }
    }

    /// <summary>Of the lines that have no fault, in the order in which their products are first asked for.</summary>
    public static List<ProductGroup> Of(IReadOnlyList<RequestedLine> lines, IPriceSource prices, DateOnly day)
    {
        var groups = new List<ProductGroup>(lines.Count);
        var byProduct = new Dictionary<(string Sku, LineTerms? Terms), ProductGroup>(lines.Count);
        foreach (var line in lines.Where(line => line.Fault is null))
        {
            var offer = prices.Find(line.Sku, day);
            var key = (SkuText.Key(offer?.Product.Sku ?? line.Sku), line.Terms);
            if (!byProduct.TryGetValue(key, out var group))
            {
                group = new ProductGroup(offer, line, day);
                byProduct.Add(key, group);
                groups.Add(group);
            }

            group.Lines.Add(line);
        }

        return groups;
    }

    /// <summary>Null unless all of the lines name one unit.</summary>
    public static string? SharedUnit(List<RequestedLine> lines)
    {
        var unit = lines[0].Quantity?.Unit;
        foreach (var line in lines)
        {
            if (line.Quantity?.Unit != unit)
            {
                return null;
            }
        }

        return unit;
    }

    /// <summary>Takes out the lines whose unit cannot be converted exactly into the unit of sale.</summary>
    public IReadOnlyList<RequestedLine> RemoveOtherUnits()
    {
        if (Lines.TrueForAll(line => line.Quantity?.Unit is null) || HasUncheckedUnit)
        {
            return [];
        }

        var removed = Lines.FindAll(IsInOtherUnit);
        Lines.RemoveAll(IsInOtherUnit);
        return removed;
    }

    // A price set by hand needs no list, but the list's minimum, multiples and tax rate still hold.
    private static List<PriceBreak> WithPrice(IReadOnlyList<PriceBreak> listed, decimal price)
    {
        if (listed.Count == 0)
        {
            return [new PriceBreak(0, price)];
        }

        return listed.Select(step => new PriceBreak(step.MinQuantity, price, step.Multiple, step.TaxRate)).ToList();
    }

    private bool IsInOtherUnit(RequestedLine line) => Unit.Convert(line.Quantity.GetValueOrDefault()) is null;
}
