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
    private readonly Suggester suggester;
    private readonly PricingTerms terms;
    private readonly List<UnpricedRows> unpriced;
    private readonly DoubtList doubts;

    private Pricer(Order order, IPriceSource prices, PricingTerms terms)
    {
        (this.prices, this.terms, suggester) = (prices, terms, new(prices));
        doubts = new DoubtList(order.Settlement);
        unpriced = [.. order.Unreadable.Select(suggester.For)];
    }

    /// <exception cref="InputException">An amount is too large to calculate exactly.</exception>
    public static Quote Price(Order order, IPriceSource prices, PricingTerms terms) =>
        new Pricer(order, prices, terms).Price(order);

    /// <summary>What to ask a pricing service: each distinct SKU once.</summary>
    public static IReadOnlyList<PriceQuestion> Questions(Order order, decimal multiplier) =>
        [
            .. order
                .Items.Where(item => item.Terms?.UnitPrice is null)
                .GroupBy(item => SkuText.Key(item.Sku))
                .Select(pool => new PriceQuestion(pool.First().Sku, Requested([.. pool], multiplier))),
        ];

    private Quote Price(Order order)
    {
        var pools = ItemPool.Of(order.Items, prices, terms.Day).Where(IsPriceable).ToList();
        var currency = terms.KeepsCurrency ? terms.Currency : ChooseCurrency(pools.FindAll(pool => !pool.HasOwnPrice));
        var (lines, tally) = (new List<QuoteLine>(pools.Count), new TaxTally(currency));
        foreach (var pool in pools)
        {
            if (pool.Offer!.Currency != currency && !pool.HasOwnPrice)
            {
                LeaveUnpriced(pool.Items, new(FaultCode.OtherCurrency, pool.Offer.Currency, currency));
            }
            else if (
                Exactly(pool.Items[0].Row, (Pricer: this, Pool: pool, Tally: tally), static line =>
                    line.Pricer.PriceLine(line.Pool, line.Tally)
                ) is
                { } line
            )
            {
                lines.Add(line);
            }
        }

        List<Charge> charges = [.. terms.Charges.Select(charge => Priced(charge, tally))];
        var taxes = tally.Lines();
        var subtotal = Currencies.Round(lines.Sum(line => line.Total) + charges.Sum(charge => charge.Amount), currency);
        var tax = Currencies.Round(taxes.Sum(rate => rate.Amount), currency);
        var raised = doubts.Finish(order.Source, terms.Texts, order.Checked);
        return new Quote
        {
            PricedOn = terms.Day,
            ValidUntil = terms.Day.AddDays(terms.ValidityDays),
            Multiplier = terms.Multiplier.Trimmed(),
            Currency = currency,
            Charges = charges.Count > 0 ? charges : null,
            Subtotal = subtotal,
            Taxes = taxes,
            Tax = tax,
            Total = subtotal + tax,
            Doubts = [.. order.Doubts, .. raised.Doubts],
            Warnings = [.. order.Warnings, .. raised.Warnings],
            Source = order.Source,
            Lines = lines,
            Unpriced = [.. unpriced.OrderBy(entry => entry.Rows is [var first, ..] ? first : int.MaxValue)],
            Skipped = [.. order.Skipped.Select(skipped => skipped with { Detail = terms.Texts.Of(skipped.Reason) })],
            Language = terms.Texts.Language,
            ShipsInDays = lines.TrueForAll(line => line.DaysToShip is not null)
                ? lines.Max(line => line.DaysToShip)
                : null,
        };
    }

    private Charge Priced(Charge charge, TaxTally taxes)
    {
        var (amount, rate) = (
            Currencies.Round(charge.Amount, taxes.Currency),
            terms.IsTaxExempt ? 0 : (charge.TaxRate ?? terms.TaxRate).Trimmed()
        );
        taxes.Add(rate, amount, null);
        return charge with { Amount = amount, TaxRate = rate };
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
            LeaveUnpriced(
                pool.Items,
                new(pool.Offer.Product.Breaks.Count == 0 ? FaultCode.PriceOnRequest : FaultCode.NoPriceToday)
            );
            if (pool.Offer.Product.HasUnexplainedZero)
            {
                doubts.Add(DoubtCode.ZeroPrice, RowsOf(pool.Items), null);
            }

            return false;
        }

        var unit = SaleUnit.Of(pool.Offer.Product);
        foreach (
            var item in Exactly(pool.Items[0].Row, (Unit: unit, pool.Items, Doubts: doubts), static line =>
                line.Unit.Restate(line.Items, line.Doubts)
            )
        )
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
        var (product, currency) = (pool.Offer!.Product, taxes.Currency);
        var discount = (pool.Terms?.Discount ?? (pool.HasOwnPrice || pool.Offer.IsCustomersOwn ? null : terms.Discount))
            is > 0
                and var percent
            ? percent.Trimmed()
            : (decimal?)null;
        var ladder = new BreakLadder(discount is { } off ? Discounted(pool.Breaks, off) : pool.Breaks);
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
            doubts.Add(
                DoubtCode.Fraction,
                pool.Items.Where(item => item.Unit is null or Units.Piece).Select(item => item.Row),
                null
            );
        }

        DoubtPrice(pool, price);
        var (rate, isGross) = terms.IsTaxExempt
            ? (0, false)
            : (
                (pool.Terms?.TaxRate ?? price.TaxRate ?? terms.TaxRate).Trimmed(),
                price.IncludesTax && pool.Terms?.TaxRate is null
            );
        var unitPrice = Net(price, currency);
        var (total, listed) = (
            Currencies.Round(Bounded(quantity * unitPrice), currency),
            Currencies.Round(quantity * price.UnitPrice, currency)
        );
        taxes.Add(rate, total, isGross ? listed : null);
        var note = ladder.CheaperAbove(quantity, listed, currency) is var (more, cost)
            ? terms.Texts[price.IncludesTax ? "cheaperWithTax" : "cheaper", Spelt(more), Spelt(cost), currency]
            : null;
        return new QuoteLine(
            RowsOf(pool.Items),
            product.Sku,
            pool.Terms?.Description ?? product.Description,
            product.Unit,
            unit.IsSoldWhole ? decimal.Round(requested, 4).Trimmed() : requested,
            quantity,
            unitPrice,
            rate,
            total,
            note
        )
        {
            AsWritten = AsWritten(pool.Items, product.Sku),
            Discount = discount,
            ListPrice = discount is null ? null : Net(new BreakLadder(pool.Breaks).Buy(quantity).Price, currency),
            Stock = product.Stock,
            LeadTimeDays = product.LeadTimeDays,
        };
    }

    private static List<PriceBreak> Discounted(IReadOnlyList<PriceBreak> breaks, decimal percent) =>
        [.. breaks.Select(price => price with { UnitPrice = price.UnitPrice * (1 - (percent / 100)) })];

    private string Spelt(decimal number) => terms.Texts.WithOwnMark(number.ToString(CultureInfo.InvariantCulture));

    private decimal Net(PriceBreak price, string currency)
    {
        var (rate, digits) = (price.TaxRate ?? terms.TaxRate, Currencies.Digits(currency));
        return (
            price.IncludesTax && rate != 0
                ? decimal.Round(price.UnitPrice / (1 + (rate / 100)), digits + ExtraNetDigits)
                : price.UnitPrice
        ).WithAtLeast(digits);
    }

    private void DoubtPrice(ItemPool pool, PriceBreak price)
    {
        if (pool is { HasOwnPrice: false, Offer.Product.Caveat: { } caveat })
        {
            doubts.Add(DoubtCode.UnreadPriceColumn, RowsOf(pool.Items), null, Wording.Quoted(caveat));
        }

        if (pool is { HasOwnPrice: false, Offer.Product.HasUnexplainedZero: true } && price.UnitPrice == 0)
        {
            doubts.Add(DoubtCode.ZeroPrice, RowsOf(pool.Items), null);
        }
    }

    private void LeaveUnpriced(List<OrderItem> items, Fault fault) =>
        unpriced.Add(
            suggester.For(
                fault.For(RowsOf(items), items[0].Sku, Requested(items, terms.Multiplier), terms.Texts) with
                {
                    Description = items[0].Description,
                }
            )
        );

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

    private static int[] RowsOf(List<OrderItem> items) =>
        items is [{ Row: > 0 } only]
            ? [only.Row]
            : [.. items.Select(item => item.Row).Where(row => row > 0).Distinct()];

    private static decimal Requested(List<OrderItem> items, decimal multiplier) =>
        Exactly(items[0].Row, (Items: items, Multiplier: multiplier), static pool =>
            Bounded(pool.Items is [var only] ? Multiplied(only, pool.Multiplier) : Sum(pool.Items, pool.Multiplier))
                .Trimmed()
        );

    private static decimal Sum(List<OrderItem> items, decimal multiplier) =>
        items.Sum(item => Multiplied(item, multiplier));

    private static decimal Multiplied(OrderItem item, decimal multiplier) =>
        item.ForMultiplier is { } included ? item.Quantity * multiplier / included : item.Quantity * multiplier;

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
}
