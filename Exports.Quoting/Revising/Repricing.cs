using Exports.Quoting.Auditing;
using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Revising;

/// <summary>Readies an order for price lists that may be newer than those it was priced from.</summary>
public static class Repricing
{
    /// <summary>Drops what was said about the earlier lists. A price that staff confirmed may have changed since.</summary>
    public static Order ForgetEarlierLists(Order order)
    {
        var lines = order.Lines.Select(WithoutConfirmedPrice).ToList();
        return order.WithoutDoubts(doubt => doubt.Code == DoubtCode.MissingPriceList) with { Lines = lines };
    }

    private static RequestedLine WithoutConfirmedPrice(RequestedLine line)
    {
        if (line.Confirmed is null)
        {
            return line;
        }

        return line with
        {
            Confirmed = line.Confirmed.Except(LineAuditor.PriceDoubts).ToList(),
        };
    }
}
