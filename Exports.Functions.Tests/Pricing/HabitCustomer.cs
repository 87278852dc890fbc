using Exports.Quoting.Orders;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Orders;
using Exports.Quoting.Revising;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Pricing;

/// <summary>A customer whose quotes staff settle and release, with nothing of Azure in between.</summary>
internal sealed class HabitCustomer
{
    public List<Habit> Habits { get; } = [];

    private ReadHints Hints => new() { Habits = Habits.Select(habit => habit.Key).ToHashSet() };

    public Quote Ask(string file, PriceBook? prices = null) => Of(file, prices ?? Shop, Hints);

    /// <summary>Staff make these changes, confirm every doubt, and ask to remember.</summary>
    public void Settle(string file, params LineChange[] changes)
    {
        var desk = new DeskSession(file, Shop, Hints);
        Assert.False(desk.Quote.Sure, "There is nothing to settle.");

        var confirmed = desk.Quote.Doubts.Select(doubt => doubt.Code).ToList();
        Habits.AddRange(new HabitFinder(desk.Order, desk.Quote, changes).Remembering(confirmed).ToLearn());
    }
}
