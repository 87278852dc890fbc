using Exports.Quoting.Pricing;
using Exports.Quoting.Revising;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Pricing;

/// <summary>What becomes a habit, and for which later orders it holds.</summary>
public sealed class HabitRuleTests
{
    private const string Rival = "Part,Total qty,Qty per board\nAB-100,4,9\nCD-200,7,3";

    private readonly HabitCustomer customer = new();

    [Theory]
    [InlineData(Rival, "Part,Total qty,Qty per board\nEF-300,12,5\nGH-400,6,20")]
    [InlineData("Part,Zorp\nAB-100,4\nCD-200,7", "Part,Zorp\nEF-300,12\nGH-400,6")]
    [InlineData("Part,Qty,Spares\nAB-100,4,1\nCD-200,7,3", "Part,Qty,Spares\nEF-300,12,5\nGH-400,6,2")]
    [InlineData("Part,Qty\nGLV-1,200", "Part,Qty\nAB-100,5\nGLV-1,350")]
    [InlineData("Part,Qty\nAB-100,4 kg", "Part,Qty\nCD-200,5\nAB-100,9 kg")]
    public void What_belongs_to_the_template_is_not_asked_twice(string first, string second)
    {
        Assert.False(customer.Ask(second).Sure);

        customer.Settle(first);
        var next = customer.Ask(second);

        Assert.True(next.Sure, next.Doubted());
        Assert.Equal(Of(second, Shop).Account(), next.Account());
    }

    [Theory]
    [InlineData(Rival, "Part,Description,Total qty,Qty per board\nAB-100,Hex bolt,4,9\nCD-200,Flat washer,7,3")]
    [InlineData("Part,Qty\nAB-100,4 kg", "Part,Qty\nAB-100,4 m")]
    [InlineData("Part,Qty\nAB-100,4 kg", "Part,Qty\nCD-200,4 kg")]
    public void Another_template_unit_or_product_is_asked_about(string first, string second)
    {
        customer.Settle(first);

        Assert.False(customer.Ask(second).Sure);
    }

    [Fact]
    public void A_unit_is_asked_about_again_once_the_product_is_sold_in_another()
    {
        var byTheCase = new PriceBook(List("sku,description,unit_price,unit\nGLV-1,Gloves,70.00,case of 50"));
        customer.Settle("Part,Qty\nGLV-1,200");

        Assert.Equal("packsOrPieces@2", customer.Ask("Part,Qty\nGLV-1,200", byTheCase).Doubted());
    }

    [Theory]
    [InlineData("Part,Qty\nAB-100,3+2")]
    [InlineData("Part;Qty\nAB-100;1,000")]
    [InlineData("Part,Qty\nAB-100,2.5")]
    public void A_doubt_about_one_orders_figures_is_never_a_habit(string file)
    {
        customer.Settle(file);

        Assert.Empty(customer.Habits);
    }

    [Fact]
    public void What_may_have_made_staff_change_a_line_is_no_habit()
    {
        customer.Settle(Rival, new LineChange { Rows = [2], Quantity = 9 });
        customer.Settle(Rival, new LineChange { Rows = [2], Remove = true });
        customer.Settle(Rival, new LineChange { Rows = [2], Sku = "EF-300" });
        customer.Settle(Rival, new LineChange { Rows = [2], Discount = 10 });
        customer.Settle(Rival, new LineChange { Sku = "EF-300", Quantity = 1 });

        Assert.Empty(customer.Habits);
    }

    [Fact]
    public void Mending_an_unknown_part_or_typing_the_same_quantity_changes_no_line()
    {
        customer.Settle(
            $"{Rival}\nXJ-55,2,8",
            new LineChange { Rows = [2], Quantity = 4 },
            new LineChange { Rows = [4], Sku = "EF-300" }
        );

        Assert.True(customer.Ask(Rival).Sure);
    }

    [Fact]
    public void A_removed_row_that_named_no_product_is_skipped_next_time()
    {
        customer.Settle("Part,Qty\nAB-100,4\nPallet exchange,1", new LineChange { Rows = [3], Remove = true });

        var next = customer.Ask("Part,Qty\nCD-200,9\nEF-300,5\nPallet exchange,1");

        Assert.Equal("CD-200×9@2 | EF-300×5@3 | notAnItem@4", next.Account());
        Assert.True(next.Sure, next.Doubted());
    }

    [Fact]
    public void Such_a_row_is_an_item_with_another_quantity_or_once_it_is_a_product()
    {
        var withPallets = new PriceBook(List("sku,unit_price\nAB-100,1\nPallet exchange,9"));
        customer.Settle("Part,Qty\nAB-100,4\nPallet exchange,1", new LineChange { Rows = [3], Remove = true });

        Assert.Equal("AB-100×4@2 | unknownSku@3", customer.Ask("Part,Qty\nAB-100,4\nPallet exchange,6").Account());
        Assert.Equal(2, customer.Ask("Part,Qty\nAB-100,4\nPallet exchange,1", withPallets).Lines.Count);
    }

    [Theory]
    [InlineData("ZZ-9,5")]
    [InlineData("998877,5")]
    [InlineData("Flange dn50,5")]
    [InlineData("Flat washer zinc,5")]
    [InlineData("CD-200,")]
    [InlineData("Sprockets,a few")]
    public void A_removed_row_that_may_name_a_product_is_never_a_habit(string row)
    {
        customer.Settle($"Part,Qty\nAB-100,4\n{row}", new LineChange { Rows = [3], Remove = true });

        Assert.Empty(customer.Habits);
    }
}
