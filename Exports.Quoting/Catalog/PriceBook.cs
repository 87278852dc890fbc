namespace Exports.Quoting.Pricing;

/// <summary>
/// The lists that serve one customer. Their own list gives the prices of the SKUs that it holds. The default list gives
/// the rest, and whatever their own leaves out.
/// </summary>
public sealed class PriceBook(PriceList? defaultList, PriceList? customerList = null) : IPriceSource
{
    private const int MaxSuggestions = 3;

    private readonly List<PriceList> lists = new[] { customerList, defaultList }.OfType<PriceList>().ToList();

    public string? Currency => customerList?.Currency ?? defaultList?.Currency;

    public decimal? UsualTaxRate => defaultList?.UsualTaxRate ?? customerList?.UsualTaxRate;

    public Offer? Find(string sku, DateOnly day)
    {
        var usual = defaultList?.Find(sku);
        var own = customerList?.Find(sku);
        if (own is null && usual is not null)
        {
            // An alias in the default list still leads to the customer's own price.
            own = customerList?.Find(usual.Sku);
        }

        if (own is not null)
        {
            return OwnOffer(own, day);
        }

        return usual is null ? null : new Offer(usual, defaultList!.Currency);
    }

    /// <summary>The listed spelling of a SKU, or the SKU that an alias stands for. Null when no list holds it.</summary>
    public string? FindSku(string text) => customerList?.FindSku(text) ?? defaultList?.FindSku(text);

    public IReadOnlyList<string> Suggest(string sku) =>
        lists
            .SelectMany(list => list.FindSimilar(sku))
            .OrderBy(similar => similar.Distance)
            .ThenBy(similar => similar.Sku, StringComparer.Ordinal)
            .Select(similar => similar.Sku)
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .Take(MaxSuggestions)
            .ToList();

    public IReadOnlyList<string> SuggestFor(string description) =>
        FindByWords(description, MaxSuggestions, needsEveryWord: false);

    /// <summary>SKUs for what a person types: itself, those that have its words, and else near spellings.</summary>
    public IReadOnlyList<string> Search(string text, int limit)
    {
        var found = new List<string>();
        if (FindSku(text) is { } exact)
        {
            found.Add(exact);
        }

        found.AddRange(FindByWords(text, limit, needsEveryWord: true));
        if (found.Count == 0)
        {
            found.AddRange(Suggest(text));
            found.AddRange(SuggestFor(text));
        }

        return found.DistinctBy(SkuText.Key).Take(limit).ToList();
    }

    /// <summary>The one SKU that this is another spelling of; null when there is none, or more than one.</summary>
    internal string? FindFolded(string text, bool ignoringSpaces)
    {
        var folded = SkuText.Folded(SkuText.Key(text), ignoringSpaces);
        var found = lists.SelectMany(list => list.FindFolded(folded, ignoringSpaces)).DistinctBy(SkuText.Key).ToList();
        return found.Count == 1 ? found[0] : null;
    }

    internal bool MayStartWith(string text) =>
        customerList?.MayStartWith(text) == true || defaultList?.MayStartWith(text) == true;

    private static Product Inherit(Product own, Product usual, DateOnly day)
    {
        var taxRate = usual.TaxRateOn(day);
        return own with
        {
            Description = own.Description.Length > 0 ? own.Description : usual.Description,
            Unit = own.Unit ?? usual.Unit,
            Stock = own.Stock ?? usual.Stock,
            LeadTimeDays = own.LeadTimeDays ?? usual.LeadTimeDays,
            Breaks = own.Breaks.Select(price => price with { TaxRate = price.TaxRate ?? taxRate }).ToList(),
        };
    }

    private Offer OwnOffer(Product own, DateOnly day)
    {
        var usual = defaultList?.Find(own.Sku);
        if (usual is not null)
        {
            // A special price that has run out gives way to the usual one. One that is on request, or was set aside, does not.
            var hasRunOut = own.Breaks.Count > 0 && own.BreaksOn(day).Count == 0;
            if (hasRunOut)
            {
                return new Offer(usual, defaultList!.Currency);
            }

            own = Inherit(own, usual, day);
        }

        var hasUsualPrice = usual is not null && usual.Breaks.Count > 0;
        var needsRate = !hasUsualPrice && own.TaxRateOn(day) is null;
        return new Offer(own, customerList!.Currency, IsCustomersOwn: true)
        {
            FallbackTaxRate = needsRate ? defaultList?.UsualTaxRate : null,
        };
    }

    private List<string> FindByWords(string text, int limit, bool needsEveryWord) =>
        lists
            .SelectMany(list => list.Descriptions.Find(text, needsEveryWord))
            .OrderByDescending(match => match.Score)
            .Select(match => match.Sku)
            .DistinctBy(SkuText.Key)
            .Take(limit)
            .ToList();
}
