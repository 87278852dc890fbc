using Exports.Quoting;
using Exports.Quoting.Orders;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Orders;
using Exports.Quoting.Revising;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Pricing;

public sealed class RevisingTests
{
    private static readonly PriceBook Prices = new(List(DeskApp.Prices));
    private static readonly PricingTerms Terms = new(Today);

    [Fact]
    public void Changes_carry_over_and_every_row_stays_accounted_for()
    {
        var quote = Revised(
            "Part,Qty,Note\nAB-100,10,\nXJ-55,4,\nCD-200,3+2,\nEF-300,1,DNP\nCD-200,some,",
            [
                new() { Rows = [3], Sku = "EF-300" },
                new() { Rows = [2], Discount = 10 },
                new()
                {
                    Sku = "FIT",
                    Quantity = 1,
                    UnitPrice = 25,
                },
            ],
            [
                new() { Rows = [2], Quantity = 100 },
                new() { Rows = [6], Remove = true },
                new()
                {
                    Rows = [5],
                    Sku = "EF-300",
                    Quantity = 2,
                },
                new() { Rows = [4] },
            ]
        );

        Assert.Equal("AB-100×100@2 | EF-300×6@3,5 | CD-200×5@4 | FIT×1@ | removed@6", quote.Account());
        Assert.Equal("0.72", quote.Lines[0].UnitPrice.Spelled());
        Assert.Equal("0.80", quote.Lines[0].ListPrice?.Spelled());
        Assert.Equal("XJ-55", quote.Lines[1].AsWritten);
        Assert.True(quote.Sure);
        Assert.Equal(125m, quote.Subtotal);
        Assert.Equal(12.50m, quote.Tax);
        Assert.Empty(quote.Warnings);
    }

    [Fact]
    public void A_typed_quantity_is_not_multiplied_again_and_one_row_of_a_line_can_go()
    {
        var quote = Revised(
            "sku,qty\nAB-100,1\nCD-200,1\nAB-100,2\nCD-200,2",
            Terms with
            {
                Multiplier = 3,
            },
            [new LineChange { Line = 1, Quantity = 10 }, new() { Rows = [5], Remove = true }]
        );

        Assert.Equal("AB-100×10@2,4 | CD-200×3@3 | removed@5", quote.Account());
    }

    [Fact]
    public void A_price_leaves_a_doubt_about_the_quantity_standing() =>
        Assert.Equal(
            "workedOut@2",
            Revised("sku,qty\nAB-100,3+2", [new LineChange { Rows = [2], UnitPrice = 9 }]).Doubted()
        );

    [Fact]
    public void Free_samples_do_not_reprice_the_rest_and_can_be_changed_by_their_place()
    {
        var quote = Revised(
            "sku,qty\nAB-100,10",
            [
                new()
                {
                    Sku = "AB-100",
                    Quantity = 2,
                    UnitPrice = 0,
                },
            ],
            [new() { Line = 2, Quantity = 3 }]
        );

        Assert.Equal("AB-100×10 AB-100×3", quote.Asked());
        Assert.Equal(10m, quote.Subtotal);
    }

    [Theory]
    [InlineData(9, "AB-100", null, "no row 9")]
    [InlineData(1, null, 5, "several items")]
    [InlineData(0, "AB-100", null, "needs a sku and a quantity")]
    public void A_change_that_cannot_be_applied_is_refused(int row, string? sku, int? quantity, string cause)
    {
        LineChange change = new()
        {
            Rows = row == 0 ? null : [row],
            Sku = sku,
            Quantity = quantity,
        };

        var refusal = Assert.Throws<InputException>(() => Revised("2 x AB-100 and 3 x CD-200", [change]));

        Assert.Contains(cause, refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Charges_are_in_the_subtotal_and_taxed_once_with_the_lines()
    {
        var order = OrderReader.Read(Bytes("sku,qty\nAB-100,1"), Prices);
        var terms = Terms with { Charges = [new("Freight", 0.045m, 10), new("Rebate", -0.5m, 0)] };

        var taxed = Pricer.Price(order, Prices, terms);
        var exempt = Pricer.Price(order, Prices, terms with { IsTaxExempt = true });

        Assert.Equal(0.55m, taxed.Subtotal);
        Assert.Equal(0.11m, taxed.Tax);
        Assert.Equal(0.66m, taxed.Total);
        Assert.Equal(0.55m, exempt.Total);
        Assert.Empty(exempt.Taxes);
    }

    [Fact]
    public void A_discount_comes_before_rounding_and_never_off_the_customers_own_prices()
    {
        var prices = new PriceBook(List("sku,unit_price\nA,0.013\nB,5"), List("sku,unit_price\nB,4"));

        var quote = Pricer.Price(
            OrderReader.Read(Bytes("sku,qty\nA,1000\nB,1"), prices),
            prices,
            Terms with
            {
                Discount = 12.5m,
            }
        );

        Assert.Equal(
            [(0.011375m, 11.38m, 12.5m), (4, 4, null)],
            quote.Lines.Select(line => (line.UnitPrice, line.Total, line.Discount))
        );
    }

    [Theory]
    [InlineData("Part,Qty\nxj-55,4")]
    [InlineData("Hello,\nplease send 4 x XJ-55.\nThanks")]
    [InlineData("Part,Description,Qty\n,The usual nuts,4")]
    public void A_customers_own_number_is_read_as_the_SKU_with_no_doubt(string file)
    {
        var hints = new ReadHints
        {
            PartNumbers = new Dictionary<string, string> { ["XJ-55"] = "EF-300", ["THE USUAL NUTS"] = "EF-300" },
        };

        var quote = Of(file, Prices, hints);

        Assert.Equal("EF-300×4", quote.Asked());
        Assert.True(quote.Sure);
        Assert.NotNull(quote.Lines[0].AsWritten);
    }

    [Theory]
    [InlineData("Part,Description,Qty\nXJ-55,M6 lock nuts,4\nAB-100,Bolt,1")]
    [InlineData("Part,Description,Qty\n,\"Nut, lock, M6, DIN 985\",4\nAB-100,Bolt,1")]
    [InlineData("4 x M6 lock nut\n1 x AB-100")]
    public void A_description_finds_candidates_that_stay_suggestions(string file)
    {
        var quote = Of(file, new PriceBook(List($"{DeskApp.Prices}\nEF-900,Lock nut M60,1,9.00,10")));

        Assert.Equal("AB-100×1", quote.Asked());
        Assert.Equal("EF-300", Assert.Single(quote.Unpriced).Suggestions[0]);
        Assert.Equal(4, quote.Unpriced[0].Quantity);
    }

    [Theory]
    [InlineData("ef-300", "EF-300")]
    [InlineData("m6 wash", "CD-200")]
    [InlineData("AB-1", "AB-100")]
    [InlineData("AB-1OO", "AB-100")]
    [InlineData("gasket", "")]
    public void The_catalogue_is_searched_by_SKU_and_by_the_beginnings_of_words(string text, string found) =>
        Assert.Equal(found, string.Join(' ', Prices.Search(text, 5)));

    [Fact]
    public void A_customers_correction_does_not_settle_a_doubt_about_the_price()
    {
        var prices = new PriceBook(
            List(
                $"sku,unit_price\nFREE-1,0{string.Concat(Enumerable.Range(1, 20).Select(number => $"\nP-{number},1"))}"
            )
        );

        Assert.Equal(
            DoubtCode.ZeroPrice,
            Assert.Single(Of("sku,qty\nFREE-1,1", prices, new ReadHints { Corrections = [new(2, 5)] }).Doubts).Code
        );
    }

    private static Quote Revised(string file, params LineChange[][] revisions) => Revised(file, Terms, revisions);

    private static Quote Revised(string file, PricingTerms terms, params LineChange[][] revisions)
    {
        var order = OrderReader.Read(Bytes(file), Prices);
        foreach (var changes in revisions)
        {
            order = new OrderDraft(order, Pricer.Price(order, Prices, terms), changes).ToOrder([]);
        }

        return Pricer.Price(order, Prices, terms);
    }
}
