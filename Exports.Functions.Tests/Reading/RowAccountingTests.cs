using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Reading;

public sealed class RowAccountingTests
{
    [Theory]
    [InlineData("Total,3,,", "notAnItem")]
    [InlineData(",3,Grand total:,", "notAnItem")]
    [InlineData(",3,,", "notAnItem")]
    [InlineData("Fasteners,,,", "notAnItem")]
    [InlineData(",,Section 2,", "notAnItem")]
    [InlineData("Component count:,45,,", "notAnItem")]
    [InlineData("sku,qty,value,notes", "notAnItem")]
    [InlineData("C,0,,", "zeroQuantity")]
    [InlineData("C,4,,DNP", "doNotPopulate")]
    [InlineData("C,4,10k (DNF),", "doNotPopulate")]
    [InlineData("C,4,,Do not populate", "doNotPopulate")]
    [InlineData("N/A,4,screw,", "missingSku")]
    [InlineData(",4,screw,", "missingSku")]
    [InlineData(",4,,", "missingSku")]
    [InlineData("C,,,", "missingQuantity")]
    [InlineData("XYZ-1,,,", "missingQuantity")]
    [InlineData("TOTAL-55,4,,", "unknownSku")]
    [InlineData("SUMMIT,4,,", "unknownSku")]
    [InlineData("XYZ-1,4,Total,", "unknownSku")]
    [InlineData(",C,4,", "shiftedCells")]
    [InlineData("C,1,000,,x", "shiftedCells")]
    public void Every_row_goes_somewhere_with_its_reason(string row, string reason) =>
        Assert.Equal($"A×1@2 | B×2@3 | {reason}@4", Of($"sku,qty,value,notes\nA,1,,\nB,2,,\n{row}").Account());

    [Theory]
    [InlineData("DNP", "x", "")]
    [InlineData("Exclude from BOM", "TRUE", "FALSE")]
    [InlineData("Fitted", "No", "Yes")]
    public void A_column_can_mark_parts_as_not_fitted(string header, string left, string kept) =>
        Assert.Equal("B×2@3 | doNotPopulate@2", Of($"sku,qty,{header}\nA,1,{left}\nB,2,{kept}").Account());

    [Fact]
    public void DNP_as_a_maker_or_in_a_real_SKU_is_no_mark() =>
        Assert.Equal(
            "A×1@2 | DNP 100×2@3",
            Of("sku,qty,Manufacturer\nA,1,DNP\nDNP 100,2,", Stocking("A", "DNP 100")).Account()
        );

    [Fact]
    public void A_remark_about_one_of_several_parts_is_quoted_with_a_warning()
    {
        var quote = Of("sku,qty,notes\nA,3,R5 DNP");

        Assert.Equal("A×3@2", quote.Account());
        Assert.Contains("row 2", Assert.Single(quote.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_second_table_may_order_its_columns_differently() =>
        Assert.Equal("A×1@2 | B×7@5 | notAnItem@4", Of("sku,qty,price\nA,1,9\n\nprice,sku,qty\n3,B,7").Account());

    [Theory]
    [InlineData("A", "B", "A×1@2 | B×7@4 | notAnItem@3")]
    [InlineData("Y-1", "Z-1", "unknownSku@2 | unknownSku@4 | notAnItem@3")]
    public void A_fuller_header_further_down_does_not_hide_the_first_table(
        string first,
        string second,
        string expected
    ) => Assert.Equal(expected, Of($"sku,qty\n{first},1\nsku,qty,price\n{second},7,3").Account());

    [Fact]
    public void Parts_listed_singly_and_again_in_groups_count_once()
    {
        const string Header = "Item,Qty,Reference(s),Value";
        var quote = Of(
            $"{Header}\n,,R1,A\n,,R2,A\n,,R3,A\n,,C1,B\n\nCollated Components:\n{Header}\n1,2,\"R1, R2\",A\n2,1,C1,C"
        );

        Assert.Equal("A×2@9 | C×1@10 | missingQuantity@4 | missingQuantity@5 | notAnItem@2,3,7,8", quote.Account());
        Assert.Equal(
            ["The parts in rows 2–3 are listed again in groups, and were counted only there."],
            quote.Warnings
        );
    }

    [Fact]
    public void A_cover_block_that_looks_like_a_table_is_pointed_out()
    {
        var quote = Of("Part number,Quantity\nASSEMBLY-1,5\nItem,MPN,Qty,Notes\n1,A,2,");

        Assert.Equal("A×2@4 | unknownSku@2", quote.Account());
        Assert.Equal("aboveHeader@2 | multiplier@2", quote.Doubted());
    }

    [Fact]
    public void Parts_above_the_header_are_quoted_and_pointed_out()
    {
        var quote = Of("C,4\nsku,qty\nA,1");

        Assert.Equal("C×4@1 | A×1@3", quote.Account());
        Assert.Equal("aboveHeader@1", quote.Doubted());
    }
}
