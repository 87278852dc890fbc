using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.PriceLists;
using static Exports.Functions.Tests.PriceLists.Sellers;

namespace Exports.Functions.Tests.PriceLists;

public sealed class ListPriceTests
{
    [Theory]
    [InlineData("sku,min_qty,price\nA-1,1,10\nA-1,10,9\nA-1,100,8")]
    [InlineData("sku,Quantity,price\nA-1,1,10\nA-1,10,9\nA-1,100,8")]
    [InlineData("sku,Name,Qty from,price\nA-1,Bolt,1,10\n,,10,9\n,,100,8")]
    [InlineData("sku,From Qty,To Qty,price\nA-1,1,9,10\nA-1,10,99,9\nA-1,100,,8")]
    [InlineData("sku,Up to qty,price\nA-1,9,10\nA-1,99,9\nA-1,,8")]
    [InlineData("sku,Price break,price\nA-1,1-9,10\nA-1,10-99,9\nA-1,100+,8")]
    [InlineData("ordernumber;from;to;price\nA-1;1;9;10\nA-1;10;99;9\nA-1;100;beliebig;8")]
    [InlineData("sku,Price,10+,100+\nA-1,10,9,8")]
    [InlineData("sku,Price,10+,50+,100+\nA-1,10,9,,8")]
    [InlineData("sku,1-9,10-99,100 and up\nA-1,10,9,8")]
    [InlineData("sku,<10,>=10,>99\nA-1,10,9,8")]
    [InlineData("Part number,1,10,100\nA-1,10,9,8")]
    [InlineData("sku,price_1,price_10,price_100\nA-1,10,9,8")]
    [InlineData("Artikelnummer;Preis;ab 10 Stück;ab 100 Stück\nA-1;10,00;9,00;8,00")]
    [InlineData("sku,List price,1+,10+,100+\nA-1,14,10,9,8")]
    [InlineData("sku,Price,10+,100+\nA-1,10,10%,20%")]
    [InlineData("sku,Price,,\n,1+,10+,100+\nA-1,10,9,8")]
    [InlineData("sku,Price,Qty 1,Price 1,Qty 2,Price 2\nA-1,10,10,9,100,8")]
    [InlineData("sku,Break 1,Break 1 Price,Break 2,Break 2 Price,Break 3,Break 3 Price\nA-1,1,10,10,9,100,8")]
    [InlineData("sku,Qty,Price,Qty,Price,Qty,Price\nA-1,1,10,10,9,100,8")]
    [InlineData("sku;price\nA-1;1-9:10,10-99:9,100-:8")]
    [InlineData("sku\tprice\nA-1\t1+: $10,00; 10+: $9,00; 100+: $8,00")]
    [InlineData("sku,price,Price breaks\nA-1,10,10:9|100:8")]
    [InlineData(
        "sku\tprice\nA-1\t[{\"qFrom\":1,\"qTo\":9,\"price\":10},{\"qFrom\":10,\"qTo\":99,\"price\":9},{\"qFrom\":100,\"qTo\":null,\"price\":8}]"
    )]
    [InlineData("sku,1+,50+,500+\nB-1,3,2,1\nNuts,1+,10+,100+\nA-1,10,9,8")]
    public void Breaks_are_read_in_every_shape(string file) =>
        Assert.Equal("90.00|90.00|891.00|800.00", Load(file).Charges("A-1,9|A-1,10|A-1,99|A-1,100"));

    [Theory]
    [InlineData("sku,price,per\nA-1,4.50,100")]
    [InlineData("sku,price,per\nA-1,45,1000")]
    [InlineData("sku,price,UOM\nA-1,4.50,per 100")]
    [InlineData("sku,price,UOM\nA-1,4.50,C")]
    [InlineData("sku,price,UOM\nB-1,1,C\nA-1,45,M")]
    [InlineData("sku,price,unit\nA-1,45,thousand")]
    [InlineData("sku,Price per 100\nA-1,4.50")]
    [InlineData("sku,Price/1000 pcs excl. VAT\nA-1,45")]
    [InlineData("sku,price\nA-1,$4.50/100")]
    [InlineData("Artikelnummer;Preis;PE;ME\nA-1;4,50;100;m")]
    [InlineData("sku,price,unit,Price unit\nA-1,45,g,kg")]
    [InlineData("All prices are per 100 pieces\nsku,price\nA-1,4.50")]
    [InlineData("sku,price,per\nA-1,0.54,12")]
    public void A_price_for_several_is_divided(string file) => Assert.Equal("9.00", Load(file).Charges("A-1,200"));

    [Theory]
    [InlineData("sku,price,per\nA-1,1.03,12", "A-1,6", "0.52")]
    [InlineData("sku,unit_price,pack_size\nA-1,5,10", "A-1,40 pcs|A-1,2|A-1,40", "20.00|10.00|200.00 packsOrPieces")]
    [InlineData("sku,price,unit,Case qty\nA-1,5,case,10", "A-1,40 pcs", "20.00")]
    [InlineData("sku,price,unit,pack_size\nA-1,0.50,ea,10", "A-1,35", "20.00")]
    [InlineData("sku,Price each,Case qty\nA-1,0.50,10", "A-1,35", "17.50")]
    [InlineData("sku,Price incl. VAT,VAT\nA-1,9.99,19", "A-1,1|A-1,7|A-1,1000", "9.99|69.93|9990.00")]
    [InlineData("sku,Price incl. 20% VAT\nA-1,12", "A-1,1", "12.00")]
    [InlineData("sku,price,vat\nA-1,12,20\nAll prices include VAT.", "A-1,1", "12.00")]
    [InlineData("Prices do not include VAT\nsku,price,vat\nA-1,10,20", "A-1,1", "12.00")]
    [InlineData("sku,price,vat\nA-1,100,0.19\nA-2,100,0.07", "A-1,1|A-2,1", "119.00|107.00")]
    [InlineData("sku,price,vat\nA-1,100,0.19\nA-2,100,7", "A-1,1|A-2,1", "100.19 unreadPriceColumn|107.00")]
    [InlineData("sku,price,Customer Taxes\nA-1,100,Tax 15.00%", "A-1,1", "115.00")]
    [InlineData("sku,price,VAT,Price incl. VAT\nA-1,10,2,12", "A-1,1", "10.00 unreadPriceColumn")]
    [InlineData("sku,list price,discount %\nA-1,100,25\nA-2,100,", "A-1,1|A-2,1", "75.00|100.00")]
    [InlineData("sku,price,Discount rate\nA-1,100,0.25", "A-1,1", "75.00")]
    [InlineData("sku,price,Discount amount\nA-1,100,5", "A-1,1", "95.00")]
    [InlineData("Artikelnummer;Bruttopreis;Rabatt;MwSt\nA-1;100;25;20", "A-1,1", "90.00")]
    [InlineData("sku,Net price,Discount\nA-1,100,25", "A-1,1", "100.00 unreadPriceColumn")]
    [InlineData("sku,Regular price,Sale price\nA-1,65,55\nA-2,65,\nA-3,65,0", "A-1,1|A-2,1|A-3,1", "55.00|65.00|65.00")]
    [InlineData(
        "sku,price,special_price,special_price_to_date\nA-1,9,5,1/2/17\nA-2,9,5,2026-06-15",
        "A-1,1|A-2,1",
        "9.00|5.00"
    )]
    [InlineData(
        "sku,price,Discount percent,Discount from,Discount to\nA-1,10,50,2013-06-01,2018-12-31\nA-2,10,50,2026-01-01,",
        "A-1,1|A-2,1",
        "10.00|5.00"
    )]
    [InlineData("sku,Price,10+,100+,Sale price\nA-1,10,9,7,8", "A-1,1|A-1,10|A-1,100", "8.00|80.00|700.00")]
    [InlineData(
        "sku,price,Effective From,Effective Thru\nA-1,10,2019-01-01,2019-12-31\nA-2,3,,9999-12-31",
        "A-1,1|A-2,1",
        "noPrice|3.00"
    )]
    [InlineData(
        "sku,price,SellEndDate\nA-1,10,2012-05-29 00:00:00.000\nA-2,3,NULL\nA-3,3,0000-00-00",
        "A-1,1|A-2,1|A-3,1",
        "noPrice|3.00|3.00"
    )]
    [InlineData("sku,min_qty,max_qty,price\nA-1,1,99,10", "A-1,99|A-1,100", "990.00|noPrice")]
    [InlineData("sku,Price,100+\nA-1,10,POA", "A-1,99|A-1,100", "990.00|noPrice")]
    [InlineData("sku,price\nA-1,\"$1,200\"", "A-1,1", "1200.00")]
    [InlineData("sku,price\nA-1,\"1,200\"\nA-2,850", "A-1,1", "1200.00")]
    [InlineData("sku,price\nA-1,Rs. 450/-", "A-1,1", "450.00")]
    [InlineData("sku,price\nA-1,Rp 15.000", "A-1,1", "15000.00")]
    public void Prices_are_what_the_seller_meant(string file, string orders, string expected) =>
        Assert.Equal(expected, Load(file).Charges(orders));

    [Fact]
    public void A_zero_is_free_or_no_price_with_a_doubt_until_the_seller_says_which()
    {
        var few =
            $"sku,price\nA-1,0\nA-2,free\n{string.Join('\n', Enumerable.Range(1, 9).Select(number => $"B-{number},1"))}";
        const string Many = "sku,price\nA-1,0.00\nB-1,1";

        Assert.Equal("0.00 zeroPrice|0.00", Load(few).Charges("A-1,1|A-2,1"));
        Assert.Equal("noPrice zeroPrice", Load(Many).Charges("A-1,1"));
        Assert.Equal("0.00", Load(Many, new() { ZeroMeans = ZeroMeaning.Free }).Charges("A-1,1"));
        Assert.Equal("noPrice", Load(few, new() { ZeroMeans = ZeroMeaning.NoPrice }).Charges("A-1,1"));
    }

    [Fact]
    public void A_customer_cannot_confirm_away_a_doubt_about_the_list()
    {
        var prices = new PriceBook(Load("sku,price,surcharge\nA-1,10,2").List);

        var quote = QuickQuote.Of("sku,qty\nA-1,1", prices, new() { Confirmed = ["unreadPriceColumn"] });

        Assert.Null(Assert.Single(quote.Doubts).Id);
    }

    [Fact]
    public void A_customers_price_that_is_on_request_does_not_give_way_to_the_default()
    {
        var prices = new PriceBook(Load("sku,price\nA-1,10\nA-2,10").List, Load("sku,price\nA-1,POA\nA-2,8").List);

        Assert.Equal("A-2×1@3 | noPrice@2", QuickQuote.Of("sku,qty\nA-1,1\nA-2,1", prices).Account());
    }

    [Fact]
    public void Stock_and_lead_time_reach_the_line()
    {
        var line = QuickQuote.Priced("sku,price,Stock,Lead time\nA-1,10,250,2-3 weeks", "A-1,1").Lines[0];

        Assert.Equal(250, line.Stock);
        Assert.Equal(21, line.LeadTimeDays);
    }

    [Fact]
    public void Any_list_with_tax_in_its_prices_comes_to_those_prices_to_the_cent()
    {
        var random = new Random(13);
        for (var round = 0; round < 100; round++)
        {
            var rows = Enumerable
                .Range(0, 8)
                .Select(place =>
                    (
                        Sku: $"A-{place}",
                        Price: random.Next(1, 99_999) / 100m,
                        Rate: random.GetItems([0, 7, 19], 1)[0],
                        Count: random.Next(10, 500)
                    )
                )
                .ToList();
            var list = string.Join('\n', rows.Select(row => $"{row.Sku},{row.Price.Spelled()},{row.Rate}"));

            var quote = QuickQuote.Priced(
                $"sku,Price incl. VAT,VAT %\n{list}",
                string.Join('\n', rows.Select(row => $"{row.Sku},{row.Count}"))
            );

            Assert.Equal(rows.Sum(row => row.Price * row.Count), quote.Total);
            Assert.All(quote.Taxes, tax => Assert.InRange(tax.Amount - (tax.Base * tax.Rate / 100), -0.05m, 0.05m));
        }
    }
}
