namespace Exports.Quoting.Pricing;

/// <summary>What must be bought to meet a request, and the break that prices it.</summary>
internal readonly record struct Purchase(decimal Quantity, PriceBreak Break);

/// <summary>One SKU's breaks on one day, lowest first.</summary>
internal readonly struct BreakLadder(IReadOnlyList<PriceBreak> breaks)
{
    /// <summary>Raises a quantity to the lowest break, and then to the next multiple.</summary>
    /// <returns>Null where that quantity is on request, or beyond the end of the highest break.</returns>
    public Purchase? Buy(decimal requested)
    {
        var quantity = Math.Max(requested, breaks[0].MinQuantity);
        int reached;

        // Rounding up may reach a higher break, which may have a multiple of its own.
        do
        {
            reached = HighestReached(quantity);
            quantity = RoundUp(quantity, MultipleAt(reached));
        } while (HighestReached(quantity) != reached);

        var price = breaks[reached];
        var isBeyondTheEnd = reached == breaks.Count - 1 && quantity > price.MaxQuantity;
        if (price.IsOnRequest || isBeyondTheEnd)
        {
            return null;
        }

        return new Purchase(quantity.Trimmed(), price);
    }

    /// <summary>The smallest purchase at each break above the one that this quantity reaches.</summary>
    public IReadOnlyList<Purchase> PurchasesAbove(decimal quantity)
    {
        var next = HighestReached(quantity) + 1;
        if (next == breaks.Count)
        {
            return [];
        }

        var purchases = new List<Purchase>();
        for (var index = next; index < breaks.Count; index++)
        {
            if (Buy(breaks[index].MinQuantity) is { } purchase)
            {
                purchases.Add(purchase);
            }
        }

        return purchases;
    }

    private static decimal RoundUp(decimal quantity, decimal? multiple)
    {
        if (multiple is null)
        {
            return quantity;
        }

        var excess = quantity % multiple.Value;
        return excess == 0 ? quantity : quantity + (multiple.Value - excess);
    }

    private int HighestReached(decimal quantity)
    {
        var index = breaks.Count - 1;
        while (breaks[index].MinQuantity > quantity)
        {
            index--;
        }

        return index;
    }

    // A multiple holds from its break upwards, so reels of 3,000 do not bind someone who buys 10.
    private decimal? MultipleAt(int reached)
    {
        for (var index = reached; index >= 0; index--)
        {
            if (breaks[index].Multiple is { } multiple)
            {
                return multiple;
            }
        }

        return null;
    }
}
