namespace Exports.Quoting.Pricing;

/// <summary>One SKU's breaks on one day, lowest first: what must be bought, and at which price.</summary>
internal readonly struct BreakLadder(IReadOnlyList<PriceBreak> breaks)
{
    /// <summary>Raises a quantity to the lowest break and then to the next multiple.</summary>
    public (decimal Quantity, PriceBreak Price) Buy(decimal requested)
    {
        var quantity = Math.Max(requested, breaks[0].MinQuantity);
        while (true)
        {
            // Rounding up may reach a higher break, which may have a multiple of its own.
            var reached = Reached(quantity);
            if (MultipleAt(reached) is { } multiple && quantity % multiple is not 0 and var excess)
            {
                quantity += multiple - excess;
            }

            if (Reached(quantity) == reached)
            {
                return (quantity.Trimmed(), breaks[reached]);
            }
        }
    }

    /// <summary>False for a purchase that is on request, or beyond the end of the highest break.</summary>
    public bool HasPrice(decimal quantity, PriceBreak price) =>
        !price.IsOnRequest && !(Reached(quantity) == breaks.Count - 1 && quantity > price.MaxQuantity);

    /// <summary>The cheapest purchase at a higher break, if it costs less in all than this one.</summary>
    public (decimal Quantity, decimal Total)? CheaperAbove(decimal quantity, decimal total, string currency)
    {
        (decimal Quantity, decimal Total)? cheapest = null;
        for (var place = Reached(quantity) + 1; place < breaks.Count; place++)
        {
            var (more, price) = Buy(breaks[place].MinQuantity);
            var cost = Currencies.Round(more * price.UnitPrice, currency);
            cheapest = HasPrice(more, price) && cost < (cheapest?.Total ?? total) ? (more, cost) : cheapest;
        }

        return cheapest;
    }

    private int Reached(decimal quantity)
    {
        var place = breaks.Count - 1;
        while (breaks[place].MinQuantity > quantity)
        {
            place--;
        }

        return place;
    }

    // A multiple holds from its break upwards, so reels of 3,000 do not bind someone who buys 10.
    private decimal? MultipleAt(int place) => place < 0 ? null : breaks[place].Multiple ?? MultipleAt(place - 1);
}
