using Exports.Quoting.Matching;
using Exports.Quoting.Orders;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Orders;
using Exports.Quoting.Revising;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Pricing;

/// <summary>One request and its revisions. The order goes through JSON between them, as a stored one does.</summary>
internal sealed class DeskSession
{
    private readonly PriceBook prices;

    public DeskSession(string file, PriceBook prices, ReadHints? hints = null)
        : this(OrderReader.Read(Bytes(file), prices, hints), prices) { }

    public DeskSession(Order order, PriceBook prices)
    {
        this.prices = prices;
        Order = Stored(order);
    }

    public Order Order { get; private set; }

    public PricingTerms Terms { get; set; } = new(Today);

    public Quote Quote => Pricer.Price(new Matcher(prices).Match(Order), prices, Terms);

    public Quote Revise(params LineChange[] changes) => Revise([], changes);

    public Quote Revise(DoubtCode[] confirmed, params LineChange[] changes)
    {
        Order = Stored(new OrderDraft(Order, Quote, changes).ToOrder(confirmed));
        return Quote;
    }

    private static Order Stored(Order order) => Json.Read<Order>(Json.Write(order));
}
