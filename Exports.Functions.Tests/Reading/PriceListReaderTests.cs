using Exports.Quoting;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.PriceLists;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Reading;

public sealed class PriceListReaderTests
{
    [Theory]
    [InlineData("sku,unit_price\nA,1.005", "1.005 USD")]
    [InlineData("Prices 2026\n\nPart Number,Price\nA,\"$1,200.50\"", "1200.50 USD")]
    [InlineData("Artikelnummer;Preis\nA;1.200,50 €", "1200.50 EUR")]
    [InlineData("sku;unit_price\nA;1.200\nB;0,5", "1200 USD")]
    [InlineData("sku;Price (CHF)\nA;12.-", "12 CHF")]
    [InlineData("sku,unit_price,currency\nA,¥12.5,jpy", "12.5 JPY")]
    [InlineData("sku,unit_price\nA,3.7E-03", "0.0037 USD")]
    [InlineData("[{\"sku\":\"A\",\"unitPrice\":0.1,\"aliases\":[\"B\",\"C\"]}]", "0.1 USD")]
    public void Reads_prices_as_sellers_write_them(string file, string expected)
    {
        var list = List(file);

        Assert.Equal(expected, $"{list.Find("a")!.Breaks[0].UnitPrice.Spelled()} {list.Currency}");
    }

    [Theory]
    [InlineData("2026-03-04")]
    [InlineData("2026-03-04T00:00:00Z")]
    [InlineData("2026/3/4")]
    [InlineData("20260304")]
    [InlineData("04.03.2026")]
    [InlineData("4 Mar 2026")]
    [InlineData("04-Mar-26")]
    [InlineData("March 4, 2026")]
    [InlineData("4. März 2026")]
    [InlineData("2026年3月4日")]
    [InlineData("04/03/2026\nB\t1\t25/03/2026")]
    [InlineData("3/4/2026\nB\t1\t3/25/2026")]
    public void Reads_the_usual_date_spellings(string date) =>
        Assert.Equal(
            new DateOnly(2026, 3, 4),
            List($"sku\tunit_price\tvalid_to\nA\t1\t{date}").Find("A")!.Breaks[0].ValidTo
        );

    [Fact]
    public void A_workbooks_formats_give_dates_percentages_and_currency()
    {
        var list = PriceListReader
            .Read(Workbooks.Write("xlsx", workbook =>
                {
                    var sheet = workbook.Sheet(
                        "Prices",
                        ["sku", "unit_price", "tax_rate", "valid_from"],
                        ["A", 0.1 + 0.2, 0.075, new DateTime(2026, 3, 4)]
                    );
                    sheet.Format(1, 1, "#,##0.00 [$€-407]");
                    sheet.Format(1, 2, "0.0%");
                    sheet.Format(1, 3, "m/d/yy");
                }))
            .List;

        Assert.Equal("EUR", list.Currency);
        Assert.Equal(new PriceBreak(0, 0.3m, null, 7.5m, new DateOnly(2026, 3, 4)), list.Find("A")!.Breaks[0]);
    }

    [Theory]
    [InlineData("valid_to", "A,1,03/04/2026", "Row 2: valid_to \"03/04/2026\" is ambiguous")]
    [InlineData("valid_to", "A,1,2026-02-30", "Row 2: valid_to \"2026-02-30\" is not a date")]
    [InlineData("valid_from,valid_to", "A,1,2026-02-02,2026-02-01", "is before valid_from")]
    [InlineData(
        "x",
        "A,1,\nB,#REF!,\nC,ten,",
        "Row 3: unit_price \"#REF!\" is not a number.\nRow 4: unit_price \"ten\" is not a number."
    )]
    [InlineData("x", ",1,", "Row 2: sku is empty")]
    [InlineData("x", "A,-1,", "is negative")]
    [InlineData("x", "A,\"1,005\",", "could have a decimal mark or a thousands separator")]
    [InlineData("x", "A,1,,50", "more cells than the header")]
    [InlineData("x", "7.44771E+11,1,", "has lost its last digits")]
    [InlineData("x", "A,1,\na,2,", "Row 3: row 2 prices \"a\" differently")]
    [InlineData("x", "A,5 kr,", "could mean SEK or NOK")]
    [InlineData("currency", "A,1,EUR\nB,1,USD", "Row 3: \"USD\" is a second currency")]
    [InlineData("currency", "A,1,XYZ", "is not an ISO 4217 code")]
    [InlineData("multiple", "A,1,0", "must be above zero")]
    [InlineData("tax_rate", "A,1,119", "above 100 percent")]
    [InlineData("aliases", "A,1,Z\nB,1,z", "Row 3: the alias \"z\" already belongs to \"A\"")]
    [InlineData("aliases", "A,1,B\nB,1,", "Row 2: the alias \"B\" is a SKU of its own in row 3")]
    [InlineData("min_qty,unit", "A,1,1,m\nA,1,5,kg", "in another unit")]
    public void A_bad_row_rejects_the_list_by_row_number(string moreColumns, string rows, string expected) =>
        Assert.Contains(
            expected,
            Assert.Throws<InputException>(() => List($"sku,unit_price,{moreColumns}\n{rows}")).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_list_without_its_columns_says_which_it_needs() =>
        Assert.Contains(
            "sku and unit_price",
            Assert.Throws<InputException>(() => List("name,colour\nA,red")).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Stock_is_not_taken_for_a_minimum() =>
        Assert.Equal(0, List("sku,price,quantity\nA,1,500").Find("A")!.Breaks[0].MinQuantity);

    [Fact]
    public void Ignored_columns_are_named() =>
        Assert.Equal(
            ["These columns were ignored: \"mltiple\"."],
            PriceListReader.Read(Bytes("sku,unit_price,mltiple\nA,1,5")).Warnings
        );
}
