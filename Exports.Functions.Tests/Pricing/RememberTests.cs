using Exports.Quoting;
using Exports.Quoting.Reading.Orders;
using Exports.Quoting.Revising;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Pricing;

public sealed class RememberTests
{
    [Theory]
    [InlineData("10 x lid for GH-400", 1, "lid for GH-400")]
    [InlineData("lid for GH-400 x 10", 1, "lid for GH-400")]
    [InlineData("Please send 10 x lid for GH-400, thanks", 1, "lid for GH-400")]
    [InlineData("10 x lid for XJ-55", 1, "lid for XJ-55")]
    [InlineData("We need 10 x XJ-55", 1, "XJ-55")]
    [InlineData("Part,Qty\nlid for GH-400,10", 2, "lid for GH-400")]
    [InlineData("Part,Qty\nGH-400 lid,10", 2, "GH-400 lid")]
    [InlineData("Part,Description,Qty\nN/A,The usual nuts,10", 2, "The usual nuts")]
    public void The_whole_phrase_is_remembered_and_is_matched_next_time(string file, int row, string phrase)
    {
        var desk = new DeskSession(file, Shop);

        var revised = desk.Revise(Remember(row, "EF-300"));
        var next = Of(file, Shop, Knowing(PartNumber.ToRemember(desk.Order)));

        Assert.Equal([new PartNumber(phrase, "EF-300")], PartNumber.ToRemember(desk.Order));
        Assert.Equal(phrase, revised.Lines[0].AsWritten);
        Assert.Equal("EF-300×10", next.Asked());
        Assert.True(next.Sure, next.Doubted());
    }

    [Fact]
    public void The_SKU_inside_a_remembered_phrase_is_still_itself() =>
        Assert.Equal("GH-400×10", Of("10 x GH-400", Shop, Knowing([new("lid for GH-400", "EF-300")])).Asked());

    [Fact]
    public void A_remembered_number_inside_another_phrase_is_doubted() =>
        Assert.Equal("skuInText@1", Of("10 x lid for XJ-55", Shop, Knowing([new("XJ-55", "EF-300")])).Doubted());

    [Fact]
    public void The_quote_says_which_phrase_would_be_remembered() =>
        Assert.Equal("lid for GH-400", Of("10 x lid for GH-400", Shop).Lines[0].Phrase);

    [Fact]
    public void The_wish_follows_its_line_through_later_revisions()
    {
        var desk = new DeskSession("Part,Qty\nXJ-55,4\nXJ-66,1\nXJ-77,1", Shop);
        desk.Revise(Remember(2, "AB-100"), Remember(3, "CD-200"), Remember(4, "GH-400"));

        desk.Revise(new LineChange { Rows = [2], Sku = "EF-300" }, new LineChange { Rows = [3], Remove = true });

        Assert.Equal(
            [new PartNumber("XJ-55", "EF-300"), new PartNumber("XJ-77", "GH-400")],
            PartNumber.ToRemember(desk.Order)
        );
    }

    [Fact]
    public void A_placeholder_is_never_remembered()
    {
        var desk = new DeskSession("Part,Qty\nAB-100,1\nN/A,4", Shop);

        var refusal = Assert.Throws<InputException>(() => desk.Revise(Remember(3, "EF-300")));

        Assert.Equal("invalidChange", refusal.Code);
    }

    private static LineChange Remember(int row, string sku) =>
        new()
        {
            Rows = [row],
            Sku = sku,
            Remember = true,
        };

    private static ReadHints Knowing(IReadOnlyList<PartNumber> numbers) =>
        new() { PartNumbers = numbers.ToDictionary(number => SkuText.Key(number.AsWritten), number => number.Sku) };
}
