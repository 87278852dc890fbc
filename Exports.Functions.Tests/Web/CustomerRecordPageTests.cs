using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Exports.Functions.Tests.Web;

[Collection("Browser")]
public sealed class CustomerRecordPageTests
{
    [Theory]
    [InlineData(1280)]
    [InlineData(375)]
    public async Task Staff_pick_a_customer_by_display_name_and_get_their_prices(int width)
    {
        await using var app = await DeskApp.StartAsync();
        await app.Sales.SendAsync("PUT", "/api/customers/C-1001", new { displayName = "Acme Ltd", discount = "50" });
        await using var browser = await Browser.OpenAsStaffAsync(app.Url, width);
        var customer = browser.Page.GetByLabel("Customer", new() { Exact = true });
        await browser.ChooseFileAsync("order.csv", "sku,qty\nCD-200,10");
        await browser.SeesAsync("22.00 USD");

        await customer.FillAsync("Nobody");
        await browser.SeesAsync("No customer has a record under this name");
        await customer.FillAsync("acme ltd");
        await browser.SeesAsync("That is only the name on quotes of C-1001");
        await browser.InspectAsync("customer-picker");
        await browser.Button("C-1001 Acme Ltd").ClickAsync();

        await browser.SeesAsync("11.00 USD");
        await browser.Page.ReloadAsync();
        await Expect(customer).ToHaveValueAsync("C-1001");
        await browser.SeesAsync("Known customer: Acme Ltd");
    }

    [Fact]
    public async Task A_name_with_a_slash_works_for_a_record_its_part_numbers_and_its_price_list()
    {
        var app = await Shared.AppAsync();
        var name = Shared.Unique("Nordic A/S 100% #");
        await using var browser = await Browser.OpenAsync($"{app.Url}/#/customers");
        var page = browser.Page;
        await browser.SignInAsync("ops");

        await page.GetByLabel("Customer's name or number").FillAsync(name);
        await browser.Button("Open or add").ClickAsync();
        await page.GetByLabel("Payment terms").FillAsync("Net 45");
        await browser.Button("Save").ClickAsync();
        await browser.SeesAsync("Saved.");
        await page.GetByLabel("They write").FillAsync("N/1");
        await page.GetByLabel("Our SKU").FillAsync("A-1");
        await browser.Button("Remember").ClickAsync();
        await Expect(browser.Button("Forget N/1")).ToBeVisibleAsync();
        await page.ReloadAsync();
        await Expect(page.GetByRole(AriaRole.Heading, new() { Level = 1 })).ToHaveTextAsync(name);
        await Expect(page.GetByLabel("Payment terms")).ToHaveValueAsync("Net 45");

        await browser.Link("Price lists").ClickAsync();
        await page.GetByLabel("For this customer only").FillAsync(name);
        await browser.ChooseFileAsync("nordic.csv", "sku,unit_price\nA-1,7.25");
        await browser.Button("Go live").ClickAsync();
        await browser.SeesAsync("It holds 1 SKU");
        await browser.Button("Close").ClickAsync();
        var list = page.Locator("tr", new() { HasText = name });
        await list.GetByRole(AriaRole.Button, new() { Name = "Versions" }).ClickAsync();
        await browser.SeesAsync("In force");

        var quote = await app.Shop.QuoteAsync("sku,qty\nN/1,2", new { customer = name });
        Assert.Equal("14.50", quote.Text("subtotal"));
        Assert.Equal(name, quote.Text("customer"));
    }

    [Theory]
    [InlineData(1280)]
    [InlineData(375)]
    public async Task An_import_shows_what_it_would_clear_and_changes_nothing_before_the_second_click(int width)
    {
        var app = await Shared.AppAsync();
        var name = Shared.Unique("customer");
        var path = $"/api/customers/{name}";
        await app.Sales.SendAsync("PUT", path, new { discount = "12", terms = "Net 45" });
        await using var browser = await Browser.OpenAsStaffAsync($"{app.Url}/#/customers", width);
        await browser.SeesAsync("Import customers");

        await browser.ChooseFileAsync("customers.csv", $"Customer,Discount,Terms,Colour\n{name},,,red");

        await browser.SeesAsync("Empty cells would clear 2 stored values");
        await browser.SeesAsync("Discount: 12");
        await browser.SeesAsync("Terms: Net 45");
        await browser.SeesAsync("Columns not used: Colour");
        await browser.InspectAsync("import-preview");
        Assert.Equal("Net 45", (await app.Sales.ReadAsync(path)).Text("terms"));

        await browser.Button("Import and clear them").ClickAsync();
        await browser.SeesAsync("1 customer imported. 2 values cleared.");
        Assert.Equal("", (await app.Sales.ReadAsync(path)).Text("terms"));
    }

    [Theory]
    [InlineData(1280, false)]
    [InlineData(375, true)]
    public async Task The_second_of_two_people_who_save_a_customer_is_told_and_keeps_both_changes(int width, bool isNew)
    {
        var app = await Shared.AppAsync();
        var name = Shared.Unique("customer");
        var path = $"/api/customers/{name}";
        if (!isNew)
        {
            await app.Sales.SendAsync("PUT", path, new { discount = "1" });
        }

        await using var first = await Browser.OpenAsStaffAsync($"{app.Url}/#/customers/{name}");
        await using var second = await Browser.OpenAsStaffAsync($"{app.Url}/#/customers/{name}", width);
        await second.Page.GetByLabel("Contacts").FillAsync($"second@{name}.example");
        await second.Page.GetByLabel("Discount").FillAsync("7");
        await first.Page.GetByLabel("Contacts").FillAsync($"first@{name}.example");
        await first.Page.GetByLabel("Discount").FillAsync("5");
        await first.Page.GetByLabel("Tax ID").FillAsync("DK123");
        await first.Button("Save").ClickAsync();
        await first.SeesAsync("Saved.");

        await second.Button("Save").ClickAsync();

        await second.SeesAsync("someone else saved this customer meanwhile");
        await second.SeesAsync("they saved: 5. You changed this too, and saving keeps yours.");
        await second.InspectAsync("customer-clash");
        Assert.Equal("5", (await app.Sales.ReadAsync(path)).Text("discount"));

        await second.Button("Save").ClickAsync();
        await Expect(second.Page.GetByText("Saved.", new() { Exact = true })).ToBeVisibleAsync();
        var saved = await app.Sales.ReadAsync(path);
        var contacts = saved.At("contacts").EnumerateArray().Select(contact => contact.ToString());
        Assert.Equal([$"first@{name}.example", $"second@{name}.example"], contacts);
        Assert.Equal("7", saved.Text("discount"));
        Assert.Equal("DK123", saved.Text("taxId"));
    }
}
