namespace Exports.Quoting.Reading.PriceLists;

/// <summary>What a price list's column is used for.</summary>
public enum PriceField
{
    Sku,
    UnitPrice,
    Description,
    MinQty,
    MaxQty,
    Currency,
    Unit,
    Per,
    PackSize,
    Multiple,
    TaxRate,
    Discount,
    DiscountAmount,

    /// <summary>Added to the price. Never assumed: the seller names its column.</summary>
    Surcharge,
    SalePrice,
    SaleFrom,
    SaleTo,
    ValidFrom,
    ValidTo,
    Stock,
    LeadTimeDays,
    Aliases,

    /// <summary>All of a SKU's breaks in one cell.</summary>
    Breaks,

    // Found, never named: a list may have several of each.
    BreakPrice,
    BreakQty,
    Variant,
    Ignored,

    /// <summary>It may bear on the price and was not understood.</summary>
    Unclear,
}

internal static class PriceFields
{
    /// <summary>As the manual spells it: "min_qty".</summary>
    public static string Spelled(this PriceField field) =>
        System.Text.Json.JsonNamingPolicy.SnakeCaseLower.ConvertName(field.ToString());

    public static IEnumerable<PriceField> Nameable =>
        Enum.GetValues<PriceField>().Where(named => named <= PriceField.Breaks);

    /// <summary>"min_qty" and "minQty" alike. Null if there is no such field.</summary>
    public static PriceField? Named(string name)
    {
        var joined = name.Replace("_", "", StringComparison.Ordinal);
        foreach (var field in Nameable)
        {
            if (field.ToString().Equals(joined, StringComparison.OrdinalIgnoreCase))
            {
                return field;
            }
        }

        return null;
    }
}
