using Exports.Quoting;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Orders;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Reading;

public sealed class ColumnChoiceTests
{
    [Theory]
    [InlineData("Item,Part Number,Qty\n1,A,5\n2,B,6\n3,C,7", "Part Number")]
    [InlineData("Item,Part Number,Qty\n1,Y,5\n2,Z,6\n3,W,7", "Part Number")]
    [InlineData("Part Number,Our code,Qty\nY,A,1\nZ,B,1", "Our code")]
    [InlineData("Value,MPN,Qty\nA,A,1\n10k,B,1", "MPN")]
    [InlineData("Mfr_PartNumber,Supplier Part,Qty\nY,Z,1", "Mfr_PartNumber")]
    public void Chooses_the_SKU_column_by_its_values_then_its_header(string file, string expected) =>
        Assert.Equal(expected, Of(file, Stocking("A", "B", "C", "1", "2", "3")).Source.SkuColumn);

    [Fact]
    public void A_stray_match_does_not_beat_a_column_of_part_numbers() =>
        Assert.Equal(
            "MPN",
            Of(
                "MPN,Value,Qty\nZ,A,1"
                    + string.Concat(Enumerable.Range(1, 20).Select(number => $"\nZ{number},{number}k,1"))
            ).Source.SkuColumn
        );

    [Fact]
    public void An_amount_with_decimals_may_be_money() =>
        Assert.Contains("money", Assert.Single(Of("SKU,Amount\nA,19.00").Warnings), StringComparison.Ordinal);

    [Fact]
    public void Aliases_count_as_matches() =>
        Assert.Equal(
            "A×2@2",
            Of("Part Number,Other,Qty\nZ,MAKER-1,2", new PriceBook(List("sku,unit_price,aliases\nA,1,MAKER-1|OLD-1")))
                .Account()
        );

    [Theory]
    [InlineData("Pos,SKU,Qty in stock,Unit price,Qty\n1,A,90,1.5,2", "Qty")]
    [InlineData("SKU,Min Qty,Pack Quantity,Order Qty.\nA,10,100,2", "Order Qty.")]
    [InlineData("SKU,Amount,Count\nA,19.90,2", "Count")]
    [InlineData("SKU,Qty available,Menge\nA,7,2", "Menge")]
    [InlineData("SKU,Order qty,Qty\nA,,2", "Qty")]
    [InlineData("SKU,#\nA,2\nB,1", "#")]
    [InlineData("SKU,Q'ty,Pins\nA,2,8", "Q'ty")]
    [InlineData("QUANTITY,SKU,Qty\n,A,2\n,B,1\n9,C,1", "Qty")]
    [InlineData("SKU,Qty,1,10,100\nA,2,5,4,3", "Qty")]
    [InlineData("SKU,Qty,Unit\nA,1,$1.20\nA,1,$1.30", "Qty")]
    public void Tells_the_quantity_from_its_decoys(string file, string expected)
    {
        var quote = Of(file);

        Assert.Equal(expected, quote.Source.QuantityColumn);
        Assert.Equal(2, quote.Lines[0].RequestedQuantity);
    }

    [Fact]
    public void Names_the_quantity_column_that_it_passed_over() =>
        Assert.Equal(
            ["Quantities were taken from \"Total qty\", not from \"Qty per board\"."],
            Of("SKU,Qty per board,Total qty\nA,2,20").Warnings
        );

    [Fact]
    public void Counts_designators_where_there_is_no_quantity()
    {
        var quote = Of("Designator,MPN,Rotation\n\"R1, R4-R7\",A,90\nC1,B,180");

        Assert.Equal("A×5@2 | B×1@3", quote.Account());
        Assert.Contains("designators", Assert.Single(quote.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Knows_designators_under_any_header() =>
        Assert.Equal("A×2@2 | B×1@3 | C×3@4", Of("Merking;MPN\nR1,R2;A\nC1;B\nD1 D2 D3;C").Account());

    [Fact]
    public void Numbers_without_a_header_outrank_designators_without_one() =>
        Assert.Equal("A×10@1 | B×4@2 | C×25@3", Of("10,A,U1\n4,B,R1\n25,C,C1").Account());

    [Theory]
    [InlineData("R2/R3", "invalidQuantity@4")]
    [InlineData("R2/3", "invalidQuantity@4")]
    [InlineData("R2 R_SENSE", "invalidQuantity@4")]
    [InlineData("R2 and R3", "invalidQuantity@4")]
    [InlineData("R_SENSE", "C×1@4")]
    [InlineData("J2 (rear)", "C×1@4")]
    public void Designators_that_cannot_be_counted_are_not_taken_for_one(string designators, string expected) =>
        Assert.Equal($"A×1@2 | B×1@3 | {expected}", Of($"Designator,MPN\nR1,A\nC1,B\n{designators},C").Account());

    [Theory]
    [InlineData("Left,Right,Qty\nA,B,1\nB,C,2", "skuColumnUnclear", "\"Left\", \"Right\"")]
    [InlineData("SKU,Qty north,Qty south\nA,1,2", "quantityColumnUnclear", "\"Qty north\", \"Qty south\"")]
    [InlineData("A,5,7\nB,2,9", "quantityColumnUnclear", "\"B\", \"C\"")]
    [InlineData("SKU,Price,Stock\nA,1.50,7", "quantityColumnUnclear", "\"SKU\", \"Price\", \"Stock\"")]
    public void What_cannot_be_settled_fails_with_the_candidates_named(string file, string code, string candidates)
    {
        var error = Assert.Throws<InputException>(() => Of(file));

        Assert.Equal(code, error.Code);
        Assert.Contains(candidates, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("right", "qty south")]
    [InlineData("B", "D")]
    [InlineData("2", "4")]
    public void Hints_override_everything(string sku, string quantity) =>
        Assert.Equal(
            "B×7@2",
            Of(
                    "Left,Right,Qty north,Qty south\nA,B,1,7",
                    hints: new ReadHints(SkuColumn: sku, QuantityColumn: quantity)
                )
                .Account()
        );

    [Fact]
    public void A_hint_that_names_no_column_lists_those_there_are() =>
        Assert.Contains(
            "\"sku\", \"qty\"",
            Assert.Throws<InputException>(() => Of("sku,qty\nA,1", hints: new ReadHints(SkuColumn: "Article"))).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Tries_a_rows_other_part_numbers_but_not_its_other_text()
    {
        var quote = Of("MPN,Supplier Part,Value,Qty\nA,,,1\nB,,,1\n,C,,2\nGONE-1,C,,3\nGONE-2,,A,4");

        Assert.Equal("A×1@2 | B×1@3 | C×5@4,5 | unknownSku@6", quote.Account());
        Assert.Equal(["The part number was taken from \"Supplier Part\" in rows 4–5."], quote.Warnings);
    }

    [Fact]
    public void With_remote_prices_header_words_decide()
    {
        var order = OrderReader.Read(
            Bytes("Item,Name,Manufacturer Part,LCSC,Qty\n1,Bolt,M-1,C1,2\n2,Nut,,C2,3"),
            prices: null
        );

        Assert.Equal([(2, "M-1", 2), (3, "C2", 3)], order.Asked());
    }

    [Theory]
    [InlineData("Level,SKU,Qty\n1,A,1\n2,B,4")]
    [InlineData("Item No.,Part Number,Qty\n1,A,1\n1.1,B,4")]
    public void A_multi_level_list_draws_a_warning(string file) =>
        Assert.Contains("multi-level", Assert.Single(Of(file).Warnings), StringComparison.Ordinal);
}
