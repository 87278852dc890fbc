using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Orders;
using Exports.Quoting.Revising;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Pricing;

/// <summary>What is taxed at which rate, where it names none itself.</summary>
public sealed class TaxRateTests
{
    private static readonly PriceList Mixed = List(
        "sku,description,unit_price,unit,tax_rate\nA,Wire,10,m,7\nB,Nut,10,,19\nC,Pin,10,,19\nZ,Book,10,,0"
    );

    [Fact]
    public void A_customers_list_inherits_what_it_leaves_out()
    {
        var quote = Of("sku,qty\nA,250 cm", new PriceBook(Mixed, List("sku,price\nA,8")));

        var line = Assert.Single(quote.Lines);
        Assert.Equal(7, line.TaxRate);
        Assert.Equal("Wire", line.Description);
        Assert.Equal("m", line.Unit);
        Assert.Equal(21.40m, quote.Total);
    }

    [Theory]
    [InlineData("sku,price,tax_rate\nA,8,0", "A", 0, 0)]
    [InlineData("sku,price,tax_rate\nA,8,5", "A", 0, 5)]
    [InlineData("sku,price\nA,8", "A", 20, 7)]
    [InlineData("sku,price\nZ,8", "Z", 0, 0)]
    [InlineData("sku,price\nOWN-1,8", "OWN-1", 0, 19)]
    [InlineData("sku,price\nOWN-1,8", "OWN-1", 20, 20)]
    public void Its_own_rate_comes_first_then_the_default_lists_then_the_setting(
        string own,
        string sku,
        int setting,
        int expected
    )
    {
        var desk = new DeskSession($"sku,qty\n{sku},1", new PriceBook(Mixed, List(own)))
        {
            Terms = new PricingTerms(Today, TaxRate: setting),
        };

        Assert.Equal(expected, desk.Quote.Lines[0].TaxRate);
    }

    [Fact]
    public void An_inherited_rate_is_taken_out_of_a_price_that_includes_tax()
    {
        var quote = Of("sku,qty\nB,1", new PriceBook(Mixed, List("sku,Price incl. VAT\nB,11.90")));

        Assert.Equal(10m, quote.Subtotal);
        Assert.Equal(11.90m, quote.Total);
    }

    [Theory]
    [InlineData("A,5\nB,1\nC,1", 7)]
    [InlineData("A,1\nB,1", 19)]
    [InlineData("Z,3\nB,1", 0)]
    [InlineData("YY-8,1", 19)]
    public void A_line_priced_by_hand_takes_the_rate_that_most_of_the_quote_has(string others, int expected)
    {
        var desk = new DeskSession($"sku,qty\nZZ-9,1\n{others}", new PriceBook(Mixed));

        var quote = desk.Revise(new LineChange { Rows = [2], UnitPrice = 1000 });

        Assert.Equal(expected, quote.Lines[0].TaxRate);
        Assert.Equal(quote.Lines.Sum(line => line.Total * line.TaxRate / 100), quote.Tax);
    }

    [Fact]
    public void A_listed_product_keeps_its_own_rate_at_any_price()
    {
        var desk = new DeskSession("sku,qty\nA,1\nB,100", new PriceBook(Mixed));

        Assert.Equal(7, desk.Revise(new LineChange { Rows = [2], UnitPrice = 1 }).Lines[0].TaxRate);
    }

    [Fact]
    public void A_keyed_in_quote_takes_the_lists_rate_and_currency()
    {
        var prices = new PriceBook(List("sku,unit_price,tax_rate,currency\nA,1,8,GBP\nB,2,8,GBP"));
        var desk = new DeskSession(Order.Unread(), prices) { Terms = WithCharge(new Charge("Freight", 50)) };
        Assert.Equal(4m, desk.Quote.Tax);

        var quote = desk.Revise(
            new LineChange
            {
                Sku = "FITTING",
                Quantity = 1,
                UnitPrice = 100,
            }
        );

        Assert.Equal("GBP", quote.Currency);
        Assert.Equal(8, quote.Lines[0].TaxRate);
        Assert.Equal(8, quote.Charges![0].TaxRate);
        Assert.Equal(162m, quote.Total);
    }

    [Theory]
    [InlineData("B,20", "-50", "19:-50.00", "28.50")]
    [InlineData("A,10\nB,30", "-40", "7:-10.00 19:-30.00", "57.60")]
    [InlineData("Z,1\nA,1\nB,1", "10", "0:3.34 7:3.33 19:3.33", "3.46")]
    [InlineData("A,1\nB,2", "-0.01", "19:-0.01", "4.50")]
    public void A_charge_with_no_rate_is_spread_over_the_lines_rates(
        string order,
        string amount,
        string shares,
        string tax
    )
    {
        var charge = new Charge("Extra", Json.Read<decimal>(amount));

        var quote = new DeskSession($"sku,qty\n{order}", new PriceBook(Mixed)) { Terms = WithCharge(charge) }.Quote;

        Assert.Equal(
            shares,
            string.Join(
                ' ',
                quote.Charges![0].ByRate().Select(share => $"{share.Rate.Spelled()}:{share.Amount.Spelled()}")
            )
        );
        Assert.Equal(tax, quote.Tax.Spelled());
    }

    [Fact]
    public void A_charges_shares_always_add_up_and_each_is_within_a_cent()
    {
        var random = new Random(1);
        for (var round = 0; round < 200; round++)
        {
            var order = $"sku,qty\nA,{random.Next(1, 999)}\nB,{random.Next(1, 999)}\nZ,{random.Next(1, 999)}";
            var amount = random.Next(-100_000, 100_000) / 100m;

            var quote = new DeskSession(order, new PriceBook(Mixed))
            {
                Terms = WithCharge(new Charge("Extra", amount)),
            }.Quote;

            var shares = quote.Charges![0].ByRate();
            var goods = quote.Lines.Sum(line => line.Total);
            Assert.Equal(amount, shares.Sum(share => share.Amount));
            foreach (var share in shares)
            {
                var exact = amount * quote.Lines.Single(line => line.TaxRate == share.Rate).Total / goods;
                Assert.InRange(share.Amount - exact, -0.01m, 0.01m);
            }
        }
    }

    [Fact]
    public void A_charge_that_was_spread_is_spread_again_when_the_lines_change()
    {
        var desk = new DeskSession("sku,qty\nB,1", new PriceBook(Mixed))
        {
            Terms = WithCharge(new Charge("Freight", 10)),
        };
        desk.Terms = WithCharge(Json.Read<Quote>(Json.Write(desk.Quote)).Charges![0]);

        var quote = desk.Revise(new LineChange { Rows = [2], Sku = "A" });

        Assert.Equal(7, quote.Charges![0].TaxRate);
    }

    [Fact]
    public void An_exempt_customer_pays_no_tax_on_any_of_them()
    {
        var desk = new DeskSession("sku,qty\nZZ-9,1\nB,1", new PriceBook(Mixed))
        {
            Terms = WithCharge(new Charge("Freight", 10)) with { IsTaxExempt = true },
        };

        var quote = desk.Revise(new LineChange { Rows = [2], UnitPrice = 5 });

        Assert.Empty(quote.Taxes);
        Assert.Equal(25m, quote.Total);
    }

    private static PricingTerms WithCharge(Charge charge) => new(Today) { Charges = [charge] };
}
