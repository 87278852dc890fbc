using Exports.Quoting.Orders;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Orders;
using Exports.Quoting.Revising;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Pricing;

/// <summary>A product that is picked at the desk is converted and audited as if the buyer had named it.</summary>
public sealed class PickedProductTests
{
    [Theory]
    [InlineData("Part,Description,Qty\n,Red wire,250 cm", 2, "WIRE-1×2.5")]
    [InlineData("Part,Description,Qty,Unit\n,Red wire,250,cm", 2, "WIRE-1×2.5")]
    [InlineData("Part,Qty (cm)\nZZ-9,250", 2, "WIRE-1×2.5")]
    [InlineData("Part,Qty\n7.44771E+11,250 cm", 2, "WIRE-1×2.5")]
    [InlineData("Part,Description,Qty\n,Bolts,2 dozen", 2, "AB-100×24")]
    [InlineData("Part,Description,Qty\n,Bolts,2 boxes of 100", 2, "AB-100×200")]
    [InlineData("Part,Description,Qty\n,Gloves,2 boxes of 100", 2, "GLV-1×2")]
    public void The_buyers_unit_is_converted_into_the_products(string file, int row, string expected)
    {
        var quote = new DeskSession(file, Shop).Revise(Pick(row, expected.Split('×')[0]));

        Assert.Equal(expected, quote.Asked());
        Assert.True(quote.Sure, quote.Doubted());
    }

    [Fact]
    public void An_unpriced_row_shows_its_unit()
    {
        var row = Assert.Single(Of("Part,Description,Qty\n,Red wire,250 cm", Shop).Unpriced);

        Assert.Equal(250, row.Quantity);
        Assert.Equal("cm", row.Unit);
    }

    [Fact]
    public void A_unit_that_does_not_convert_leaves_the_row_unpriced() =>
        Assert.Equal(
            "unitMismatch@2",
            new DeskSession("Part,Description,Qty\n,Red wire,2 kg", Shop).Revise(Pick(2, "WIRE-1")).Account()
        );

    [Theory]
    [InlineData("Part,Description,Qty\n,Red wire,250 cm", 2, "AB-100", "uncheckedUnit@2")]
    [InlineData("Part,Qty\nZZ-9,200", 2, "GLV-1", "packsOrPieces@2")]
    [InlineData("Part,Qty\nZZ-9,2.5", 2, "AB-100", "fraction@2")]
    [InlineData("Part,Description,Qty\n,Bolts (box of 50),3", 2, "AB-100", "describedPack@2")]
    [InlineData("Part,Description,Qty\nCD-200,Washer,1\nZZ-9,Bolts (box of 50),3", 3, "AB-100", "describedPack@3")]
    [InlineData("Part,Length,Qty\nZZ-9,250,2", 2, "WIRE-1", "length@2")]
    [InlineData("2 x red wire 250 cm", 1, "WIRE-1", "length@1")]
    [InlineData("Part,Description,Qty\nCD-200,Washer,1\n,Bolts,3+2", 3, "AB-100", "workedOut@3")]
    [InlineData("Part,Description,Qty\nCD-200,Washer,1\n,Bolts,\"1,000\"", 3, "AB-100", "ambiguousNumber@3")]
    public void It_gets_the_doubts_of_a_first_quote_until_its_quantity_is_checked(
        string file,
        int row,
        string sku,
        string doubts
    )
    {
        Assert.Equal(doubts, Picked().Quote.Doubted());
        Assert.Equal("", Picked().Revise(new LineChange { Rows = [row] }).Doubted());
        Assert.Equal("", Picked().Revise(new LineChange { Rows = [row], Quantity = 300 }).Doubted());

        DeskSession Picked()
        {
            var desk = new DeskSession(file, Shop);
            desk.Revise(Pick(row, sku));
            return desk;
        }
    }

    [Fact]
    public void What_the_sender_confirmed_does_not_cover_a_product_that_staff_pick()
    {
        var hints = new ReadHints { Confirmed = ["packsOrPieces"] };

        var quote = new DeskSession("Part,Qty\nZZ-9,200", Shop, hints).Revise(Pick(2, "GLV-1"));

        Assert.Equal("packsOrPieces@2", quote.Doubted());
    }

    [Fact]
    public void A_confirmed_zero_price_covers_only_the_lines_that_were_seen()
    {
        var desk = new DeskSession("sku,qty\nFREE-1,1\nP-1,1", WithFreeSkus());
        Assert.Equal("zeroPrice@2", desk.Quote.Doubted());
        Assert.Empty(desk.Revise([DoubtCode.ZeroPrice]).Doubts);
        Assert.Empty(desk.Revise(new LineChange { Rows = [2], Quantity = 5 }).Doubts);

        var added = Assert.Single(desk.Revise(new LineChange { Sku = "FREE-2", Quantity = 1 }).Doubts);

        Assert.Equal(DoubtCode.ZeroPrice, added.Code);
        Assert.Equal(["FREE-2"], added.AddedSkus);
        Assert.Contains("FREE-2", added.Message, StringComparison.Ordinal);
        Assert.Empty(added.Rows);
        Assert.Empty(desk.Revise([DoubtCode.ZeroPrice]).Doubts);
    }

    [Fact]
    public void Another_product_on_a_confirmed_row_is_doubted_again()
    {
        var desk = new DeskSession("sku,qty\nFREE-1,1", WithFreeSkus());
        desk.Revise([DoubtCode.ZeroPrice]);

        Assert.Equal("zeroPrice@2", desk.Revise(Pick(2, "FREE-2")).Doubted());
    }

    [Fact]
    public void A_confirmed_price_is_doubted_again_with_newer_lists()
    {
        var prices = WithFreeSkus();
        var desk = new DeskSession("sku,qty\nFREE-1,1", prices);
        desk.Revise([DoubtCode.ZeroPrice]);
        desk.Revise();

        var repriced = new DeskSession(Repricing.ForgetEarlierLists(desk.Order), prices);

        Assert.Equal("zeroPrice@2", repriced.Quote.Doubted());
    }

    [Fact]
    public void A_newer_list_is_searched_for_each_of_a_lines_numbers()
    {
        var desk = new DeskSession("SKU,MPN,Qty\nAB-100,M-1,1\nZZ-9,NEW-7,4", Shop);

        var repriced = new DeskSession(desk.Order, Stocking("AB-100", "NEW-7"));

        Assert.Equal("AB-100×1 NEW-7×4", repriced.Quote.Asked());
    }

    private static LineChange Pick(int row, string sku) => new() { Rows = [row], Sku = sku };

    private static PriceBook WithFreeSkus()
    {
        var others = string.Concat(Enumerable.Range(1, 30).Select(number => $"\nP-{number},1"));
        return new PriceBook(List($"sku,unit_price\nFREE-1,0\nFREE-2,0{others}"));
    }
}
