using Exports.Quoting.Matching;
using Exports.Quoting.Orders;

namespace Exports.Quoting.Pricing;

/// <summary>Adds up what some lines ask for, for all builds.</summary>
internal static class Quantities
{
    // A decimal holds 28 digits and silently drops the last ones, so beyond this a cent could be wrong.
    private const decimal LargestAmount = 1e20m;

    /// <summary>The numbers as the buyer wrote them, for lines whose unit of sale is not known.</summary>
    /// <exception cref="InputException">The sum is too large.</exception>
    public static decimal AsAsked(List<RequestedLine> lines, decimal multiplier)
    {
        try
        {
            var sum = lines.Sum(line => Multiply(line, line.Quantity?.Value ?? 0, multiplier));
            return Bounded(sum).Trimmed();
        }
        catch (OverflowException error)
        {
            throw TooLarge(lines[0], error);
        }
    }

    public static decimal InUnitOfSale(ProductGroup group, decimal multiplier)
    {
        if (group.HasUncheckedUnit)
        {
            return AsAsked(group.Lines, multiplier);
        }

        var sum = 0m;
        foreach (var line in group.Lines)
        {
            var converted = group.Unit.Convert(line.Quantity.GetValueOrDefault());
            sum += Multiply(line, converted!.Value, multiplier);
        }

        return Bounded(sum).Trimmed();
    }

    /// <exception cref="OverflowException">It is too large to be exact.</exception>
    public static decimal Bounded(decimal amount)
    {
        if (amount >= LargestAmount)
        {
            throw new OverflowException();
        }

        return amount;
    }

    public static InputException TooLarge(RequestedLine line, OverflowException error)
    {
        var place = line.Row > 0 ? $"row {line.Row}" : Wording.Quoted(line.Sku);
        return new InputException(
            "amountTooLarge",
            $"The quantity or amount for {place} is too large to calculate. Check that row's quantity.",
            error
        );
    }

    private static decimal Multiply(RequestedLine line, decimal quantity, decimal multiplier)
    {
        if (line.ForMultiplier is { } included)
        {
            return quantity * multiplier / included;
        }

        return quantity * multiplier;
    }
}
