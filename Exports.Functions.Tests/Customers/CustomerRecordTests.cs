namespace Exports.Functions.Tests.Customers;

public sealed class CustomerRecordTests
{
    private const string Order = "sku,qty\nXTAL-16M,100\nREG-3V3-500,100";

    [Fact]
    public async Task A_record_addresses_the_quote_and_sets_its_list_discount_and_tax()
    {
        var app = await Shared.AppAsync();
        var name = Shared.Unique("Müller & Co ");
        var list = Shared.Unique("trade");
        var record = new
        {
            displayName = "Müller GmbH",
            address = new[] { "Werkstraße 1" },
            taxId = "DE1",
            priceList = list,
            discount = "10",
            taxExempt = true,
            terms = "Net 60.",
        };
        (await app.Sales.SendAsync("PUT", $"/api/customers/{name}", record)).Json();
        var withoutList = await app.Sales.QuoteAsync(Order, new { customer = name });
        await app.Operator.LoadPricesAsync(list, "sku,unit_price\nXTAL-16M,0.40");

        var quote = await app.Sales.QuoteAsync(Order, new { customer = name.ToUpperInvariant() });

        Assert.Equal(["missingPriceList"], withoutList.Each("doubts", "code"));
        Assert.Equal("74.20", quote.Text("total"));
        Assert.Equal("0.00", quote.Text("tax"));
        Assert.Equal("10", quote.Text("lines.1.discount"));
        var text = Documents.PdfText((await app.Sales.GetAsync($"/api/quotes/{quote.Text("id")}/pdf")).Body);
        Assert.All(["Müller GmbH", "Werkstraße 1", "Tax ID DE1", "Exempt from tax", "Net 60."], expected =>
            Assert.Contains(expected, text, StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task What_was_read_can_be_sent_back_and_a_deleted_customer_frees_their_contacts()
    {
        var sales = (await Shared.AppAsync()).Sales;
        var key = Shared.Unique("k");
        var record = new { contacts = new[] { $"a@{key}.example" } };
        var stored = (await sales.SendAsync("PUT", $"/api/customers/{key}-1", record)).Json();

        var sentBack = await sales.SendAsync("PUT", $"/api/customers/{key}-1", stored);
        var taken = await sales.SendAsync("PUT", $"/api/customers/{key}-2", record);
        var deleted = await sales.SendAsync("DELETE", $"/api/customers/{key}-1");
        var freed = await sales.SendAsync("PUT", $"/api/customers/{key}-2", record);

        Assert.Equal(stored.ToString(), sentBack.Text);
        Assert.Equal("409 contactTaken", taken.Problem);
        Assert.Equal(204, deleted.Status);
        Assert.Equal("404 notFound", (await sales.GetAsync($"/api/customers/{key}-1")).Problem);
        Assert.Equal(200, freed.Status);
    }

    [Fact]
    public async Task The_second_of_two_people_to_save_is_told_and_erases_nothing()
    {
        var sales = (await Shared.AppAsync()).Sales;
        var key = Shared.Unique("k");
        var path = $"/api/customers/{key}";
        await sales.SendAsync("PUT", path, new { terms = "Net 30." });
        var asRead = sales.With("If-Match", (await sales.GetAsync(path)).Header("ETag")!);

        var first = await asRead.SendAsync("PUT", path, new { contacts = new[] { $"new@{key}.example" } });
        var second = await asRead.SendAsync("PUT", path, new { terms = "Net 45." });

        Assert.Equal(200, first.Status);
        Assert.Equal("412 customerChanged", second.Problem);
        var stored = await sales.GetAsync(path);
        Assert.Equal($"new@{key}.example", stored.Json().Text("contacts.0"));
        Assert.Equal(first.Header("ETag"), stored.Header("ETag"));
    }

    [Fact]
    public async Task Of_many_saves_at_once_with_one_ETag_one_is_stored()
    {
        var sales = (await Shared.AppAsync()).Sales;
        var path = $"/api/customers/{Shared.Unique("k")}";
        var asRead = sales.With("If-Match", (await sales.SendAsync("PUT", path, new { })).Header("ETag")!);

        var answers = await Task.WhenAll(
            Enumerable.Range(1, 5).Select(days => asRead.SendAsync("PUT", path, new { terms = $"Net {days}." }))
        );

        Assert.Equal([200, 412, 412, 412, 412], answers.Select(answer => answer.Status).Order());
    }

    [Fact]
    public async Task An_ETag_outlasts_new_part_numbers_but_not_the_record()
    {
        var sales = (await Shared.AppAsync()).Sales;
        var path = $"/api/customers/{Shared.Unique("k")}";
        var asNew = sales.With("If-None-Match", "*");
        var created = await asNew.SendAsync("PUT", path, new { });
        var asRead = sales.With("If-Match", $"W/{created.Header("ETag")}");
        await sales.PostAsync($"{path}/part-numbers", new { items = new[] { new { asWritten = "x", sku = "A" } } });

        Assert.Equal("412 customerExists", (await asNew.SendAsync("PUT", path, new { })).Problem);
        Assert.Equal(200, (await asRead.SendAsync("PUT", path, new { })).Status);
        await sales.SendAsync("DELETE", path);
        Assert.Equal("412 customerChanged", (await asRead.SendAsync("PUT", path, new { })).Problem);
    }

    [Fact]
    public async Task A_new_customer_who_is_named_as_another_is_displayed_gets_a_warning()
    {
        var sales = (await Shared.AppAsync()).Sales;
        var number = Shared.Unique("k");
        var company = Shared.Unique("Acme ");
        await sales.SendAsync("PUT", $"/api/customers/{number}", new { displayName = company });

        var created = (await sales.SendAsync("PUT", $"/api/customers/{company.ToUpperInvariant()}", new { })).Json();
        var savedAgain = (await sales.SendAsync("PUT", $"/api/customers/{company}", created)).Json();

        Assert.Equal(["nameIsDisplayName"], created.Each("warnings", "code"));
        Assert.Equal([number], created.Each("warnings", "customer"));
        Assert.False(savedAgain.TryGetProperty("warnings", out _));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(25)]
    public async Task A_search_finds_names_and_display_names_with_the_exact_name_first(int limit)
    {
        var sales = (await Shared.AppAsync()).Sales;
        var key = Shared.Unique("k");
        await sales.PostAsync(
            "/api/customers",
            ApiClient.Form($"Customer,Company\n{key},\nb-{key},\na-{key},Müller Bau\n{Shared.Unique("z")},{key} Ltd")
        );

        var all = await SearchAsync(sales, key.ToUpperInvariant(), limit);

        Assert.Equal(4, all.Count);
        Assert.Equal([key, $"a-{key}", $"b-{key}"], all[..3]);
        Assert.Equal([$"a-{key}"], await SearchAsync(sales, $"bau muller {key}", limit));
    }

    private static async Task<List<string>> SearchAsync(ApiClient sales, string search, int limit)
    {
        var names = new List<string>();
        var cursor = "";
        do
        {
            var page = await sales.ReadAsync($"/api/customers?search={search}&limit={limit}&cursor={cursor}");
            names.AddRange(page.Each("items", "name"));
            cursor = page.Text("next");
        } while (cursor.Length > 0);

        return names;
    }
}
