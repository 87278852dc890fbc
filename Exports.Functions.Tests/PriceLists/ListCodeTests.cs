using Exports.Quoting.Reading.PriceLists;
using static Exports.Functions.Tests.PriceLists.Sellers;

namespace Exports.Functions.Tests.PriceLists;

public sealed class ListCodeTests
{
    [Theory]
    [InlineData("price_cents", "1250", "12.50")]
    [InlineData("UnitPriceCents", "1250", "12.50")]
    [InlineData("Price (pence)", "1250", "12.50")]
    [InlineData("Preis in ct", "1250", "12.50")]
    [InlineData("Price ('000)", "12.5", "12500.00")]
    [InlineData("Prix k€", "12.5", "12500.00")]
    [InlineData("Price per thousand", "1250", "1.25")]
    [InlineData("Preis neu", "1250", "1250.00")]
    [InlineData("Price (p)", "1250", "1250.00 unreadPriceColumn")]
    [InlineData("Price x100", "12.50", "12.50 unreadPriceColumn")]
    [InlineData("Prix au cent", "12.50", "12.50 unreadPriceColumn")]
    [InlineData("Price per gizmo", "12.50", "12.50 unreadPriceColumn")]
    public void The_price_header_is_applied_or_doubted(string header, string price, string expected) =>
        Assert.Equal(expected, Load($"sku,{header}\nA-1,{price}").Charges("A-1,1"));

    [Fact]
    public void Naming_the_price_column_settles_its_header() =>
        Assert.Equal("1250.00", Load("sku,Price (p)\nA-1,1250", new() { PriceColumn = "B" }).Charges("A-1,1"));

    [Fact]
    public void Breaks_are_in_cents_where_the_price_is() =>
        Assert.Equal("90.00", Load("sku,Price in cents,10+\nA-1,1000,900").Charges("A-1,10"));

    [Theory]
    [InlineData("RRP_INCGST")]
    [InlineData("priceinclvat")]
    public void Tax_is_found_in_a_header_without_spaces(string header) =>
        Assert.Equal("11.00", Load($"sku,{header},GST\nA-1,11,10", new() { PriceColumn = header }).Charges("A-1,1"));

    [Theory]
    [InlineData("50/10/5", "42.75")]
    [InlineData("30+5", "66.50")]
    [InlineData("20% + 2.5%", "78.00")]
    [InlineData("10-20", "100.00 unreadPriceColumn")]
    public void Chained_discounts_are_taken_one_after_another(string discount, string expected) =>
        Assert.Equal(expected, Load($"sku,List price,Discount\nA-1,100,{discount}").Charges("A-1,1"));

    [Fact]
    public void A_chain_that_is_already_in_the_net_price_is_not_taken_again() =>
        Assert.Equal("45.00", Load("sku,List price,Discount,Net price\nA-1,100,50/10,45").Charges("A-1,1"));

    [Theory]
    [InlineData("btw", "1", "2")]
    [InlineData("BTW", "L", "H")]
    [InlineData("VAT code", "T1", "T0")]
    [InlineData("Steuerschlüssel", "9", "8")]
    [InlineData("VAT", "standard", "reduced")]
    [InlineData("PE", "2", "3")]
    [InlineData("TZ", "0.85", "1.20")]
    [InlineData("Faktor X", "100", "1000")]
    [InlineData("Info", "plus deposit", "price per dozen")]
    public void A_column_that_is_not_understood_is_a_doubt_until_it_is_ignored(
        string header,
        string first,
        string second
    )
    {
        var file = $"sku,name,price,{header}\nA-1,Bolt,10,{first}\nA-2,Nut,10,{second}";

        Assert.Equal("10.00 unreadPriceColumn", Load(file).Charges("A-1,1"));
        Assert.Equal("10.00 unreadPriceColumn", Load(file).Charges("A-2,1"));
        Assert.Equal("10.00", Load(file, Columns($"{{\"{header}\": null}}")).Charges("A-1,1"));
    }

    [Theory]
    [InlineData("Thickness", "1.50", "1.20")]
    [InlineData("Stückgewicht", "0.45", "0.02")]
    [InlineData("Wand (mm)", "1.25", "2.00")]
    [InlineData("Alcohol %", "12.5", "40")]
    [InlineData("Composition", "80% cotton", "Wool")]
    [InlineData("Notes", "Fits the Pro range", "While stocks last")]
    [InlineData("Warranty", "24", "12")]
    public void A_column_that_describes_the_product_is_harmless(string header, string first, string second) =>
        Assert.Equal(
            "10.00|10.00",
            Load($"sku,name,price,{header}\nA-1,Bolt,10,{first}\nA-2,Nut,10,{second}").Charges("A-1,1|A-2,1")
        );

    [Fact]
    public void A_description_that_adds_a_deposit_is_a_doubt() =>
        Assert.Equal(
            "10.00 unreadPriceColumn|10.00",
            Load("sku;name;price\nA-1;Wasser zzgl. Pfand;10\nA-2;Deposit box;10").Charges("A-1,1|A-2,1")
        );

    [Theory]
    [InlineData("MwSt", "1", "2", "MwSt: 1 = 19 %, 2 = 7 %", "119.00|107.00")]
    [InlineData("VAT code", "S", "Z", "VAT codes: S = 20%, Z = 0%", "120.00|100.00")]
    [InlineData("PE", "2", "1", "PE: 1 = je 10 Stück, 2 = je 100 Stück", "1.00|10.00")]
    public void A_legend_explains_a_column_of_codes(
        string header,
        string first,
        string second,
        string legend,
        string expected
    )
    {
        var table = $"sku\tname\tprice\t{header}\nA-1\tBolt\t100\t{first}\nA-2\tNut\t100\t{second}";

        Assert.Equal(expected, Load($"{table}\n{legend}").Charges("A-1,1|A-2,1"));
        Assert.Equal(expected, Load($"{legend}\n{table}").Charges("A-1,1|A-2,1"));
    }

    [Fact]
    public void A_code_that_the_legend_lacks_is_a_fault() =>
        Assert.Contains(
            "Row 3: tax_rate \"3\" is a code",
            Refusal("sku;name;price;VAT\nA-1;Bolt;10;1\nA-2;Nut;10;3\nVAT: 1 = 19 %, 2 = 7 %;;;").Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Small_rates_are_rates_once_the_seller_says_so() =>
        Assert.Equal("102.00", Load("sku,price,VAT\nA-1,100,2", Columns("""{"tax_rate": "VAT"}""")).Charges("A-1,1"));

    [Fact]
    public void A_day_number_counts_from_1904_where_the_workbook_does()
    {
        var file = Workbooks.Write("xlsx", workbook =>
        {
            workbook.Sheet("Prices", ["sku", "price", "valid_to"], ["A-1", 1, 44_623]);
            ((NPOI.XSSF.UserModel.XSSFWorkbook)workbook).GetCTWorkbook().workbookPr.date1904 = true;
        });

        Assert.Equal(new DateOnly(2026, 3, 4), Load(file).List.Find("A-1")!.Breaks[0].ValidTo);
    }

    public static TheoryData<string, string> TradeFiles =>
        new()
        {
            { "DATANORM", "V;050;A;20260101;EUR;Beispiel;;\nA;N;A-1;Rohr;;PCE;1;1;1250;R1;;" },
            { "DATANORM", "V 010126Beispiel".PadRight(123) + "04EUR\r\nA;N;A-1;00;Rohr;;1;0;Stck;1250;R1;;;" },
            { "DATANORM", "A;N;A-1;00;Rohr;;1;0;Stck;1250;R1;;;\nA;N;A-2;00;Muffe;;1;2;Stck;900;R1;;;" },
            { "BMEcat", "<?xml version=\"1.0\"?>\n<BMECAT version=\"2005\"><T_NEW_CATALOG/></BMECAT>" },
        };

    [Theory]
    [MemberData(nameof(TradeFiles))]
    public void A_trade_format_is_refused_by_name_whatever_columns_are_named(string format, string file)
    {
        var refusal = Refusal(file, new PriceListMapping { SkuColumn = "C", PriceColumn = "J" });

        Assert.Equal("unsupportedFormat", refusal.Code);
        Assert.Contains(format, refusal.Message, StringComparison.Ordinal);
    }
}
