namespace Exports.Functions.Tests.Customers;

public sealed class NameInRouteTests
{
    private const string Prices = "sku,unit_price\nXTAL-16M,0.10";

    private static readonly object OneNumber = new { items = new[] { new { asWritten = "x", sku = "XTAL-16M" } } };

    public static TheoryData<string> AwkwardNames =>
        ["Nordic A/S", "100% Steel", "A%2FS Ltd", "Why? #1 & Co + Sons", @"North\South", "..", "Acme Inc.", "a/../b"];

    [Theory]
    [InlineData("Nordic A/S")]
    [InlineData("100% Steel")]
    [InlineData("Why? #1")]
    [InlineData(@"North\South")]
    [InlineData("Acme Inc.")]
    public async Task An_encoded_name_in_the_path_is_the_name_on_the_quote(string ending)
    {
        var app = await Shared.AppAsync();
        var name = $"{Shared.Unique("k")} {ending}";
        var encoded = Uri.EscapeDataString(name);
        await app.Sales.PostAsync("/api/customers", ApiClient.Form($"Name,City\n{name},Aarhus"));
        await app.Sales.PostAsync($"/api/customers/{encoded}/part-numbers", OneNumber);
        await app.Operator.LoadPricesAsync(encoded, Prices);

        var record = await app.Sales.ReadAsync($"/api/customers/{encoded}");
        var saved = (await app.Sales.SendAsync("PUT", $"/api/customers/{encoded}", new { })).Json();
        var quote = await app.Sales.QuoteAsync("sku,qty\nx,1", new { customer = name });

        Assert.Equal("Aarhus", record.Text("address.0"));
        Assert.Equal(name, saved.Text("name"));
        Assert.Equal("0.10", quote.Text("subtotal"));
        var pdf = await app.Sales.GetAsync($"/api/quotes/{quote.Text("id")}/pdf");
        Assert.Contains(ending, Documents.PdfText(pdf.Body), StringComparison.Ordinal);
    }

    [Theory, MemberData(nameof(AwkwardNames))]
    public async Task Every_route_of_a_customer_takes_the_name_in_the_query(string name)
    {
        var sales = (await Shared.AppAsync()).Sales;
        var query = $"?name={Uri.EscapeDataString(name)}";
        var numbers = $"/api/customers/-/part-numbers{query}";

        foreach (var record in new[] { $"/api/customers/-{query}", $"/api/customers{query}" })
        {
            Assert.Equal(name, (await sales.SendAsync("PUT", record, new { taxId = "DK1" })).Json().Text("name"));
            Assert.Equal("DK1", (await sales.ReadAsync(record)).Text("taxId"));
            Assert.Equal(200, (await sales.SendAsync("PUT", numbers, OneNumber)).Status);
            Assert.Equal(204, (await sales.SendAsync("DELETE", $"{numbers}&asWritten=x")).Status);
            Assert.Empty((await sales.ReadAsync(numbers)).Each("items", "sku"));
            Assert.Equal(200, (await sales.PostAsync(numbers, OneNumber)).Status);
            Assert.Single((await sales.ReadAsync(numbers)).Each("items", "sku"));
            Assert.Equal("404 notFound", (await sales.GetAsync("/api/customers/-")).Problem);
            Assert.Equal(204, (await sales.SendAsync("DELETE", record)).Status);
            Assert.Equal("404 notFound", (await sales.GetAsync(record)).Problem);
        }
    }

    [Theory, MemberData(nameof(AwkwardNames))]
    public async Task Every_route_of_a_price_list_takes_the_name_in_the_query(string name)
    {
        var ops = (await Shared.AppAsync()).Operator;
        var query = $"?name={Uri.EscapeDataString(name)}";
        const string Lists = "/api/price-lists";

        var first = await ops.LoadPricesAsync($"-{query}", Prices);
        var second = await ops.SendAsync("PUT", $"{Lists}{query}", ApiClient.Form("sku,unit_price\nXTAL-16M,0.20"));
        await ops.FinishAsync(second.Json(202).Text("id"));

        Assert.Equal(name, first.Text("result.name"));
        Assert.Equal(name, (await ops.ReadAsync($"{Lists}/-{query}")).Text("current.name"));
        Assert.Equal(2, (await ops.ReadAsync($"{Lists}{query}")).Each("versions", "version").Count);
        Assert.Equal(first.Text("id"), (await ops.PostAsync($"{Lists}/-/rollback{query}")).Json().Text("version"));
        Assert.Equal(Prices, (await ops.GetAsync($"{Lists}/-/file{query}")).Text);
        Assert.Equal("XTAL-16M", (await ops.ReadAsync($"{Lists}/-/skus{query}&sku=XTAL-16M")).Text("product.sku"));
        Assert.NotEmpty(
            (await ops.PostAsync($"{Lists}/-/preview{query}", ApiClient.Form(Prices))).Json().Text("changes")
        );
        Assert.Equal(200, (await ops.PostAsync($"{Lists}/-/faults{query}", ApiClient.Form($"{Prices}\nB,x"))).Status);
        Assert.Equal(204, (await ops.SendAsync("DELETE", $"{Lists}{query}")).Status);
        Assert.Equal("404 notFound", (await ops.SendAsync("DELETE", $"{Lists}/-{query}")).Problem);
    }

    [Theory]
    [InlineData("PUT", "/api/customers")]
    [InlineData("PUT", "/api/customers/-?name=")]
    [InlineData("GET", "/api/customers?name=a&name=b")]
    [InlineData("DELETE", "/api/customers/part-numbers?name=nobody")]
    [InlineData("DELETE", "/api/price-lists")]
    public async Task A_request_that_leaves_its_name_in_doubt_is_refused(string method, string path)
    {
        var app = await Shared.AppAsync();

        Assert.Equal("400 invalidRequest", (await app.Operator.SendAsync(method, path)).Problem);
    }

    [Fact]
    public async Task A_customer_who_was_stored_with_an_encoded_slash_still_answers_on_that_path()
    {
        var sales = (await Shared.AppAsync()).Sales;
        var name = $"{Shared.Unique("k")}-A%2FS";
        await sales.SendAsync("PUT", $"/api/customers?name={Uri.EscapeDataString(name)}", new { taxId = "DK1" });

        var record = await sales.ReadAsync($"/api/customers/{name}");

        Assert.Equal("DK1", record.Text("taxId"));
    }
}
