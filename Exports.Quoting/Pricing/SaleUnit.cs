using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Pricing;

/// <summary>The unit that a product's price is for, and how what was asked for is restated in it.</summary>
/// <param name="measure">Null where the price names no unit.</param>
internal readonly struct SaleUnit(Product product, Measure? measure)
{
    public bool CountsPieces => measure is null or { Unit: Units.Piece, IsPack: false };

    /// <summary>A pack of a known size is not opened.</summary>
    public bool IsSoldWhole => measure is { Container: not null };

    public static SaleUnit Of(Product product) =>
        new(product, product.Unit is { } unit ? Measure.Parse(unit) ?? new(Units.NameOf(unit)) : null);

    /// <summary>Restates the items in place.</summary>
    /// <returns>Those that could not be, which are taken out.</returns>
    public IReadOnlyList<OrderItem> Restate(List<OrderItem> items, DoubtList doubts)
    {
        if (measure is null && items.TrueForAll(item => item.Unit is null))
        {
            return [];
        }

        if (
            measure is null
            && items.DistinctBy(item => item.Unit).ToList() is [{ Unit: { } shared }]
            && Units.DimensionOf(shared) != Dimension.Count
        )
        {
            doubts.Add(DoubtCode.UncheckedUnit, items.Select(item => item.Row), null);
            return [];
        }

        var (asked, mismatched) = (items.ToList(), new List<OrderItem>());
        items.Clear();
        foreach (var item in asked)
        {
            if (Convert(item) is { } quantity)
            {
                items.Add(item with { Quantity = quantity });
                CheckPacks(item, doubts);
            }
            else
            {
                mismatched.Add(item);
            }
        }

        return mismatched;
    }

    private decimal? Convert(OrderItem item)
    {
        var sold = measure ?? new(Units.Piece);
        if (item.Unit is null || item.Unit == sold.Container)
        {
            return item.Quantity;
        }

        if (item.Packs is { } packs && packs.Container == sold.Unit)
        {
            return packs.Count;
        }

        // Rounded down, so that three thirds of a pack never come to more than one.
        return Units.Convert(item.Quantity, item.Unit, sold.Unit) is { } contents
            ? decimal.Round(contents / sold.Size, 16, MidpointRounding.ToZero)
            : null;
    }

    private void CheckPacks(OrderItem item, DoubtList doubts)
    {
        var pack = measure is { IsPack: true } ? measure : DescribedPack();
        if (pack is not { Unit: Units.Piece, Size: > 1 })
        {
            return;
        }

        // Fewer than a pack holds can only mean packs.
        if (item.Unit is null && item.Quantity >= pack.Size)
        {
            doubts.Add(
                DoubtCode.PacksOrPieces,
                item.Row,
                Wording.Quoted(product.Sku),
                product.Unit!,
                item.Quantity.Plain()
            );
        }
        else if (measure is { IsPack: false } && item.Packs is { } packs && item.Quantity != packs.Count * pack.Size)
        {
            doubts.Add(
                DoubtCode.OtherPackSize,
                item.Row,
                Wording.Quoted(product.Sku),
                (item.Quantity / packs.Count).Plain(),
                pack.Size.Plain()
            );
        }
    }

    private Measure? DescribedPack() =>
        measure is not null && Units.DimensionOf(measure.Unit) == Dimension.Container
            ? Measure.InDescription(product.Description)
            : null;
}
