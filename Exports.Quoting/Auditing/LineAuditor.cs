using Exports.Quoting.Matching;
using Exports.Quoting.Orders;
using Exports.Quoting.Pricing;

namespace Exports.Quoting.Auditing;

/// <summary>
/// The audit of each line against its product. It needs no file, so it runs for a revision just as for a first quote.
/// <c>Reading/Audit</c> is the other half, which holds the lines against the file's cells.
/// </summary>
internal sealed class LineAuditor(DoubtList doubts)
{
    /// <summary>Staff settle these for a line by typing its quantity, or by saying that it is right.</summary>
    public static IReadOnlyList<DoubtCode> QuantityDoubts { get; } =
    [
        DoubtCode.UncheckedUnit,
        DoubtCode.Fraction,
        DoubtCode.PacksOrPieces,
        DoubtCode.OtherPackSize,
        DoubtCode.DescribedPack,
        DoubtCode.Length,
        DoubtCode.WorkedOut,
        DoubtCode.AmbiguousNumber,
        DoubtCode.EarlierWarning,
    ];

    /// <summary>Only a confirmation by name settles these.</summary>
    public static IReadOnlyList<DoubtCode> PriceDoubts { get; } = [DoubtCode.UnreadPriceColumn, DoubtCode.ZeroPrice];

    public void Check(ProductGroup group, Purchase purchase)
    {
        var product = group.Offer!.Product;
        var hasUncheckedUnit = group.HasUncheckedUnit;
        var isFraction = group.Unit.CountsPieces && !decimal.IsInteger(purchase.Quantity);
        var pack = PackOfPieces(product, group.Unit);
        foreach (var line in group.Lines)
        {
            if (hasUncheckedUnit)
            {
                doubts.Add(DoubtCode.UncheckedUnit, line);
            }

            if (isFraction && line.Quantity?.Unit is null or Units.Piece)
            {
                doubts.Add(DoubtCode.Fraction, line);
            }

            if (pack is not null)
            {
                CheckPacks(line, product, group.Unit, pack);
            }

            RaiseDeferred(line, product, group.Unit);
            if (!group.IsPricedByHand)
            {
                CheckPrice(line, product, purchase);
            }
        }
    }

    /// <summary>A product may have no price only because its 0 was taken to mean that.</summary>
    public void CheckUnpriced(ProductGroup group)
    {
        if (!group.Offer!.Product.HasUnexplainedZero)
        {
            return;
        }

        foreach (var line in group.Lines)
        {
            doubts.Add(DoubtCode.ZeroPrice, line);
        }
    }

    /// <summary>The pack that the product is sold in, by its unit or else by its description.</summary>
    private static Measure? PackOfPieces(Product product, SaleUnit unit)
    {
        if (!unit.IsNamed)
        {
            return null;
        }

        Measure? pack = null;
        if (unit.Measure.IsPack)
        {
            pack = unit.Measure;
        }
        else if (Units.DimensionOf(unit.Measure.Unit) == Dimension.Container)
        {
            pack = Measure.InDescription(product.Description);
        }

        return pack is { Unit: Units.Piece, Size: > 1 } ? pack : null;
    }

    private void CheckPacks(RequestedLine line, Product product, SaleUnit unit, Measure pack)
    {
        var asked = line.Quantity.GetValueOrDefault();
        var sku = Wording.Quoted(product.Sku);

        // Fewer than a pack holds can only mean packs.
        if (asked.Unit is null && asked.Value >= pack.Size)
        {
            doubts.Add(DoubtCode.PacksOrPieces, line, sku, product.Unit!, asked.Value.Plain());
        }
        else if (!unit.Measure.IsPack && asked.Packs is { } packs && asked.Value != packs.Count * pack.Size)
        {
            var askedSize = asked.Value / packs.Count;
            doubts.Add(DoubtCode.OtherPackSize, line, sku, askedSize.Plain(), pack.Size.Plain());
        }
    }

    private void RaiseDeferred(RequestedLine line, Product product, SaleUnit unit)
    {
        foreach (var deferred in line.DeferredDoubts ?? [])
        {
            switch (deferred.Code)
            {
                case DoubtCode.Length:
                    CheckLength(line, unit, lengthUnit: deferred.Arguments[0], text: deferred.Arguments[1]);
                    break;
                case DoubtCode.DescribedPack:
                    CheckDescribedPack(line, product, description: deferred.Arguments[0]);
                    break;
                case DoubtCode.EarlierWarning:
                    CheckLostUnit(line, unit);
                    break;
                default:
                    doubts.Add(deferred.Code, line, deferred.Arguments);
                    break;
            }
        }
    }

    // "2 x red wire 250 cm" is not two metres.
    private void CheckLength(RequestedLine line, SaleUnit unit, string lengthUnit, string text)
    {
        if (unit.IsNamed && Units.DimensionOf(unit.Measure.Unit) == Units.DimensionOf(lengthUnit))
        {
            doubts.Add(DoubtCode.Length, line, unit.Measure.Unit, Wording.Quoted(text));
        }
    }

    // Five of "Gloves, box of 100" are not five gloves.
    private void CheckDescribedPack(RequestedLine line, Product product, string description)
    {
        if (Measure.InDescription(description) is { } pack && product.IsSinglePiece(pack.Size))
        {
            doubts.Add(DoubtCode.DescribedPack, line, Wording.Quoted(description));
        }
    }

    private void CheckLostUnit(RequestedLine line, SaleUnit unit)
    {
        if (!unit.CountsPieces)
        {
            var warning =
                $"The unit that row {line.Row} asks in was not kept. Check that its quantity is in the unit of sale.";
            doubts.Add(DoubtCode.EarlierWarning, line, warning);
        }
    }

    private void CheckPrice(RequestedLine line, Product product, Purchase purchase)
    {
        if (product.Caveat is { } caveat)
        {
            doubts.Add(DoubtCode.UnreadPriceColumn, line, Wording.Quoted(caveat));
        }

        if (product.HasUnexplainedZero && purchase.Break.UnitPrice == 0)
        {
            doubts.Add(DoubtCode.ZeroPrice, line);
        }
    }
}
