using Exports.Quoting;
using Exports.Quoting.Reading;
using Exports.Quoting.Reading.Orders;
using Exports.Quoting.Reading.PriceLists;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Reading;

public sealed class LimitTests
{
    [Fact]
    public void An_order_may_have_200000_rows_and_no_more()
    {
        var file = "sku,qty" + string.Concat(Enumerable.Repeat("\nA,1", 200_000));

        Assert.Equal(200_000, Of(file).Lines[0].RequestedQuantity);
        Assert.Equal("tooManyRows", Refusal(Bytes(file + "\nA,1")));
    }

    [Fact]
    public void A_price_list_has_a_row_limit_too() =>
        Assert.Equal(
            "tooManyRows",
            Assert
                .Throws<InputException>(() =>
                    PriceListReader.Read(
                        Bytes("sku,unit_price\nA,1\nB,1\nC,1"),
                        limits: ReadLimits.PriceList with
                        {
                            MaxRows = 2,
                        }
                    )
                )
                .Code
        );

    [Fact]
    public void Columns_are_capped_but_empty_ones_are_free()
    {
        Assert.Equal("tooManyColumns", Refusal(Bytes($"sku,qty\nA,1{new string(',', 600)}x")));
        Assert.Equal("tooManyColumns", Refusal(Bytes($"sku,qty\nA,1{new string(',', 20_000_000)}")));
        Assert.Equal("A×1@2", Of($"sku,qty\nA,1{new string(',', 16_000)}").Account());
    }

    [Theory]
    [InlineData(40_000)]
    [InlineData(4_000_000)]
    public void Cell_length_is_capped(int length) =>
        Assert.Equal("cellTooLong", Refusal(Bytes($"sku,qty,note\nA,1,{new string('x', length)}")));

    [Fact]
    public void Json_depth_is_capped() => Assert.Equal("invalidJson", Refusal(Bytes(new string('[', 100_000))));

    [Fact]
    public void Unzipped_size_is_capped()
    {
        var bomb = WorkbookOrderTests.Rewrite(
            Workbooks.Write("xlsx", workbook => workbook.Sheet("Parts", ["sku", "qty"])),
            sheet => sheet + new string(' ', 21 * ReadLimits.Megabyte)
        );

        Assert.Equal("unzippedTooLarge", Refusal(bomb, ReadLimits.Preview));
    }

    [Fact]
    public void One_long_text_in_many_cells_counts_for_each()
    {
        var file = Workbooks.Write("xlsx", workbook => workbook.Sheet(
                "Parts",
                [
                    ["sku", "qty", "note"],
                    .. Enumerable.Repeat<object?[]>(["A", 1, new string('x', 30_000)], 800),
                ]
            ));

        Assert.Equal("unzippedTooLarge", Refusal(file, ReadLimits.Preview));
    }

    private static string Refusal(byte[] file, ReadLimits? limits = null) =>
        Assert.Throws<InputException>(() => OrderReader.Read(file, Stocking("A"), limits: limits)).Code;
}
