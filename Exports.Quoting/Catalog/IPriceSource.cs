namespace Exports.Quoting.Pricing;

/// <summary>A product as one customer can buy it.</summary>
/// <param name="IsCustomersOwn">It comes from the customer's own list, whose currency then is the quote's.</param>
public sealed record Offer(Product Product, string Currency, bool IsCustomersOwn = false)
{
    /// <summary>For a product that only the customer's list prices: the rate that most of the default list has.</summary>
    internal decimal? FallbackTaxRate { get; init; }
}

/// <summary>Where prices come from: price lists, or a pricing service's answers.</summary>
public interface IPriceSource
{
    /// <summary>For a quote that has none of its prices. Null where it has no one currency.</summary>
    string? Currency => null;

    /// <summary>The tax rate that most of its products have. Null where most name none.</summary>
    decimal? UsualTaxRate => null;

    /// <summary>Null when the SKU is unknown.</summary>
    Offer? Find(string sku, DateOnly day);

    /// <summary>Up to three known SKUs that look like an unknown one.</summary>
    IReadOnlyList<string> Suggest(string sku);

    /// <summary>Up to three known SKUs whose descriptions have most of these words.</summary>
    IReadOnlyList<string> SuggestFor(string description) => [];
}
