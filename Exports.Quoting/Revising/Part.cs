using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Revising;

/// <summary>One thing that an order asks for, while it is being changed.</summary>
internal sealed class Part(OrderItem item)
{
    public OrderItem Item { get; private set; } = item;

    /// <summary>Set while it lacks a SKU or a quantity.</summary>
    public UnpricedRows? Unreadable { get; private set; }

    public bool IsRemoved { get; private set; }

    /// <summary>What the customer wrote for it.</summary>
    public string Written => Item.AsWritten ?? (LacksSku ? Item.Description ?? Item.Sku : Item.Sku);

    private bool LacksSku => Unreadable?.Reason is UnpricedReason.MissingSku;

    public static Part Of(UnpricedRows entry) =>
        new(new(entry.Rows[0], entry.Sku, entry.Quantity ?? 0) { Description = entry.Description })
        {
            Unreadable = entry,
        };

    public void Change(LineChange change, decimal? quantity, decimal multiplier)
    {
        IsRemoved |= change.Remove || change.Quantity == 0;

        // Terms are for the part that they were set for.
        var isOther = change.Sku is not null && SkuText.Key(change.Sku) != SkuText.Key(Item.Sku);
        var terms = (isOther ? null : Item.Terms) ?? new();
        terms = new(
            change.UnitPrice ?? terms.UnitPrice,
            change.Discount ?? terms.Discount,
            change.Description ?? terms.Description,
            change.TaxRate ?? terms.TaxRate
        );
        Item = Item with
        {
            Sku = change.Sku ?? Item.Sku,
            AsWritten = isOther && Written.Length > 0 && Item.Row > 0 ? Written : Item.AsWritten,
            Terms = terms == new LineTerms() ? null : terms,
        };
        Item = quantity is { } set
            ? Item with
            {
                Quantity = set,
                Unit = null,
                Packs = null,
                ForMultiplier = multiplier,
            }
            : Item;
        if (Unreadable is { } entry && !IsRemoved)
        {
            var hasSku =
                change.Sku is not null
                || change.UnitPrice is not null
                || (
                    Item.Sku.Length > 0
                    && entry.Reason is UnpricedReason.MissingQuantity or UnpricedReason.InvalidQuantity
                );
            Unreadable = (hasSku, (quantity ?? entry.Quantity) is not null) switch
            {
                (true, true) => null,
                _ when change is { Sku: null, Quantity: null, SetsTerms: false } => entry,
                _ => throw new InputException(
                    "invalidChange",
                    $"Row {Item.Row} could not be read, so its change needs a {(hasSku ? "quantity" : "sku")} too."
                ),
            };
        }
    }
}
