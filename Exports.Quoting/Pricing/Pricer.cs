using Exports.Quoting.Auditing;
using Exports.Quoting.Matching;
using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Pricing;

/// <summary>
/// Turns an order into a quote: groups its lines by product, audits each group, and prices it. Pure: the same order,
/// prices and terms always give the same quote.
/// </summary>
public sealed class Pricer
{
    private readonly Order order;
    private readonly IPriceSource prices;
    private readonly PricingTerms terms;
    private readonly DoubtList doubts;
    private readonly LineAuditor auditor;
    private readonly UnpricedList unpriced;

    private Pricer(Order order, IPriceSource prices, PricingTerms terms)
    {
        this.order = order;
        this.prices = prices;
        this.terms = terms;
        doubts = new DoubtList(order.Settlement);
        auditor = new LineAuditor(doubts);
        unpriced = new UnpricedList(prices, terms);
    }

    /// <exception cref="InputException">An amount is too large to calculate exactly.</exception>
    public static Quote Price(Order order, IPriceSource prices, PricingTerms terms) =>
        new Pricer(order, prices, terms).MakeQuote();

    /// <summary>What to ask a pricing service: each distinct SKU once.</summary>
    public static IReadOnlyList<PriceQuestion> Questions(Order order, decimal multiplier) =>
        order
            .Lines.Where(line => line.Fault is null && line.Terms?.UnitPrice is null)
            .GroupBy(line => SkuText.Key(line.Sku))
            .Select(lines => new PriceQuestion(lines.First().Sku, Quantities.AsAsked(lines.ToList(), multiplier)))
            .ToList();

    private Quote MakeQuote()
    {
        foreach (var line in order.Lines.Where(line => line.Fault is not null))
        {
            unpriced.AddUnreadable(line);
        }

        var groups = ProductGroup.Of(order.Lines, prices, terms.Day);
        groups.RemoveAll(group => !HasPrices(group) || !KeepConvertibleLines(group));
        var currency = ChooseCurrency(groups);
        var linePricer = new LinePricer(prices, terms, currency, expectedLines: groups.Count);
        foreach (var group in groups)
        {
            try
            {
                AuditAndPrice(group, linePricer, currency);
            }
            catch (OverflowException error)
            {
                throw Quantities.TooLarge(group.Lines[0], error);
            }
        }

        return ToQuote(linePricer.Finish(), currency);
    }

    /// <summary>Lists the group as unpriced if it has none.</summary>
    private bool HasPrices(ProductGroup group)
    {
        if (group.Offer is null)
        {
            unpriced.Add(group.Lines, new Fault(FaultCode.UnknownSku));
            return false;
        }

        if (group.Breaks.Count == 0)
        {
            var hasPricesOnOtherDays = group.Offer.Product.Breaks.Count > 0;
            var why = hasPricesOnOtherDays ? FaultCode.NoPriceToday : FaultCode.PriceOnRequest;
            unpriced.Add(group.Lines, new Fault(why));
            auditor.CheckUnpriced(group);
            return false;
        }

        return true;
    }

    /// <summary>Lists the lines in another unit as unpriced. False if that leaves none.</summary>
    private bool KeepConvertibleLines(ProductGroup group)
    {
        try
        {
            foreach (var line in group.RemoveOtherUnits())
            {
                var soldIn = group.Offer!.Product.Unit ?? Units.Piece;
                unpriced.Add([line], new Fault(FaultCode.UnitMismatch, line.Quantity!.Value.Unit!, soldIn));
            }
        }
        catch (OverflowException error)
        {
            throw Quantities.TooLarge(group.Lines[0], error);
        }

        return group.Lines.Count > 0;
    }

    private string ChooseCurrency(List<ProductGroup> groups)
    {
        if (terms.KeepsCurrency)
        {
            return terms.Currency;
        }

        var offers = groups.Where(group => !group.IsPricedByHand).Select(group => group.Offer!);
        if (!offers.Any())
        {
            return prices.Currency ?? terms.Currency;
        }

        if (offers.FirstOrDefault(offer => offer.IsCustomersOwn) is { } own)
        {
            return own.Currency;
        }

        if (offers.Any(offer => offer.Currency == terms.Currency))
        {
            return terms.Currency;
        }

        var mostUsed = offers
            .CountBy(offer => offer.Currency)
            .OrderByDescending(count => count.Value)
            .ThenBy(count => count.Key, StringComparer.Ordinal)
            .First();
        return mostUsed.Key;
    }

    private void AuditAndPrice(ProductGroup group, LinePricer linePricer, string currency)
    {
        if (!group.IsPricedByHand && group.Offer!.Currency != currency)
        {
            unpriced.Add(group.Lines, new Fault(FaultCode.OtherCurrency, group.Offer.Currency, currency));
            return;
        }

        var requested = Quantities.InUnitOfSale(group, terms.Multiplier);
        var needed = group.Unit.IsSoldWhole ? decimal.Ceiling(requested) : requested;
        if (new BreakLadder(group.Breaks).Buy(needed) is not { } purchase)
        {
            unpriced.Add(group.Lines, new Fault(FaultCode.NoPriceForQuantity));
            return;
        }

        auditor.Check(group, purchase);
        linePricer.Add(group, requested, purchase);
    }

    private Quote ToQuote(PricedLines priced, string currency)
    {
        var lines = priced.Lines;
        var charges = new ChargePricer(priced, terms, currency).PriceCharges();
        var taxes = priced.Tax.ToTaxLines();
        var goods = lines.Sum(line => line.Total);
        var subtotal = Currencies.Round(goods + charges.Sum(charge => charge.Amount), currency);
        var tax = Currencies.Round(taxes.Sum(rate => rate.Amount), currency);
        var audit = doubts.Finish(order.Source, terms.Texts, order.Checked);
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
            Doubts = order.Doubts.Concat(audit.Doubts).ToList(),
            Warnings = order.Warnings.Concat(audit.Warnings).ToList(),
            Source = order.Source,
            Lines = lines,
            Unpriced = unpriced.InOrderOfRows(),
            Skipped = order.Skipped.Select(rows => rows with { Detail = terms.Texts.Of(rows.Reason) }).ToList(),
            Language = terms.Texts.Language,
            ShipsInDays = DaysToShipAll(lines),
        };
    }

    private static int? DaysToShipAll(List<QuoteLine> lines)
    {
        if (lines.Exists(line => line.DaysToShip is null))
        {
            return null;
        }

        return lines.Max(line => line.DaysToShip);
    }
}
