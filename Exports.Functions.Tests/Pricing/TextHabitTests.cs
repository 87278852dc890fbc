using Exports.Quoting.Orders;
using Exports.Quoting.Revising;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Pricing;

/// <summary>Habits for the sentences and columns that the audit cannot explain.</summary>
public sealed class TextHabitTests
{
    private const string WithFooter = "Part,Qty\nAB-100,4\nCD-200,7\n\nThe quarry siren sounds under rule 14";

    private readonly HabitCustomer customer = new();

    [Theory]
    [InlineData(WithFooter, "Part,Qty\nEF-300,12\n\nThe quarry siren sounds under rule 15")]
    [InlineData("Part,Qty,Note\nAB-100,4,or equivalent\nCD-200,7,", "Part,Qty,Note\nEF-300,9,\nGH-400,5,or equivalent")]
    [InlineData("Part,Qty,Zorp\nAB-100,4,yes\nCD-200,7,no", "Part,Qty,Zorp\nEF-300,9,no\nGH-400,5,yes")]
    public void A_standing_text_or_column_is_not_asked_twice(string first, string second)
    {
        Assert.False(customer.Ask(second).Sure);

        customer.Settle(first);
        var next = customer.Ask(second);

        Assert.True(next.Sure, next.Doubted());
    }

    [Fact]
    public void Another_sentence_is_still_asked_about()
    {
        customer.Settle(WithFooter);

        var next = customer.Ask($"{WithFooter}\nThe foreman borrowed these elsewhere");

        var passage = Assert.Single(next.Doubts.SelectMany(doubt => doubt.Passages ?? []));
        Assert.Equal("The foreman borrowed these elsewhere", passage.Text);
    }

    [Fact]
    public void A_sentence_is_no_habit_if_an_item_was_removed()
    {
        customer.Settle(WithFooter, new LineChange { Rows = [3], Remove = true });

        Assert.Empty(customer.Habits);
    }

    [Fact]
    public void A_sentence_is_no_habit_if_a_row_that_may_be_an_item_was_removed()
    {
        var file = WithFooter.Replace("CD-200", "Sprockets", StringComparison.Ordinal);

        customer.Settle(file, new LineChange { Rows = [3], Remove = true });

        Assert.DoesNotContain(customer.Habits, habit => habit.Kind == HabitKind.Text);
    }

    [Fact]
    public void A_note_that_may_have_decided_an_unknown_part_is_no_habit()
    {
        var file = "Part,Qty,Note\nAB-100,4,\nXJ-55,7,or equivalent";

        customer.Settle(file, new LineChange { Rows = [3], Sku = "EF-300" });

        Assert.Empty(customer.Habits);
    }
}
