using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Orders;
using Exports.Quoting.Values;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Reading;

public sealed class RequestedLineTests
{
    [Fact]
    public void A_row_of_a_table_keeps_all_that_the_buyer_wrote()
    {
        var line = OnlyLine("SKU,MPN,Description,Qty,Unit price\nZZ-9,WIRE-1,Red wire,250 cm,0.45");

        Assert.Equal(2, line.Row);
        Assert.Equal("WIRE-1", line.Text);
        Assert.Equal(["WIRE-1", "ZZ-9"], line.Numbers!.Select(reference => reference.Number).Order());
        Assert.Equal("Red wire", line.Description);
        Assert.Equal(new AskedQuantity(250, "cm"), line.Quantity);
        Assert.Equal(0.45m, line.BuyersPrice);
    }

    [Theory]
    [InlineData("gh-400", MatchedBy.Sku)]
    [InlineData("0012345678905", MatchedBy.Alias)]
    [InlineData("GH–400", MatchedBy.Spelling)]
    [InlineData("Acme GH-400", MatchedBy.SkuInText)]
    [InlineData("OUR-7", MatchedBy.CustomerNumber)]
    [InlineData("OLD-7", MatchedBy.Replacement)]
    public void Matching_adds_the_product_and_how_it_was_found(string text, MatchedBy by)
    {
        var hints = new ReadHints(Replacements: new Dictionary<string, string> { ["OLD-7"] = "GH-400" })
        {
            PartNumbers = new Dictionary<string, string> { ["OUR-7"] = "GH-400" },
        };

        var line = OnlyLine($"SKU,Qty\n{text},1", hints);

        Assert.Equal(text, line.Text);
        Assert.Equal(new ProductMatch("GH-400", by), line.Match);
    }

    [Fact]
    public void A_UBL_line_gives_its_fields()
    {
        var line = OnlyLine(
            Ubl(
                """
                <Quantity unitCode="CMT">250</Quantity>
                <Delivery><RequestedDeliveryPeriod><EndDate>2026-07-01+02:00</EndDate></RequestedDeliveryPeriod></Delivery>
                <Price><PriceAmount>45</PriceAmount><BaseQuantity>100</BaseQuantity></Price>
                <Item>
                  <Name>Red wire</Name>
                  <BuyersItemIdentification><ID>OUR-1</ID></BuyersItemIdentification>
                  <ManufacturersItemIdentification><ID>WIRE-1</ID></ManufacturersItemIdentification>
                </Item>
                """
            )
        );

        Assert.Equal("WIRE-1", line.Sku);
        Assert.Equal([new("Manufacturer part number", "WIRE-1"), new("Customer part number", "OUR-1")], line.Numbers!);
        Assert.Equal("Red wire", line.Description);
        Assert.Equal(new AskedQuantity(250, "cm"), line.Quantity);
        Assert.Equal(0.45m, line.BuyersPrice);
        Assert.Equal(new DateOnly(2026, 7, 1), line.RequiredBy);
    }

    [Theory]
    [InlineData("<Quantity>2</Quantity><Item><Name>Bracket GH-400</Name></Item>", "GH-400×2@1")]
    [InlineData("<Quantity>2</Quantity><Item><Name>Delivery</Name></Item>", "missingSku@1")]
    [InlineData("<Item><Name>GH-400</Name></Item>", "missingQuantity@1")]
    [InlineData("<Quantity>-2</Quantity><Item><Name>GH-400</Name></Item>", "invalidQuantity@1")]
    [InlineData("<Quantity unitCode='ZZZ'>2</Quantity><Item><Name>WIRE-1</Name></Item>", "unitMismatch@1")]
    [InlineData("<Quantity unitCode='KMT'>2</Quantity><Item><Name>WIRE-1</Name></Item>", "WIRE-1×2000@1")]
    public void A_UBL_line_is_priced_or_unpriced_and_never_taken_for_a_note(string line, string expected) =>
        Assert.Equal(expected, Of(Ubl(line), Shop).Account());

    [Fact]
    public void A_UBL_note_is_still_audited() =>
        Assert.Equal(
            "remark@1",
            Of(Ubl("<Note>optional</Note><Quantity>2</Quantity><Item><Name>GH-400</Name></Item>"), Shop).Doubted()
        );

    [Fact]
    public void JSON_lines_are_never_taken_for_totals_or_headers()
    {
        const string Lines = """
            [{"sku": "AB-100", "quantity": 1.000}, {"sku": "CD-200", "quantity": 2}, {"sku": "Total", "quantity": 3},
             {"sku": "Shipping", "quantity": 1}, {"sku": "EF-300", "quantity": 0}]
            """;

        var quote = Of(Lines, Shop, new ReadHints(SkuColumn: "sku", QuantityColumn: "quantity"));

        Assert.Equal("AB-100×1@1 | CD-200×2@2 | unknownSku@3 | unknownSku@4 | zeroQuantity@5", quote.Account());
        Assert.Empty(quote.Doubts);
    }

    private static RequestedLine OnlyLine(string file, ReadHints? hints = null) =>
        Assert.Single(OrderReader.Read(Bytes(file), Shop, hints).Lines);

    private static string Ubl(string lineItem) =>
        $"""<Order xmlns="urn:oasis:names:specification:ubl:schema:xsd:Order-2"><OrderLine><LineItem>{lineItem}</LineItem></OrderLine></Order>""";
}
