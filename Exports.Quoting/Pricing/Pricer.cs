using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Pricing;

/// <summary>Turns an order into a quote. Pure: the same order, prices and terms always give the same quote.</summary>
public sealed class Pricer
{
    // A decimal holds 28 digits and silently drops the last ones, so beyond this a cent could be wrong.
    private const decimal LargestAmount = 1e20m;

    // A price with its tax taken out seldom ends.
    private const int ExtraNetDigits = 4;

    private readonly IPriceSource prices;
    private readonly PricingTerms terms;
    private readonly List<UnpricedRows> unpriced;
    private readonly DoubtList doubts;

    private Pricer(Order order, IPriceSource prices, PricingTerms terms)
    {
        (this.prices, this.terms) = (prices, terms);
        doubts = new DoubtList(order.Settlement);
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
        var (lines, tally) = (new List<QuoteLine>(pools.Count), new TaxTally(currency));
        foreach (var pool in pools)
        {
            if (pool.Offer!.Currency != currency)
            {
                LeaveUnpriced(pool.Items, new(FaultCode.OtherCurrency, pool.Offer.Currency, currency));
            }
            else if (Exactly(pool.Items[0].Row, (Pricer: this, Pool: pool, Tally: tally), static line => line.Pricer.PriceLine(line.Pool, line.Tally)) is { } line)
            {
                lines.Add(line);
            }
        }

        var taxes = tally.Lines();
        var subtotal = Currencies.Round(lines.Sum(line => line.Total), currency);
        var tax = Currencies.Round(taxes.Sum(rate => rate.Amount), currency);
        var raised = doubts.Finish(order.Source);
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
            Doubts = [.. order.Doubts, .. raised.Doubts],
            Warnings = [.. order.Warnings, .. raised.Warnings],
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
            LeaveUnpriced(pool.Items, new(FaultCode.UnknownSku));
            return false;
        }

        if (pool.Breaks.Count == 0)
        {
            LeaveUnpriced(pool.Items, new(pool.Offer.Product.Breaks.Count == 0 ? FaultCode.PriceOnRequest : FaultCode.NoPriceToday));
            if (pool.Offer.Product.HasUnexplainedZero)
            {
                doubts.Add(DoubtCode.ZeroPrice, RowsOf(pool.Items), null);
            }

            return false;
        }

        var unit = SaleUnit.Of(pool.Offer.Product);
        foreach (var item in Exactly(pool.Items[0].Row, (Unit: unit, pool.Items, Doubts: doubts), static line => line.Unit.Restate(line.Items, line.Doubts)))
        {
            LeaveUnpriced([item], new(FaultCode.UnitMismatch, item.Unit!, pool.Offer.Product.Unit ?? Units.Piece));
        }

        return pool.Items.Count > 0;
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

    private QuoteLine? PriceLine(ItemPool pool, TaxTally taxes)
    {
        var (product, currency, _) = pool.Offer!;
        var ladder = new BreakLadder(pool.Breaks);
        var requested = Requested(pool.Items, terms.Multiplier);
        var unit = SaleUnit.Of(product);
        var (quantity, price) = ladder.Buy(unit.IsSoldWhole ? decimal.Ceiling(requested) : requested);
        if (!ladder.HasPrice(quantity, price))
        {
            LeaveUnpriced(pool.Items, new(FaultCode.NoPriceForQuantity));
            return null;
        }

        if (unit.CountsPieces && !decimal.IsInteger(quantity))
        {
            doubts.Add(DoubtCode.Fraction, pool.Items.Where(item => item.Unit is null or Units.Piece).Select(item => item.Row), null);
        }

        DoubtPrice(product, price, pool.Items);
        var rate = (price.TaxRate ?? terms.TaxRate).Trimmed();
        var unitPrice = price.IncludesTax && rate != 0 ? decimal.Round(price.UnitPrice / (1 + (rate / 100)), Currencies.Digits(currency) + ExtraNetDigits) : price.UnitPrice;
        var (total, listed) = (Currencies.Round(Bounded(quantity * unitPrice), currency), Currencies.Round(quantity * price.UnitPrice, currency));
        taxes.Add(rate, total, price.IncludesTax ? listed : null);
        var note = ladder.CheaperAbove(quantity, listed, currency) is var (more, cost)
            ? string.Create(CultureInfo.InvariantCulture, $"Buying {more} costs less: {cost} {currency}{(price.IncludesTax ? " with tax" : "")}.")
            : null;
        return new QuoteLine(
            RowsOf(pool.Items),
            product.Sku,
            product.Description,
            product.Unit,
            unit.IsSoldWhole ? decimal.Round(requested, 4).Trimmed() : requested,
            quantity,
            unitPrice.WithAtLeast(Currencies.Digits(currency)),
            rate,
            total,
            note
        )
        {
            AsWritten = AsWritten(pool.Items, product.Sku),
            Stock = product.Stock,
            LeadTimeDays = product.LeadTimeDays,
        };
    }

    private void DoubtPrice(Product product, PriceBreak price, List<OrderItem> items)
    {
        if (product.Caveat is { } caveat)
        {
            doubts.Add(DoubtCode.UnreadPriceColumn, RowsOf(items), null, Wording.Quoted(caveat));
        }

        if (product.HasUnexplainedZero && price.UnitPrice == 0)
        {
            doubts.Add(DoubtCode.ZeroPrice, RowsOf(items), null);
        }
    }

    private void LeaveUnpriced(List<OrderItem> items, Fault fault) =>
        unpriced.Add(WithSuggestions(fault.For(RowsOf(items), items[0].Sku, Requested(items, terms.Multiplier))));

    private UnpricedRows WithSuggestions(UnpricedRows entry) =>
        entry.Reason switch
        {
            UnpricedReason.UnknownSku when entry.Suggestions.Count == 0 => entry with { Suggestions = prices.Suggest(entry.Sku) },

            // The digits that survived, without the last one, which was rounded.
            UnpricedReason.DamagedSku when entry.Sku.IndexOf("E+", StringComparison.OrdinalIgnoreCase) is > 1 and var exponent => entry with
            {
                Suggestions = prices.Suggest(entry.Sku[..(exponent - 1)]),
            },
            _ => entry,
        };

    private static string? AsWritten(List<OrderItem> items, string sku)
    {
        foreach (var item in items)
        {
            if ((item.AsWritten ?? item.Sku) is var written && written != sku)
            {
                return written;
            }
        }

        return null;
    }

    private static int[] RowsOf(List<OrderItem> items) => items is [var only] ? [only.Row] : [.. items.Select(item => item.Row).Distinct()];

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
