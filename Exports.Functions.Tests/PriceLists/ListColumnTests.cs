using Exports.Quoting.Reading.PriceLists;
using static Exports.Functions.Tests.PriceLists.Sellers;

namespace Exports.Functions.Tests.PriceLists;

public sealed class ListColumnTests
{
    [Theory]
    [InlineData("No.,Description,Unit Price,Vendor No.\nA-1,Bolt,10,ACME\nA-2,Nut,5,BOLTCO")]
    [InlineData("ID,Type,SKU,Name,Regular price\n44,simple,A-1,Bolt,10\n45,simple,A-2,Nut,5")]
    [InlineData("ProductID,Name,ProductNumber,ListPrice\n7,Bolt,A-1,10\n9,Nut,A-2,5")]
    [InlineData("Supplier reference #;Reference #;EAN13;Price\nS-1;A-1;4006381333931;10\nS-2;A-2;4006381333948;5")]
    [InlineData(
        "id,name,default_code,barcode,list_price,standard_price\nx.p_1,Bolt,A-1,4006381333931,10,4\nx.p_2,Nut,A-2,,5,2"
    )]
    [InlineData("Internal Reference,Name,Sales Price,Cost,Quantity On Hand\nA-1,Bolt,10,4,0\nA-2,Nut,5,2,7")]
    [InlineData("Item,Mfr Part No,Price\nA-1,XY123,10\nA-2,XY124,5")]
    [InlineData("Item,Part No,Price\n1,A-1,10\n2,A-2,5")]
    [InlineData("Product SKU,Quantity,Unit Code,Price,Currency\nA-1,1,item,10,USD\nA-2,1,item,5,USD")]
    [InlineData("Code,Name,Code,Price\nA-1,Bolt,A-1,10\nA-2,Nut,A-2,5")]
    [InlineData("Acme Ltd\nPrice list 2026,,Ref: 12\n\nCat. no.,Product,Price\nA-1,Bolt,10\nA-2,Nut,5")]
    [InlineData("A-1,Bolt,EA,10.00\nA-2,Nut,EA,5.00")]
    [InlineData("Tuote;Nimi;Hinta\nA-1;Pultti;$10\nA-2;Mutteri;$5")]
    public void The_sku_is_the_sellers_own_number(string file) =>
        Assert.Equal("10.00|5.00", Load(file).Charges("A-1,1|A-2,1"));

    [Theory]
    [InlineData("Cost,Selling price", "4,10")]
    [InlineData("Variant Price,Variant Compare At Price,Cost per item", "10,12,4")]
    [InlineData("MSRP,Price,MAP", "14,10,12")]
    [InlineData("Pris,Literpris", "10,13.33")]
    [InlineData("Price per kg,Price", "20,10")]
    [InlineData("price,pseudoprice,purchaseprice", "10,12,4")]
    [InlineData("List price,Your price", "12,10")]
    [InlineData("Price incl. VAT,Price excl. VAT", "11.90,10")]
    [InlineData("EK,VK,UVP", "4,10,14")]
    [InlineData("Purchase price,Sale price", "4,10")]
    [InlineData("MRP,Rate", "14,10")]
    [InlineData("Case price,Unit price", "120,10")]
    [InlineData("List price,Discount %,Net price", "12.50,20,10")]
    [InlineData("MRP,Discount,Price", "12.50,20,10")]
    [InlineData("List price,Discount,Dealer cost", "10,40,6")]
    [InlineData("Price,Discount,Final", "12.49,20%,10")]
    [InlineData("Price,Weight,Category,Discount group", "10,0.2,Bolts,B")]
    public void The_price_is_the_one_that_customers_pay(string headers, string cells) =>
        Assert.Equal("10.00", Load($"sku,{headers}\nA-1,{cells}").Charges("A-1,1"));

    [Theory]
    [InlineData("sku,Retail price,Trade price\nA-1,10,8", "priceColumn Retail price=10, priceColumn Trade price=8")]
    [InlineData("sku,List price,Net price\nA-1,10,8", "priceColumn List price=10, priceColumn Net price=8")]
    [InlineData("sku,Price 1,Price 2\nA-1,10,8", "priceColumn Price 1=10, priceColumn Price 2=8")]
    [InlineData("sku,Price,Sale price\nA-1,8,10", "priceColumn Price=8, priceColumn Sale price=10")]
    [InlineData("sku,Price EUR,Price GBP\nA-1,10,8", "priceColumn Price EUR=10, priceColumn Price GBP=8")]
    [InlineData("sku,Cost\nA-1,4", "priceColumn Cost=4")]
    [InlineData("Code,100,250,500\nA-1,20,35,50", "priceColumn 100=20, priceColumn 250=35, priceColumn 500=50")]
    [InlineData("A-1,4.00,10.00", "priceColumn B=4.00, priceColumn C=10.00")]
    [InlineData("Part number,Product code,Price\nA-1,B-1,10", "skuColumn Part number=A-1, skuColumn Product code=B-1")]
    public void Where_two_remain_possible_it_asks_with_sample_values(string file, string expected) =>
        Assert.Equal(
            expected,
            string.Join(
                ", ",
                Refusal(file)
                    .Choices!.Candidates!.Select(answer => $"{answer.Field} {answer.Value}={answer.Samples[0]}")
            )
        );

    [Theory]
    [InlineData("Surcharge", "2.50", "0")]
    [InlineData("Ecotax", "1", "")]
    [InlineData("Trade price", "8", "10")]
    [InlineData("Case qty", "12", "1")]
    [InlineData("Qty", "100", "1")]
    [InlineData("Promo", "0.5", "")]
    [InlineData("Notes", "Priced per 100", "New")]
    [InlineData("Price list", "Standard buying", "Standard selling")]
    [InlineData("Extra", "$2", "")]
    public void A_column_that_may_bear_on_the_price_gives_a_doubt_until_it_is_ignored(
        string header,
        string set,
        string unset
    ) =>
        Assert.Equal(
            ["10.00 unreadPriceColumn|10.00", "10.00|10.00"],
            new[] { null, Columns($"{{\"{header}\": null}}") }.Select(mapping =>
                Load($"sku,price,{header}\nA-1,10,{set}\nA-2,10,{unset}", mapping).Charges("A-1,1|A-2,1")
            )
        );

    [Theory]
    [InlineData("{\"surcharge\": \"X\"}", "3", "13.00")]
    [InlineData("{\"per\": \"X\"}", "100", "0.10")]
    [InlineData("{\"minQty\": \"c\"}", "4", "40.00")]
    [InlineData("{\"min_qty\": \"3\"}", "4", "40.00")]
    [InlineData("{\"1+\": \"X\"}", "9", "9.00")]
    [InlineData("{\"tax_rate\": \"X\"}", "20", "12.00")]
    [InlineData("{\"unit_price\": \"X\"}", "7", "7.00")]
    public void The_seller_can_name_any_field(string columns, string cell, string expected) =>
        Assert.Equal(expected, Load($"sku,price,X\nA-1,10,{cell}", Columns(columns)).Charges("A-1,1"));

    [Fact]
    public void A_field_or_column_that_does_not_exist_is_refused_by_name()
    {
        Assert.Contains(
            "no field \"colour\"",
            Refusal("sku,price\nA,1", Columns("""{"colour": "price"}""")).Message,
            StringComparison.Ordinal
        );
        Assert.Equal("columnNotFound", Refusal("sku,price\nA,1", new() { PriceColumn = "Trade" }).Code);
    }

    [Fact]
    public void Every_ignored_column_is_named() =>
        Assert.EndsWith(
            "\"Size 29\".",
            Assert.Single(
                Load(
                    $"sku,price,{string.Join(',', Enumerable.Range(0, 30).Select(number => $"Size {number}"))}\nA,1"
                ).Warnings
            ),
            StringComparison.Ordinal
        );

    [Fact]
    public void An_unusual_tax_class_matters_only_where_tax_is_charged()
    {
        var file = QuickQuote.Bytes("sku,price,Tax class\nA-1,10,\nA-2,10,\nA-3,10,reduced-rate");

        Assert.Equal("10.00|10.00", Load(file).Charges("A-1,1|A-3,1"));
        Assert.Equal(
            "10.00|10.00 unreadPriceColumn",
            PriceListReader.Read(file, new PriceListOptions { ChargesTax = true }).Charges("A-1,1|A-3,1")
        );
    }
}
