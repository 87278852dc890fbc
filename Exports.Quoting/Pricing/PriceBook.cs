namespace Exports.Quoting.Pricing;

/// <summary>The lists that serve one customer: their own for the SKUs that it holds, and the default for the rest.</summary>
public sealed class PriceBook(PriceList? defaultList, PriceList? customerList = null) : IPriceSource
{
    private IReadOnlyDictionary<string, string>? partNumbers;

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

    public IReadOnlyList<string> SuggestFor(string description) => Described(description, 3, needsEveryWord: false);

    /// <summary>SKUs for what a person types: itself, those that have its words, and near spellings.</summary>
    public IReadOnlyList<string> Search(string text, int limit)
    {
        List<string> found =
        [
            .. new[] { FindSku(text) }.OfType<string>(),
            .. Described(text, limit, needsEveryWord: true),
        ];
        return
        [
            .. (found.Count > 0 ? found : Suggest(text).Concat(SuggestFor(text))).DistinctBy(SkuText.Key).Take(limit),
        ];
    }

    /// <summary>For reading: a customer's own part numbers count as known.</summary>
    internal PriceBook Knowing(IReadOnlyDictionary<string, string> own) =>
        new(defaultList, customerList) { partNumbers = own };

    /// <summary>The listed spelling of a SKU or alias; null when no list holds it.</summary>
    internal string? FindSku(string text)
    {
        var meant = partNumbers?.GetValueOrDefault(SkuText.Key(text)) ?? text;
        return customerList?.FindSku(meant) ?? defaultList?.FindSku(meant);
    }

    /// <summary>The one SKU that this is another spelling of; null when there is none, or more than one.</summary>
    internal string? FindFolded(string text, bool ignoringSpaces)
    {
        var folded = SkuText.Folded(SkuText.Key(text), ignoringSpaces);
        var found = (customerList?.FindFolded(folded, ignoringSpaces) ?? []).Concat(
            defaultList?.FindFolded(folded, ignoringSpaces) ?? []
        );
        return found.DistinctBy(SkuText.Key).ToList() is [var only] ? only : null;
    }

    internal bool MayStartWith(string text) =>
        customerList?.MayStartWith(text) == true
        || defaultList?.MayStartWith(text) == true
        || partNumbers?.ContainsKey(SkuText.Key(text)) == true;

    private List<string> Described(string text, int limit, bool needsEveryWord) =>
        [
            .. new[] { customerList, defaultList }
                .SelectMany(list => list?.Descriptions.Find(text, needsEveryWord) ?? [])
                .OrderByDescending(match => match.Score)
                .Select(match => match.Sku)
                .DistinctBy(SkuText.Key)
                .Take(limit),
        ];
}
