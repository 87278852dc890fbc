namespace Exports.Functions.Tests.Desk;

public sealed class CustomerRecordTests
{
    [Fact]
    public async Task A_record_addresses_the_quote_and_sets_its_list_discount_and_tax()
    {
        var (app, name, list) = (await Shared.AppAsync(), Shared.Unique("Müller & Co "), Shared.Unique("trade"));
        var record = new
        {
            displayName = "Müller GmbH",
            address = (string[])["Werkstraße 1"],
            taxId = "DE1",
            priceList = list,
            discount = "10",
            taxExempt = true,
            terms = "Net 60.",
        };
        var stored = (await app.Sales.SendAsync("PUT", $"/api/customers/{name}", record)).Json();
        Assert.Equal(stored.ToString(), (await app.Sales.SendAsync("PUT", $"/api/customers/{name}", stored)).Text);
        const string Order = "sku,qty\nXTAL-16M,100\nREG-3V3-500,100";
        Assert.Equal(
            ["missingPriceList"],
            (await app.Sales.QuoteAsync(Order, new { customer = name })).Each("doubts", "code")
        );
        await app.Operator.LoadPricesAsync(list, "sku,unit_price\nXTAL-16M,0.40");

        var quote = await app.Sales.QuoteAsync(Order, new { customer = name.ToUpperInvariant() });

        Assert.Equal(("74.20", "0.00", "10"), (quote.Text("total"), quote.Text("tax"), quote.Text("lines.1.discount")));
        var text = Documents.PdfText((await app.Sales.GetAsync($"/api/quotes/{quote.Text("id")}/pdf")).Body);
        Assert.All(["Müller GmbH", "Werkstraße 1", "Tax ID DE1", "Exempt from tax", "Net 60."], expected =>
            Assert.Contains(expected, text, StringComparison.Ordinal)
        );
        Assert.Equal(204, (await app.Sales.SendAsync("DELETE", $"/api/customers/{name}")).Status);
        Assert.Equal("404 notFound", (await app.Sales.GetAsync($"/api/customers/{name}")).Problem);
    }

    [Fact]
    public async Task An_import_is_whole_or_nothing_keeps_other_fields_and_gives_no_contact_to_two()
    {
        var (sales, key) = ((await Shared.AppAsync()).Sales, Shared.Unique("k"));
        Task<Answer> Import(string rows) =>
            sales.PostAsync(
                "/api/customers",
                ApiClient.Form($"Our customers\nCustomer no.;Company;Street;City;E-mail;Discount %;Rep\n{rows}")
            );
        await sales.SendAsync("PUT", $"/api/customers/{key}-1", new { terms = "Net 60." });

        var refused = await Import($"{key}-1;One;;;a@{key}.example;5;\n{key}-2;Two;;;nobody;5;");
        Assert.Contains("Row 4: The contact \"nobody\"", refused.Json(422).Text("detail"), StringComparison.Ordinal);
        Assert.Equal("", (await sales.ReadAsync($"/api/customers/{key}-1")).Text("displayName"));

        var imported = (
            await Import($"{key}-1;One;Mill Road 1;Berlin;A@{key}.example;2,5 %;X\n{key}-2;Two;;;@{key}.example;;Y")
        ).Json();
        var one = await sales.ReadAsync($"/api/customers/{key}-1");
        Assert.Equal(("2", """["Rep"]"""), (imported.Text("imported"), imported.Text("ignoredColumns")));
        Assert.Equal(
            ("2.5", "Net 60.", "Berlin", $"a@{key}.example"),
            (one.Text("discount"), one.Text("terms"), one.Text("address.1"), one.Text("contacts.0"))
        );
        Assert.Equal(
            "409 contactTaken",
            (
                await sales.SendAsync("PUT", $"/api/customers/{key}-3", new { contacts = new[] { $"a@{key}.example" } })
            ).Problem
        );

        var names = new List<string>();
        for (
            var page = await sales.ReadAsync("/api/customers?limit=1");
            ;
            page = await sales.ReadAsync($"/api/customers?limit=1&cursor={page.Text("next")}")
        )
        {
            names.AddRange(page.Each("items", "name"));
            if (page.Text("next").Length == 0)
            {
                break;
            }
        }

        Assert.Equal([$"{key}-1", $"{key}-2"], names.Where(name => name.StartsWith(key, StringComparison.Ordinal)));
    }

    [Fact]
    public async Task Part_numbers_are_replaced_added_to_by_many_at_once_and_removed()
    {
        var (sales, path) = ((await Shared.AppAsync()).Sales, $"/api/customers/{Shared.Unique("c")}/part-numbers");
        await sales.SendAsync("PUT", path, ApiClient.Form("Our SKU,Customer part number\nA,old\nB,gone"));
        await Task.WhenAll(
            "x y OLD"
                .Split(' ')
                .Select(text => sales.PostAsync(path, new { items = new[] { new { asWritten = text, sku = "C" } } }))
        );
        await sales.SendAsync("DELETE", $"{path}?asWritten=GONE");

        var all = await sales.ReadAsync(path);

        Assert.Equal(
            ["OLD C", "x C", "y C"],
            all.Each("items", "asWritten").Zip(all.Each("items", "sku"), (text, sku) => $"{text} {sku}")
        );
        Assert.Equal(
            "422 invalidImport",
            (await sales.PostAsync(path, ApiClient.Form("SKU,Part number\nA,x\nB,X"))).Problem
        );
    }
}
