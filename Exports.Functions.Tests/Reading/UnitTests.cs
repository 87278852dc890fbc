using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Reading;

public sealed class UnitTests
{
    [Theory]
    [InlineData("AB-100", "1.5k", "1500")]
    [InlineData("AB-100", "2K pcs", "2000")]
    [InlineData("AB-100", "2 dozen", "24")]
    [InlineData("AB-100", "half a dozen", "6")]
    [InlineData("AB-100", "1/2 doz", "6")]
    [InlineData("AB-100", "2 boxes of 100", "200")]
    [InlineData("AB-100", "2 bags x 50", "100")]
    [InlineData("AB-100", "2 Kartons à 50", "100")]
    [InlineData("WIRE-1", "250 cm", "2.5")]
    [InlineData("WIRE-1", "1½ m", "1.5")]
    [InlineData("WIRE-1", "2 rolls of 50 m", "100")]
    [InlineData("GLV-1", "2 boxes", "2")]
    [InlineData("GLV-1", "2 boxes of 100", "2")]
    public void A_quantity_is_restated_in_the_unit_of_sale_in_a_cell_or_a_line(
        string sku,
        string quantity,
        string expected
    ) =>
        Assert.All([$"Part;Qty\n{sku};{quantity}", $"{quantity} of {sku}"], file =>
            Assert.Equal(($"{sku}×{expected}", true), (Of(file, Shop).Asked(), Of(file, Shop).Sure))
        );

    [Theory]
    [InlineData("Part,Qty,UOM\nAB-100,2,Dozen", "AB-100×24")]
    [InlineData("Part,Qty,Unit\nAB-100,2,box of 100", "AB-100×200")]
    [InlineData("WIRE-1,250,cm", "WIRE-1×2.5")]
    [InlineData("Part,Qty (ft)\nWIRE-1,100", "WIRE-1×30.48")]
    [InlineData("Part,Qty\n,(cm)\nWIRE-1,250", "WIRE-1×2.5")]
    [InlineData("Part,Qty (1000s)\nAB-100,2", "AB-100×2000")]
    [InlineData("Part,Metres\nWIRE-1,25", "WIRE-1×25")]
    [InlineData("Part,Qty per set\nAB-100,2", "AB-100×2")]
    public void A_unit_may_stand_in_a_column_or_a_header(string file, string expected)
    {
        Assert.Equal(expected, Of(file, Shop).Asked());
        Assert.True(Of(file, Shop).Sure);
    }

    [Theory]
    [InlineData("A,40 pcs", "4", "4", "")]
    [InlineData("A,25 pcs", "2.5", "3", "")]
    [InlineData("A,3 packs", "3", "3", "")]
    [InlineData("A,3", "3", "3", "")]
    [InlineData("A,40", "40", "40", "packsOrPieces@2")]
    public void Packs_are_sold_whole(string order, string asked, string quoted, string doubts)
    {
        var quote = Of(
            $"sku,qty\n{order}",
            new(Quoting.Pricing.PriceList.Create("USD", [new("A", "", "pack of 10", [new(0, 5)])]))
        );

        Assert.Equal(asked, quote.Lines[0].RequestedQuantity.Spelled());
        Assert.Equal(quoted, quote.Lines[0].Quantity.Spelled());
        Assert.Equal(doubts, quote.Doubted());
    }

    [Fact]
    public void Thirds_of_a_pack_add_up_to_whole_ones() =>
        Assert.Equal(
            20,
            Of(
                "sku,qty\nA,20 pcs\nA,20 pcs\nA,20 pcs",
                new(Quoting.Pricing.PriceList.Create("USD", [new("A", "", "pack of 3", [new(0, 1)])]))
            ).Total
        );
}
