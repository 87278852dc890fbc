using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Pricing;

/// <summary>Turns an order into a quote. Pure: the same order, prices and terms always give the same quote.</summary>
public sealed class Pricer
{
    // A decimal holds 28 digits and silently drops the last ones, so beyond this a cent could be wrong.
    private const decimal LargestAmount = 1e20m;

    private readonly IPriceSource prices;
    private readonly PricingTerms terms;
    private readonly List<UnpricedRows> unpriced;
    private readonly List<int> rowsWithUncheckedUnits = [];

    private Pricer(Order order, IPriceSource prices, PricingTerms terms)
    {
        (this.prices, this.terms) = (prices, terms);
        unpriced = [.. order.Unreadable.Select(WithSuggestions)];
    }

    /// <exception cref="InputException">An amount is too large to calculate exactly.</exception>
    public static Quote Price(Order order, IPriceSource prices, PricingTerms terms) => new Pricer(order, prices, terms).Price(order);

    /// <summary>What to ask a pricing service: each distinct SKU once.</summary>
    public static IReadOnlyList<PriceQuestion> Questions(Order order, decimal multiplier) =>
        [.. order.Items.GroupBy(item => SkuText.Key(item.Sku)).Select(pool => new PriceQuestion(pool.First().Sku, Requested([.. pool], multiplier)))];

    private Quote Price(Order order)
    {
        var pools = Pool(order.Items).Where(IsPriceable).ToList();
        var currency = ChooseCurrency(pools);
        var lines = new List<QuoteLine>(pools.Count);
        foreach (var pool in pools)
        {
            if (pool.Offer!.Currency == currency)
            {
                lines.Add(
                    Exactly(pool.Items[0].Row, (Pricer: this, Pool: pool, Currency: currency), static line =>
                        line.Pricer.PriceLine(line.Pool, line.Currency)
                    )
                );
            }
            else
            {
                LeaveUnpriced(pool.Items, UnpricedReason.OtherCurrency, $"Sold in {pool.Offer.Currency}, and this quote is in {currency}.");
            }
        }

        List<TaxLine> taxes =
        [
            .. lines
                .AggregateBy(line => line.TaxRate, 0m, (sum, line) => sum + line.Total)
                .Where(rate => rate.Key != 0)
                .OrderBy(rate => rate.Key)
                .Select(rate => new TaxLine(rate.Key, rate.Value, Currencies.Round(rate.Value * (rate.Key / 100), currency))),
        ];
        var subtotal = Currencies.Round(lines.Sum(line => line.Total), currency);
        var tax = Currencies.Round(taxes.Sum(rate => rate.Amount), currency);
        rowsWithUncheckedUnits.Sort();
        return new Quote
        {
            PricedOn = terms.Day,
            ValidUntil = terms.Day.AddDays(terms.ValidityDays),
            Multiplier = terms.Multiplier.Trimmed(),
            Currency = currency,
            Subtotal = subtotal,
            Taxes = taxes,
            Tax = tax,
            Total = subtotal + tax,
            Warnings =
                rowsWithUncheckedUnits.Count == 0
                    ? order.Warnings
                    :
                    [
                        .. order.Warnings,
                        $"A unit is asked for in {Wording.Rows(rowsWithUncheckedUnits)}, but the price names none. Check that it is per that unit.",
                    ],
            Source = order.Source,
            Lines = lines,
            Unpriced = [.. unpriced.OrderBy(entry => entry.Rows[0])],
            Skipped = order.Skipped,
        };
    }

    private Dictionary<string, ItemPool>.ValueCollection Pool(IReadOnlyList<OrderItem> items)
    {
        var pools = new Dictionary<string, ItemPool>(items.Count);
        foreach (var item in items)
        {
            var offer = prices.Find(item.Sku, terms.Day);
            var key = SkuText.Key(offer?.Product.Sku ?? item.Sku);
            if (!pools.TryGetValue(key, out var pool))
            {
                pools[key] = pool = new ItemPool(offer, offer?.Product.BreaksOn(terms.Day) ?? [], new List<OrderItem>(1));
            }

            pool.Items.Add(item);
        }

        return pools.Values;
    }

    private bool IsPriceable(ItemPool pool)
    {
        if (pool.Offer is null)
        {
            LeaveUnpriced(pool.Items, UnpricedReason.UnknownSku, "Not in our price list.");
            return false;
        }

        if (pool.Breaks.Count == 0)
        {
            LeaveUnpriced(pool.Items, UnpricedReason.NoPrice, "We have no price for it on the day of this quote.");
            return false;
        }

        if (pool.Items.Exists(item => item.Unit is not null))
        {
            ConvertUnits(pool.Items, pool.Offer.Product.Unit);
        }

        return pool.Items.Count > 0;
    }

    /// <summary>Restates the items in the unit of sale, and takes out those that cannot be.</summary>
    private void ConvertUnits(List<OrderItem> items, string? soldIn)
    {
        if (soldIn is null && items.Select(item => item.Unit ?? Units.Piece).Distinct().Count() == 1)
        {
            rowsWithUncheckedUnits.AddRange(items.Where(item => item.Unit is not (null or Units.Piece)).Select(item => item.Row));
            return;
        }

        var asked = items.ToList();
        items.Clear();
        foreach (var item in asked)
        {
            if (Exactly(item.Row, soldIn ?? Units.Piece, unit => Units.Convert(item.Quantity, item.Unit ?? unit, unit)) is { } quantity)
            {
                items.Add(item with { Quantity = quantity });
            }
            else
            {
                LeaveUnpriced([item], UnpricedReason.UnitMismatch, $"Asked for in {item.Unit}, but sold in {soldIn ?? Units.Piece}.");
            }
        }
    }

    private string ChooseCurrency(List<ItemPool> pools) =>
        pools.Find(pool => pool.Offer!.IsCustomersOwn)?.Offer!.Currency
        ?? pools
            .CountBy(pool => pool.Offer!.Currency)
            .OrderByDescending(currency => currency.Key == terms.Currency)
            .ThenByDescending(currency => currency.Value)
            .ThenBy(currency => currency.Key, StringComparer.Ordinal)
            .Select(currency => currency.Key)
            .FirstOrDefault()
        ?? terms.Currency;

    private QuoteLine PriceLine(ItemPool pool, string currency)
    {
        var product = pool.Offer!.Product;
        var ladder = new BreakLadder(pool.Breaks);
        var requested = Requested(pool.Items, terms.Multiplier);
        var (quantity, price) = ladder.Buy(requested);
        var total = Currencies.Round(Bounded(quantity * price.UnitPrice), currency);
        var note = ladder.CheaperAbove(quantity, total, currency) is var (more, cost)
            ? string.Create(CultureInfo.InvariantCulture, $"Buying {more} costs less: {cost} {currency}.")
            : null;
        return new QuoteLine(
            RowsOf(pool.Items),
            product.Sku,
            product.Description,
            product.Unit,
            requested,
            quantity,
            price.UnitPrice.WithAtLeast(Currencies.Digits(currency)),
            (price.TaxRate ?? terms.TaxRate).Trimmed(),
            total,
            note
        );
    }

    private void LeaveUnpriced(List<OrderItem> items, UnpricedReason reason, string detail) =>
        unpriced.Add(WithSuggestions(new UnpricedRows(RowsOf(items), items[0].Sku, Requested(items, terms.Multiplier), reason, detail)));

    private UnpricedRows WithSuggestions(UnpricedRows entry) =>
        entry.Reason switch
        {
            UnpricedReason.UnknownSku => entry with { Suggestions = prices.Suggest(entry.Sku) },

            // The digits that survived, without the last one, which was rounded.
            UnpricedReason.DamagedSku when entry.Sku.IndexOf("E+", StringComparison.OrdinalIgnoreCase) is > 1 and var exponent => entry with
            {
                Suggestions = prices.Suggest(entry.Sku[..(exponent - 1)]),
            },
            _ => entry,
        };

    private static int[] RowsOf(List<OrderItem> items) => items is [var only] ? [only.Row] : [.. items.Select(item => item.Row)];

    private static decimal Requested(List<OrderItem> items, decimal multiplier) =>
        Exactly(items[0].Row, (Items: items, Multiplier: multiplier), static pool =>
            Bounded(pool.Items.Sum(item => item.Quantity) * pool.Multiplier).Trimmed()
        );

    private static decimal Bounded(decimal amount) => amount < LargestAmount ? amount : throw new OverflowException();

    // The input is passed in, rather than captured, because this runs for every line.
    private static T Exactly<TInput, T>(int row, TInput input, Func<TInput, T> calculate)
    {
        try
        {
            return calculate(input);
        }
        catch (OverflowException error)
        {
            throw new InputException(
                "amountTooLarge",
                $"The quantity or amount for row {row} is too large to calculate. Check that row's quantity.",
                error
            );
        }
    }

    private sealed record ItemPool(Offer? Offer, IReadOnlyList<PriceBreak> Breaks, List<OrderItem> Items);
}
