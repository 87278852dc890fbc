namespace Exports.Quoting.Orders;

/// <summary>How a line's product was found.</summary>
public enum MatchedBy
{
    Sku,
    Alias,

    /// <summary>Another spelling of a SKU or an alias, such as one with other dashes.</summary>
    Spelling,

    /// <summary>A known SKU stood within a longer text.</summary>
    SkuInText,
    CustomerNumber,

    /// <summary>The sender named it in place of what the file says.</summary>
    Replacement,
    Staff,

    /// <summary>The order was stored by a release that did not record it.</summary>
    Unrecorded,
}

/// <param name="IsListed">A price list was seen to hold it.</param>
public sealed record ProductMatch(string Sku, MatchedBy By, bool IsListed = true);
