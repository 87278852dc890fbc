namespace Exports.Quoting.Pricing;

/// <summary>The lists that serve one customer: their own for the SKUs that it holds, and the default for the rest.</summary>
public sealed class PriceBook(PriceList? defaultList, PriceList? customerList = null) : IPriceSource
{
    public Offer? Find(string sku, DateOnly day)
    {
        var general = defaultList?.Find(sku);

        // An alias in the default list still leads to the customer's own price.
        var own = customerList?.Find(sku) ?? (general is null ? null : customerList?.Find(general.Sku));
        if (own is null)
        {
            return general is null ? null : new Offer(general, defaultList!.Currency);
        }

        general = defaultList?.Find(own.Sku);

        // A special price that has run out gives way to the usual one. One that is on request, or was set aside, does not.
        if (general is not null && own.Breaks.Count > 0 && own.BreaksOn(day).Count == 0)
        {
            return new Offer(general, defaultList!.Currency);
        }

        var described = own with
        {
            Description = own.Description.Length > 0 ? own.Description : general?.Description ?? "",
            Unit = own.Unit ?? general?.Unit,
            Stock = own.Stock ?? general?.Stock,
            LeadTimeDays = own.LeadTimeDays ?? general?.LeadTimeDays,
        };
        return new Offer(described, customerList!.Currency, IsCustomersOwn: true);
    }

    public IReadOnlyList<string> Suggest(string sku) =>
        [
            .. new[] { customerList, defaultList }
                .SelectMany(list => list?.Near(sku) ?? [])
                .OrderBy(near => near.Distance)
                .ThenBy(near => near.Sku, StringComparer.Ordinal)
                .Select(near => near.Sku)
                .Distinct(StringComparer.OrdinalIgnoreCase)
                .Take(3),
        ];

    /// <summary>The listed spelling of a SKU or alias; null when no list holds it.</summary>
    internal string? FindSku(string text) => customerList?.FindSku(text) ?? defaultList?.FindSku(text);

    /// <summary>The one SKU that this is another spelling of; null when there is none, or more than one.</summary>
    internal string? FindFolded(string text, bool ignoringSpaces)
    {
        var folded = SkuText.Folded(SkuText.Key(text), ignoringSpaces);
        var found = (customerList?.FindFolded(folded, ignoringSpaces) ?? []).Concat(defaultList?.FindFolded(folded, ignoringSpaces) ?? []);
        return found.DistinctBy(SkuText.Key).ToList() is [var only] ? only : null;
    }

    internal bool MayStartWith(string text) => customerList?.MayStartWith(text) == true || defaultList?.MayStartWith(text) == true;
}
