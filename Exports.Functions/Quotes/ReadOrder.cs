using System.Text.Json.Serialization;
using Exports.Quoting.Orders;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Orders;
using Exports.Quoting.Revising;

namespace Exports.Functions.Quotes;

/// <summary>A job's order.json: the order, and the versions of the lists that guided its reading. The same versions price it.</summary>
/// <param name="DefaultList">Both lists are null when prices are remote.</param>
/// <param name="FormatVersion">1; 2, which has doubts; or 3, which has requested lines.</param>
public sealed record ReadOrder(
    Order Order,
    PriceListVersion? DefaultList,
    PriceListVersion? CustomerList,
    int FormatVersion = 1
)
{
    internal const string File = "order.json";
    internal const int CurrentFormat = 3;

    private const int FirstFormatWithDoubts = 2;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Addressee? Addressee { get; init; }

    /// <summary>Says that the request named a customer by their display name, and so did not get their terms.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? CustomerWarning { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public RevisionTerms? Revision { get; init; }

    /// <summary>Of the order's doubts and reasons, and so of its quote. The first release's were English.</summary>
    public string Language { get; init; } = "en";

    /// <summary>Staff typed a price, a discount, a quantity or a charge, for the number of builds that they saw.</summary>
    internal bool HasStaffTerms => Revision?.Charges.Count > 0 || Order.Lines.Any(HasTypedFigure);

    /// <summary>False where staff typed a figure or a rebate, which would make other builds' totals wrong. Freight does not.</summary>
    internal bool HoldsForOtherBuilds
    {
        get
        {
            var hasRebate = Revision?.Charges.Any(charge => charge.Amount < 0) == true;
            return !hasRebate && !Order.Lines.Any(HasTypedFigure);
        }
    }

    /// <summary>What staff have asked to remember in any revision so far, with each line as it now stands.</summary>
    internal IReadOnlyList<PartNumber> PartNumbersToRemember() => PartNumber.ToRemember(Order);

    internal List<Habit> HabitsToRemember() => Order.PendingHabits?.ToLearn() ?? [];

    /// <param name="order">Made from <see cref="Upgraded"/>.</param>
    internal ReadOrder WithOrder(Order order) => this with { Order = order, FormatVersion = CurrentFormat };

    /// <summary>The order as today's release would have stored it.</summary>
    internal Order Upgraded()
    {
        if (FormatVersion >= FirstFormatWithDoubts)
        {
            return Order;
        }

        // Version 1 was not audited, and its warnings are all that it knows of doubt.
        var doubts = Order.Warnings.Select(warning => new Doubt(
            null,
            DoubtCode.EarlierWarning,
            [],
            [warning],
            warning
        ));
        return Order with { Doubts = doubts.ToList() };
    }

    private static bool HasTypedFigure(RequestedLine line) =>
        line.Terms?.UnitPrice is not null || line.Terms?.Discount is not null || line.ForMultiplier is not null;
}

/// <summary>What a revision is priced with, besides its order.</summary>
/// <param name="Currency">Null where the earlier quote had no figures.</param>
/// <param name="PricedOn">The earlier quote's, as is the validity. Null to price it afresh.</param>
/// <param name="Answered">What a pricing service said for the earlier quote.</param>
public sealed record RevisionTerms(
    string? Currency,
    DateOnly? PricedOn,
    DateOnly? ValidUntil,
    IReadOnlyList<Charge> Charges,
    string? Note,
    IReadOnlyList<AnsweredLine> Answered
);

/// <summary>A pricing service's price for one quantity of a SKU.</summary>
public sealed record AnsweredLine(decimal Quantity, PriceAnswer Answer);
