using Exports.Functions.Customers;
using Exports.Quoting;
using Exports.Quoting.Language;
using Exports.Quoting.Matching;
using Exports.Quoting.Orders;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Orders;
using Exports.Quoting.Revising;

namespace Exports.Functions.Quotes;

/// <summary>The lists in force for a customer, and what the seller knows of them.</summary>
/// <param name="DefaultList">Both lists are null when prices are remote.</param>
/// <param name="PartNumbers">What they write, by its <see cref="SkuText.Key"/>, and the SKU that it means.</param>
internal sealed record CustomerPricing(
    PriceListVersion? DefaultList,
    PriceListVersion? CustomerList,
    Customer? Customer,
    IReadOnlyDictionary<string, string>? PartNumbers
)
{
    /// <summary>Set where the name that was asked for is no customer's, but is the display name of one.</summary>
    public MistakenName? MistakenName { get; init; }

    /// <summary>The newest first.</summary>
    public IReadOnlyList<Habit> Habits { get; init; } = [];

    /// <summary>A request's hints, with what the seller knows of the customer.</summary>
    public ReadHints HintsFor(QuoteInput input, Texts texts) =>
        input.Hints with
        {
            HasMultiplier = input.Multiplier != 1 || input.Multipliers is not null,
            PartNumbers = PartNumbers,
            Habits = Habits.Count > 0 ? Habits.Select(habit => habit.Key).ToHashSet() : null,
            Texts = texts,
        };

    /// <summary>Binds an order to these lists and this record, which then price it and its revisions.</summary>
    public ReadOrder With(Order order, Texts texts)
    {
        if (MissingListName() is { } list)
        {
            order = order.Doubting([Doubt.About(texts, DoubtCode.MissingPriceList, Wording.Quoted(list))]);
        }

        return new ReadOrder(order, DefaultList, CustomerList, ReadOrder.CurrentFormat)
        {
            Addressee = Customer?.ToAddressee(),
            CustomerWarning = MistakenName?.ToWarning(texts),
            Language = texts.Language,
        };
    }

    /// <summary>The same for an order that was bound to earlier ones. Part numbers learned since then apply too.</summary>
    public ReadOrder Reprice(Order order, Texts texts)
    {
        // The lists' own SKUs are matched when it is priced, which loads them anyway.
        var matcher = new Matcher(prices: null, PartNumbers);
        return With(matcher.Match(Repricing.ForgetEarlierLists(order)), texts);
    }

    /// <summary>The list that the customer's record names, if it is not loaded.</summary>
    private string? MissingListName()
    {
        if (DefaultList is null || CustomerList is not null || Customer?.PriceList is not { } name)
        {
            return null;
        }

        return name.Equals(DefaultList.Name, StringComparison.OrdinalIgnoreCase) ? null : name;
    }
}

/// <param name="Meant">The names of the customers whose display name <paramref name="Given"/> is.</param>
internal sealed record MistakenName(string Given, IReadOnlyList<string> Meant)
{
    public string ToWarning(Texts texts) =>
        texts["customerIsDisplayName", Wording.Quoted(Given), Wording.QuotedList(Meant)];
}
