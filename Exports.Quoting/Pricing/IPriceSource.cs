namespace Exports.Quoting.Pricing;

/// <param name="IsCustomersOwn">It comes from the customer's own list, whose currency then is the quote's.</param>
public sealed record Offer(Product Product, string Currency, bool IsCustomersOwn = false);

public interface IPriceSource
{
    /// <summary>Null when the SKU is unknown.</summary>
    Offer? Find(string sku, DateOnly day);

    /// <summary>Up to three known SKUs that look like an unknown one.</summary>
    IReadOnlyList<string> Suggest(string sku);

    /// <summary>Up to three known SKUs whose descriptions have most of these words.</summary>
    IReadOnlyList<string> SuggestFor(string description) => [];
}
