using Exports.Quoting.Reading.Orders;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Reading;

public sealed class LabelBlockTests
{
    [Theory]
    [InlineData("Part: AB-100\nDescription: Hex bolt M6\nQty: 10\n\nPart: CD-200\nDescription: Flat washer\nQty: 5")]
    [InlineData("Qty: 10\nPart: AB-100\nQty: 5\nPart: CD-200")]
    [InlineData("Description: Hex bolt\nQuantity: 10\nSKU: AB-100\nDescription: Washer\nQuantity: 5\nSKU: CD-200")]
    [InlineData("Part: AB-100\nQty: 10\n\nQty: 5\nPart: CD-200")]
    [InlineData("Part,AB-100\nQty,10\nPart,CD-200\nQty,5")]
    [InlineData("Artikelnummer:;AB-100\nMenge:;10\n;\nArtikelnummer:;CD-200\nMenge:;5")]
    [InlineData("Item: 1\nPart no: AB-100\nQty: 10\nUnit: pcs\nItem: 2\nPart no: CD-200\nQty: 5\nUnit: pcs")]
    [InlineData("Hello,\n\nplease quote:\n\nPart: AB-100\nQty: 10\n\nPart: CD-200\nQty: 5\n\nRegards\nSam")]
    public void Blocks_of_labels_are_items_in_any_order(string order)
    {
        var quote = Of(order, Shop);

        Assert.Equal("AB-100×10 CD-200×5", quote.Asked());
        Assert.Empty(quote.Unpriced);
        Assert.Equal("", quote.Doubted());
    }

    [Theory]
    [InlineData("Part: AB-100\nQty: 10\nPart: CD-200\nPart: EF-300\nQty: 3")]
    [InlineData("Qty: 10\nPart: AB-100\nPart: CD-200\nQty: 3\nPart: EF-300")]
    [InlineData("Qty: 10\nPart: AB-100\n\nPart: CD-200\n\nQty: 3\nPart: EF-300")]
    [InlineData("Part: AB-100\nQty: 10\nPart: ZZ-9\nQty: 4\nPart: EF-300\nQty: 3")]
    [InlineData("Part: AB-100\nQty: 10\n\nDescription: Gasket\nQty: 4\n\nPart: EF-300\nQty: 3")]
    public void A_faulty_block_is_unpriced_and_takes_nothing_from_its_neighbours(string order)
    {
        var quote = Of(order, Shop);

        Assert.Equal("AB-100×10 EF-300×3", quote.Asked());
        Assert.Single(quote.Unpriced);
    }

    [Fact]
    public void Every_row_of_a_block_is_accounted_for() =>
        Assert.Equal(
            "AB-100×10@2 | CD-200×5@5 | notAnItem@1,3",
            Of("Qty: 10\nPart: AB-100\nColour: red\n\n5 x CD-200", Shop).Account()
        );

    [Fact]
    public void A_block_keeps_its_price_and_its_date()
    {
        var order = OrderReader.Read(Bytes("Part: AB-100\nQty: 10\nUnit price: 0.95\nDue date: 2026-07-01"), Shop);

        var line = Assert.Single(order.Lines);
        Assert.Equal(0.95m, line.BuyersPrice);
        Assert.Equal(new DateOnly(2026, 7, 1), line.RequiredBy);
    }

    [Fact]
    public void Labels_above_a_table_are_its_cover() =>
        Assert.Equal("AB-100×2", Of("Part number:,LAMP-1\nQuantity:,1\n\nSKU,Qty\nAB-100,2", Shop).Asked());
}
