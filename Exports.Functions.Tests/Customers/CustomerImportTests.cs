namespace Exports.Functions.Tests.Customers;

public sealed class CustomerImportTests
{
    private const string FullAddress = "Street,Postcode,City\n4 Mill Lane,01067,Oldtown";

    private readonly string key = Shared.Unique("k");

    [Fact]
    public async Task An_import_reads_its_columns_and_keeps_the_other_fields()
    {
        await PutAsync($"{key}-1", new { terms = "Net 60." });

        var answer = await ImportAsync(
            $"""
            Our customers
            Customer no.;Company;Street;City;E-mail;Discount %;Rep
            {key}-1;One;Mill Road 1;Berlin;A@{key}.example;2,5 %;X
            {key}-2;Two;;;@{key}.example;;Y
            """
        );

        var result = answer.Json();
        Assert.Equal("2", result.Text("imported"));
        Assert.Equal("1", result.Text("created"));
        Assert.Equal("1", result.Text("changed"));
        Assert.Equal("""["Rep"]""", result.Text("ignoredColumns"));
        var one = (await GetAsync($"{key}-1")).Json();
        Assert.Equal("2.5", one.Text("discount"));
        Assert.Equal("Net 60.", one.Text("terms"));
        Assert.Equal("Berlin", one.Text("address.1"));
        Assert.Equal($"a@{key}.example", one.Text("contacts.0"));
    }

    [Theory]
    [InlineData(FullAddress, "City\nNewtown", "4 Mill Lane|01067|Newtown", "")]
    [InlineData(FullAddress, "Street\n5 High St", "5 High St|01067|Oldtown", "")]
    [InlineData(FullAddress, "Address\n5 High St", "5 High St|01067|Oldtown", "")]
    [InlineData(FullAddress, "Street,City\n5 High St,Newtown", "5 High St|01067|Newtown", "")]
    [InlineData(FullAddress, "Country\nGermany", "4 Mill Lane|01067|Oldtown|Germany", "")]
    [InlineData(FullAddress, "Address line 2\nUnit 7", "4 Mill Lane|Unit 7|01067|Oldtown", "")]
    [InlineData(FullAddress, "Postcode,City\n,Newtown", "4 Mill Lane|Newtown", "01067")]
    [InlineData(FullAddress, "Address\n5 High St|Newtown", "5 High St|Newtown", "4 Mill Lane, 01067, Oldtown")]
    [InlineData(FullAddress, "Discount\n5", "4 Mill Lane|01067|Oldtown", "")]
    [InlineData("Street,City,Zip\n1 Elm St,Austin,73301", "City\nDallas", "1 Elm St|Dallas|73301", "")]
    [InlineData("Street,City,State\n1 Elm St,Berlin,Berlin", "City\nPankow", "1 Elm St|Pankow|Berlin", "")]
    public async Task An_address_keeps_the_parts_that_a_file_has_no_column_for(
        string earlier,
        string later,
        string expected,
        string cleared
    )
    {
        await ImportOneAsync(earlier);

        var result = await ImportOneAsync(later);

        Assert.Equal(expected, await AddressAsync());
        Assert.Equal(cleared, string.Concat(result.Each("cleared", "was")));
        Assert.Empty(result.Each("warnings", "code"));
    }

    [Theory]
    [InlineData("City\nNewtown", "4 Mill Lane|01067 Oldtown|Germany", "", "addressUnclear")]
    [InlineData("Address\n5 High St", "4 Mill Lane|01067 Oldtown|Germany", "", "addressUnclear")]
    [InlineData("City\nOldtown", "4 Mill Lane|01067 Oldtown|Germany", "", "")]
    [InlineData(FullAddress, "4 Mill Lane|01067 Oldtown|Germany", "", "")]
    [InlineData("Address 1,Address 2\n5 High St,Unit 7", "4 Mill Lane|01067 Oldtown|Germany", "", "addressUnclear")]
    [InlineData("Street,Zip,City\n4 Mill Lane,1,Newtown", "4 Mill Lane|1|Newtown", "01067 Oldtown, Germany", "")]
    [InlineData("Address\n5 High St|Newtown", "5 High St|Newtown", "4 Mill Lane, 01067 Oldtown, Germany", "")]
    [InlineData("Street,City\n5 High St,Newtown", "5 High St|Newtown", "4 Mill Lane, 01067 Oldtown, Germany", "")]
    [InlineData("Street,City\n,", "", "4 Mill Lane, 01067 Oldtown, Germany", "")]
    public async Task A_typed_address_is_never_changed_on_a_guess(
        string columns,
        string expected,
        string cleared,
        string warning
    )
    {
        await PutAsync(key, new { address = new[] { "4 Mill Lane", "01067 Oldtown", "Germany" } });

        var result = await ImportOneAsync(columns);

        Assert.Equal(expected, await AddressAsync());
        Assert.Equal(cleared, string.Concat(result.Each("cleared", "was")));
        Assert.Equal(warning, string.Concat(result.Each("warnings", "code")));
    }

    [Fact]
    public async Task Saving_a_record_keeps_what_is_known_of_its_unchanged_address_lines()
    {
        await ImportOneAsync(FullAddress);
        await PutAsync(key, new { address = new[] { "Goods in", "4 Mill Lane", "01067", "Oldtown" } });

        await ImportOneAsync("City\nNewtown");

        Assert.Equal("Goods in|4 Mill Lane|01067|Newtown", await AddressAsync());
    }

    [Fact]
    public async Task A_preview_says_what_empty_cells_would_clear_and_stores_nothing()
    {
        await PutAsync(
            key,
            new
            {
                discount = "12.5",
                terms = "Net 60.",
                taxExempt = true,
            }
        );
        var file = $"Customer,Discount,Terms,Tax exempt,VAT no.\n{key},,,,\n{key}-2,5,,,";

        var preview = (await ImportAsync(file, "/api/customers/preview")).Json();

        Assert.Equal(["discount", "taxExempt", "terms"], preview.Each("cleared", "field"));
        Assert.Equal(["12.5", "true", "Net 60."], preview.Each("cleared", "was"));
        Assert.Equal(key, preview.Text("cleared.0.customer"));
        Assert.Equal("2", preview.Text("cleared.0.row"));
        Assert.Equal("12.5", (await GetAsync(key)).Json().Text("discount"));
        Assert.Equal(404, (await GetAsync($"{key}-2")).Status);

        Assert.Equal(preview.ToString(), (await ImportAsync(file)).Text);
        Assert.Equal("", (await GetAsync(key)).Json().Text("discount"));
    }

    [Theory]
    [InlineData("KEY-new,nobody", "422 invalidImport", "The contact \"nobody\"")]
    [InlineData("KEY-full,one-more@KEY.example", "422 invalidImport", "A customer may have 45 contacts")]
    [InlineData("KEY-new,ROW1@KEY.example", "422 invalidImport", "\"row1@KEY.example\" stands in an earlier row")]
    [InlineData("KEY-ROW1,", "422 invalidImport", "\"KEY-ROW1\" stands in an earlier row")]
    [InlineData("KEY-new,1@KEY.example", "409 contactTaken", "1@KEY.example is already a contact of \"KEY-full\"")]
    public async Task One_faulty_row_keeps_all_rows_out(string lastRow, string problem, string fault)
    {
        await PutAsync($"{key}-full", new { contacts = Enumerable.Range(1, 45).Select(n => $"{n}@{key}.example") });
        var rows = Enumerable.Range(1, 59).Select(n => $"KEY-row{n},row{n}@KEY.example");
        var file = WithKey($"Customer,Email\n{string.Join('\n', rows)}\n{lastRow}");

        var preview = await ImportAsync(file, "/api/customers/preview");
        var refused = await ImportAsync(file);

        Assert.Equal(problem, preview.Problem);
        Assert.Equal(problem, refused.Problem);
        var detail = refused.Json(refused.Status).Text("detail");
        Assert.Contains($"Row 61: {WithKey(fault)}", detail, StringComparison.Ordinal);
        var stored = await (await Shared.AppAsync()).Sales.ReadAsync($"/api/customers?search={key}");
        Assert.Equal([$"{key}-full"], stored.Each("items", "name"));
    }

    [Fact]
    public async Task An_import_warns_of_a_new_name_that_is_a_display_name_in_storage_or_in_the_file()
    {
        await PutAsync($"{key}-1", new { displayName = $"{key} Ltd" });

        var answer = await ImportAsync(WithKey("Customer,Company\nKEY Ltd,\nKEY-2,KEY AG\nKEY AG,\nKEY SA,KEY SA"));

        Assert.Equal([$"{key}-1", $"{key}-2"], answer.Json().Each("warnings", "customer"));
    }

    private static async Task<Answer> ImportAsync(string file, string path = "/api/customers") =>
        await (await Shared.AppAsync()).Sales.PostAsync(path, ApiClient.Form(file));

    private static async Task PutAsync(string name, object record) =>
        (await (await Shared.AppAsync()).Sales.SendAsync("PUT", $"/api/customers/{name}", record)).Json();

    private static async Task<Answer> GetAsync(string name) =>
        await (await Shared.AppAsync()).Sales.GetAsync($"/api/customers/{name}");

    /// <param name="columns">A header and one row, without the customer's name.</param>
    private async Task<JsonElement> ImportOneAsync(string columns)
    {
        var lines = columns.Split('\n');
        return (await ImportAsync($"Customer,{lines[0]}\n{key},{lines[1]}")).Json();
    }

    private async Task<string> AddressAsync() =>
        string.Join('|', (await GetAsync(key)).Json().At("address").EnumerateArray());

    private string WithKey(string text) => text.Replace("KEY", key, StringComparison.Ordinal);
}
