using Exports.Quoting;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Orders;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Pricing;

public sealed class PricingTests
{
    private const string Breaks = "sku,min_qty,unit_price\nA,1,25.00\nA,20,20.00";

    [Fact]
    public void Rows_for_one_SKU_are_pooled_before_the_break_is_chosen()
    {
        var quote = Priced(Breaks, "A,10\n a ,10");

        Assert.Equal("A×20@2,3", quote.Account());
        Assert.Equal("400.00", quote.Total.Spelled());
    }

    [Theory]
    [InlineData(19, "475.00", "Buying 20 costs less: 400.00 USD.")]
    [InlineData(16, "400.00", null)]
    [InlineData(20, "400.00", null)]
    public void Points_out_when_the_next_break_costs_less(int quantity, string total, string? note)
    {
        var line = Priced(Breaks, $"A,{quantity}").Lines[0];

        Assert.Equal(total, line.Total.Spelled());
        Assert.Equal(note, line.Note);
    }

    [Theory]
    [InlineData("A,10,1.00,", "3", 1, "3 10 10.00")]
    [InlineData("A,,1.00,25", "7", 8, "56 75 75.00")]
    [InlineData("A,10,1.00,4", "3", 1, "3 12 12.00")]
    [InlineData("A,,2.00,", "0.25", 1, "0.25 0.25 0.50")]
    [InlineData("A,,2.00,0.5", "1.2", 1, "1.2 1.5 3.00")]
    [InlineData("A,1,2.00,25\nA,100,1.00,", "80", 1, "80 100 100.00")]
    [InlineData("A,1,2.00,\nA,3000,1.00,3000", "10", 1, "10 10 20.00")]
    [InlineData("A,1,2.00,\nA,3000,1.00,3000", "3001", 1, "3001 6000 6000.00")]
    public void Raises_to_the_lowest_break_and_then_the_next_multiple(
        string rows,
        string asked,
        int multiplier,
        string expected
    )
    {
        var line = Priced($"sku,min_qty,unit_price,multiple\n{rows}", $"A,{asked}", multiplier).Lines[0];

        Assert.Equal(expected, $"{line.RequestedQuantity.Spelled()} {line.Quantity.Spelled()} {line.Total.Spelled()}");
    }

    [Theory]
    [InlineData("0.0037", "USD", 20000, "0.0037 74.00")]
    [InlineData("1.005", "USD", 1, "1.005 1.01")]
    [InlineData("2.5", "USD", 1, "2.50 2.50")]
    [InlineData("12.5", "JPY", 3, "12.5 38")]
    [InlineData("1.0005", "KWD", 1, "1.0005 1.001")]
    public void Keeps_the_unit_price_and_rounds_the_total_half_away_from_zero(
        string price,
        string currency,
        int quantity,
        string expected
    )
    {
        var line = Priced($"sku,unit_price,currency\nA,{price},{currency}", $"A,{quantity}").Lines[0];

        Assert.Equal(expected, $"{line.UnitPrice.Spelled()} {line.Total.Spelled()}");
    }

    [Fact]
    public void Tax_is_rounded_once_for_each_rate()
    {
        Assert.Equal("0.05", Priced("sku,unit_price,tax_rate\nA,0.10,25\nB,0.10,25.0", "A,1\nB,1").Tax.Spelled());
        Assert.Equal(
            [new(7, 10, 0.70m), new(19, 0.50m, 0.10m)],
            Priced("sku,unit_price,tax_rate\nA,0.50,19\nB,10,7\nC,3,0", "A,1\nB,1\nC,1").Taxes
        );
    }

    [Fact]
    public void A_tax_rate_written_once_holds_for_every_break_and_settings_fill_the_rest()
    {
        var prices = new PriceBook(List("sku,min_qty,unit_price,tax_rate\nA,1,2,10\nA,5,1,\nB,1,1,"));

        var quote = Pricer.Price(
            OrderReader.Read(Bytes("sku,qty\nA,5\nB,1"), prices),
            prices,
            new PricingTerms(Today, TaxRate: 20)
        );

        Assert.Equal([10, 20], quote.Lines.Select(line => line.TaxRate));
    }

    [Theory]
    [InlineData("A,9,,2026-06-14\nA,5,,", "5.00")]
    [InlineData("A,9,,2026-06-15\nA,5,2026-06-16,", "9.00")]
    [InlineData("A,9,2026-01-01,\nA,5,2026-06-15,", "5.00")]
    [InlineData("A,5,2026-06-01,\nA,9,,", "5.00")]
    [InlineData("A,9,,\nA,5,,2026-06-30", "5.00")]
    public void Takes_the_price_that_is_valid_on_the_day(string rows, string expected) =>
        Assert.Equal(expected, Priced($"sku,unit_price,valid_from,valid_to\n{rows}", "A,1").Total.Spelled());

    [Fact]
    public void A_SKU_whose_prices_have_ended_is_unpriced() =>
        Assert.Equal("noPrice@2", Priced("sku,unit_price,valid_to\nA,9,2026-06-14", "A,1").Account());

    [Fact]
    public void One_unknown_row_in_seventy_leaves_the_rest_priced_and_the_total_partial()
    {
        string[] skus = [.. Enumerable.Range(100, 69).Select(number => $"P-{number}")];

        var quote = Of("sku,qty\n" + string.Concat(skus.Append("ZZZ-9").Select(sku => $"{sku},1\n")), Stocking(skus));

        Assert.Equal(69, quote.Lines.Count);
        Assert.Equal(69m, quote.Total);
        Assert.False(quote.Complete);
        Assert.Equal([71], Assert.Single(quote.Unpriced).Rows);
    }

    [Fact]
    public void A_customers_list_replaces_the_default_for_the_SKUs_that_it_holds()
    {
        var prices = new PriceBook(
            List("sku,description,min_qty,unit_price,aliases\nA,Bolt,1,10,OLD-A\nA,,5,1,\nB,Nut,1,3,\nC,Pin,1,4,"),
            List("sku,unit_price,valid_to\nA,8,\nC,1,2026-01-01")
        );

        var quote = Of("sku,qty\nOLD-A,4\nA,1\nB,1\nC,1", prices);

        Assert.Equal(
            ["Bolt 40.00", "Nut 3.00", "Pin 4.00"],
            quote.Lines.Select(line => $"{line.Description} {line.Total.Spelled()}")
        );
    }

    [Fact]
    public void Currencies_are_never_mixed()
    {
        var prices = new PriceBook(List("sku,unit_price\nB,3"), List("sku,unit_price,currency\nA,8,EUR"));

        var mixed = Of("sku,qty\nB,1\nA,1", prices);

        Assert.Equal("A×1@3 | otherCurrency@2", mixed.Account());
        Assert.Equal("EUR", mixed.Currency);
        Assert.Equal(8m, mixed.Total);
        Assert.Equal("USD", Of("sku,qty\nB,1", prices).Currency);
    }

    [Theory]
    [InlineData("m", "A,250 cm\nA,1", "A×3.5@2,3")]
    [InlineData("m", "A,2 pcs\nA,1 m", "A×1@3 | unitMismatch@2")]
    [InlineData("ft", "A,1 m", "unitMismatch@2")]
    [InlineData("each", "A,2 Stk.", "A×2@2")]
    [InlineData("", "A,2 m\nA,50 cm", "unitMismatch@2 | unitMismatch@3")]
    public void Units_are_converted_exactly_or_not_at_all(string unit, string order, string expected) =>
        Assert.Equal(expected, Priced($"sku,unit_price,unit\nA,1,{unit}", order).Account());

    [Fact]
    public void A_unit_that_the_list_cannot_confirm_draws_a_warning() =>
        Assert.Contains("row 2", Assert.Single(Of("sku,qty,UoM\nA,2,box").Warnings), StringComparison.Ordinal);

    [Theory]
    [InlineData("9999999999999999999999999999")]
    [InlineData("99999999999999999")]
    public void Overflow_is_a_clear_error(string quantity)
    {
        var error = Assert.Throws<InputException>(() => Priced("sku,unit_price\nA,99999.99", $"A,{quantity}"));

        Assert.Equal("amountTooLarge", error.Code);
        Assert.Contains("row 2", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("RC0603FR0710KL", "RC0603FR-0710KL")]
    [InlineData("RCO603FR-071OKL", "RC0603FR-0710KL")]
    [InlineData("XC0603FR-0710KL", "RC0603FR-0710KL")]
    [InlineData("RC0603RF-0710KL", "RC0603FR-0710KL")]
    [InlineData("603-RC0603FR-0710KL", "RC0603FR-0710KL")]
    [InlineData("STM32G071", "STM32G071KBT6")]
    [InlineData("WHOLLY-OTHER", null)]
    public void A_near_match_is_suggested_and_never_substituted(string typed, string? expected)
    {
        var quote = Of(
            $"sku,qty\n{typed},1",
            Stocking([
                .. Enumerable.Range(0, 3000).Select(number => $"{(char)('A' + (number % 26))}Q-{number * 7919}"),
                "RC0603FR-0710KL",
                "STM32G071KBT6",
            ])
        );

        Assert.Empty(quote.Lines);
        Assert.Equal(expected, quote.Unpriced[0].Suggestions.SingleOrDefault());
    }

    [Fact]
    public void There_are_at_most_three_suggestions() =>
        Assert.Equal(
            3,
            Of("sku,qty\nPART-10X,1", Stocking("PART-101", "PART-102", "PART-103", "PART-104", "PART-105"))
                .Unpriced[0]
                .Suggestions.Count
        );
}
