using static Exports.Functions.Tests.Support.DeskApp;

namespace Exports.Functions.Tests.Pricing;

/// <summary>Through the API and stored orders, what the other tests here show of the pricer alone.</summary>
public sealed class PricingAtTheDeskTests
{
    private static readonly int[] Row2 = [2];

    [Fact]
    public async Task A_picked_wire_is_converted_and_a_rebate_lowers_the_tax_of_each_rate()
    {
        await using var app = await StartAsync();
        await app.Operator.LoadPricesAsync("default", "sku,unit_price,unit,tax_rate\nWIRE-1,40,m,19\nBOOK-1,100,,7");
        var first = await app.Sales.QuoteAsync("Part,Description,Qty\n,Red wire,250 cm\nBOOK-1,Manual,1");
        var revision = new
        {
            changes = new[] { new { rows = Row2, sku = "WIRE-1" } },
            charges = new[] { new { description = "Rebate", amount = "-50" } },
        };

        var id = await app.Sales.ReviseAsync(first.Text("id"), revision);

        var quote = await app.Sales.ReadAsync($"/api/quotes/{id}");
        Assert.Equal("2.5", quote.Text("lines.0.quantity"));
        Assert.Equal(["-25.00", "-25.00"], quote.Each("charges.0.taxShares", "amount"));
        Assert.Equal("19.50", quote.Text("tax"));
    }

    [Fact]
    public async Task Other_builds_are_offered_with_freight_but_not_with_a_typed_price_or_a_rebate()
    {
        await using var app = await StartAsync();
        var first = await app.Sales.QuoteAsync("sku,qty\nAB-100,1", new { multipliers = "1000,1" });

        Assert.True(await OffersBuildsAsync(new { charges = new[] { new { description = "Freight", amount = "9" } } }));
        Assert.False(
            await OffersBuildsAsync(new { charges = new[] { new { description = "Rebate", amount = "-9" } } })
        );
        Assert.False(await OffersBuildsAsync(new { changes = new[] { new { rows = Row2, unitPrice = "0.50" } } }));

        async Task<bool> OffersBuildsAsync(object revision)
        {
            var preview = await app.Sales.PostAsync($"/api/quotes/{first.Text("id")}/revisions/preview", revision);
            return preview.Json().TryGetProperty("builds", out _);
        }
    }

    [Fact]
    public async Task A_customers_display_name_draws_a_warning_that_names_them()
    {
        const string Order = "sku,qty\nAB-100,1";
        await using var app = await StartAsync();
        (await app.Sales.SendAsync("PUT", "/api/customers/c-1001", new { displayName = "Nordic Tools" })).Json();

        var quote = await app.Sales.QuoteAsync(Order, new { customer = "nordic tools" });
        var preview = await app.Sales.PostAsync(
            "/api/quotes/preview",
            ApiClient.Form(Order, new { customer = "Nordic Tools" })
        );
        var named = await app.Sales.QuoteAsync(Order, new { customer = "c-1001" });
        var stranger = await app.Sales.QuoteAsync(Order, new { customer = "Someone Else" });

        Assert.Contains("\"c-1001\"", quote.Text("warnings.0"), StringComparison.Ordinal);
        Assert.Contains("\"c-1001\"", preview.Json().Text("warnings.0"), StringComparison.Ordinal);
        Assert.Empty(quote.As<Quoting.Pricing.Quote>().ForBuyer().Warnings);
        Assert.Equal("[]", named.Text("warnings"));
        Assert.Equal("[]", stranger.Text("warnings"));
    }
}
