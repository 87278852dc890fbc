using Exports.Quoting.Orders;

namespace Exports.Quoting.Reading.Audit;

/// <summary>Two columns of which the second may be the first times the quantity.</summary>
internal sealed record AmountColumns(AuditedColumn Price, AuditedColumn Amount)
{
    private const decimal HalfACent = 0.0051m;
    private const decimal RoundingOfPrices = 0.002m;
    private const decimal LargestQuantity = 1e12m;
    private const decimal SmallestPrice = 1e-9m;

    /// <summary>Their headers say so.</summary>
    public bool AreNamed => Price.Role == ColumnRole.Price && Amount.Role is ColumnRole.Total or ColumnRole.Quantity;

    public bool Include(AuditedColumn column) => column == Price || column == Amount;

    /// <summary>Whether this quantity gives the row's amount. Null where the row lacks a figure.</summary>
    public bool? AgreeWith(decimal? quantity, RequestedLine line, decimal tolerance = RoundingOfPrices)
    {
        var price = Price.In(line);
        var amount = Amount.In(line);
        var hasFigures = quantity < LargestQuantity && price > SmallestPrice && amount > 0;
        if (!hasFigures)
        {
            return null;
        }

        var difference = Math.Abs((quantity!.Value * price!.Value) - amount!.Value);
        return difference <= HalfACent + (amount * tolerance);
    }

    /// <summary>The row's amount is a whole number of times its price. It must have both.</summary>
    public bool ImplyWholeQuantity(RequestedLine line)
    {
        var implied = Math.Round(Amount.In(line)!.Value / Price.In(line)!.Value);
        return implied >= 1 && AgreeWith(implied, line, tolerance: 0) == true;
    }
}
