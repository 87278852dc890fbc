using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Exports.Functions.Tests.Web;

[Collection("Browser")]
public sealed class RevisingPageTests
{
    private const string Prices = """
        sku,description,unit,unit_price,tax_rate
        WIRE-RD,Red wire,m,2.00,8
        BOX-110X70,Junction box,,5.00,8
        SCREW-M3,Screw M3,,0.10,8
        """;

    [Theory]
    [InlineData(1400)]
    [InlineData(375)]
    public async Task Staff_pick_a_wire_price_a_part_by_hand_and_add_charges_that_follow_the_goods(int width)
    {
        await using var app = await StartAsync();
        var id = await HeldQuoteAsync(app, "Part,Description,Qty\n,Red wire,250 cm\nZZ-9,Bracket,2");
        await using var browser = await Browser.OpenAsStaffAsync($"{app.Url}/#/desk/{id}", width);
        var page = browser.Page;

        await browser.SeesAsync("asked for 250 cm");
        await browser.Button("Find a part for Red wire").ClickAsync();
        await page.GetByRole(AriaRole.Dialog).GetByRole(AriaRole.Button, new() { Name = "WIRE-RD" }).ClickAsync();
        await browser.SeesAsync("5.40 USD");
        await Expect(page.GetByLabel("Quantity: Red wire")).ToHaveValueAsync("");

        await page.GetByLabel("Unit price: ZZ-9").FillAsync("10");
        await browser.SeesAsync("27.00 USD");
        await Expect(page.GetByLabel("Tax %: ZZ-9")).ToHaveAttributeAsync("placeholder", "8");
        await page.GetByLabel("Tax %: ZZ-9").FillAsync("20");
        await page.GetByLabel("Description: ZZ-9").FillAsync("Steel <b>bracket</b>");
        await browser.SeesAsync("29.40 USD");

        // Of 10.00, a fifth is taxed as the wire and the rest as the brackets.
        await browser.Button("Add freight or a charge").ClickAsync();
        await browser.SeesAsync("With Tax % empty, a charge is taxed as the goods are");
        await page.GetByLabel("Amount").FillAsync("10");
        await browser.SeesAsync("41.16 USD");
        await browser.InspectAsync("priced-by-hand");
        await SaveAsync(browser, id);

        await page.ReloadAsync();
        var chargeRate = page.GetByLabel("Tax %", new() { Exact = true });
        await Expect(chargeRate).ToHaveValueAsync("");
        await chargeRate.FillAsync("0");
        await browser.SeesAsync("39.40 USD");
        await browser.Button("Release").ClickAsync();
        await browser.SeesAsync("No quote is waiting");

        var released = await OpenQuoteAsync(app);
        Assert.Equal(["2.5", "2"], released.Each("lines", "quantity"));
        Assert.Equal(["8", "20"], released.Each("lines", "taxRate"));
        Assert.Equal(["Red wire", "Steel <b>bracket</b>"], released.Each("lines", "description"));
        Assert.Equal("39.40", released.Text("total"));
    }

    [Fact]
    public async Task A_negative_total_is_named_and_neither_the_button_nor_the_keyboard_releases_it()
    {
        await using var app = await StartAsync();
        var id = await HeldQuoteAsync(app, "Part,Qty\nBOX-110X70,10\nZZ-9,1");
        await using var browser = await Browser.OpenAsStaffAsync($"{app.Url}/#/desk/{id}");
        var amount = browser.Page.GetByLabel("Amount");

        await browser.Button("Add freight or a charge").ClickAsync();
        await amount.FillAsync("-60");
        await amount.PressAsync("Control+Enter");

        await browser.SeesAsync("The total is below zero, so this cannot be released.");
        await Expect(browser.Button("Release")).ToBeDisabledAsync();
        await browser.InspectAsync("negative-total");

        await amount.FillAsync("-10");
        await browser.SeesAsync("43.20 USD");
        await browser.Button("Release").ClickAsync();
        await browser.SeesAsync("No quote is waiting");

        var released = await OpenQuoteAsync(app);
        Assert.Equal("43.20", released.Text("total"));
        var state = await app.Sales.ReadAsync($"/api/quotes/{released.Text("id")}/state");
        Assert.Equal([id, released.Text("id")], state.Each("history", "quoteId").Distinct());
    }

    [Fact]
    public async Task A_tick_on_a_doubt_does_not_cover_a_free_part_that_is_added_afterwards()
    {
        await using var app = await StartAsync();
        var freeParts = "sku,unit_price\nA-1,5\nFREE-1,0\nGIFT-2,0";
        await app.Operator.LoadPricesAsync("Acme", freeParts);
        var id = await HeldQuoteAsync(app, "Part,Qty\nA-1,1\nFREE-1,1");
        await using var browser = await Browser.OpenAsStaffAsync($"{app.Url}/#/desk/{id}");
        var pointsToCheck = browser.Page.GetByText(new Regex(@"\d points? to check"));
        await Expect(pointsToCheck).ToBeVisibleAsync();
        await browser.Page.GetByText("Checked", new() { Exact = true }).ClickAsync();
        await Expect(pointsToCheck).ToHaveCountAsync(0);

        await browser.Button("Add a line").ClickAsync();
        await browser.Page.GetByLabel("SKU or description").FillAsync("GIFT-2");
        await browser.Button("Use as typed").ClickAsync();

        await Expect(pointsToCheck).ToBeVisibleAsync();
        await browser.InspectAsync("new-doubt");
    }

    [Fact]
    public async Task The_page_names_the_whole_phrase_which_is_remembered_only_at_the_release()
    {
        const string Promise = "Once this quote is released, “lid for BOX-110X70” will mean SCREW-M3.";
        await using var app = await StartAsync();
        var id = await HeldQuoteAsync(app, "10 x lid for BOX-110X70");
        await using var browser = await Browser.OpenAsStaffAsync($"{app.Url}/#/desk/{id}");

        await PickScrewAndRememberAsync(browser);
        await browser.SeesAsync(Promise);
        await browser.InspectAsync("remember");
        await SaveAsync(browser, id);
        await browser.Page.ReloadAsync();

        await browser.SeesAsync(Promise);
        Assert.Empty(await RememberedAsync(app));

        await browser.Button("Release").ClickAsync();
        var remembered = await Wait.ForAsync(() => RememberedAsync(app), texts => texts.Count > 0);
        Assert.Equal(["lid for BOX-110X70"], remembered);
    }

    [Theory]
    [InlineData(1400)]
    [InlineData(375)]
    public async Task A_real_SKU_is_replaced_only_after_staff_agree(int width)
    {
        await using var app = await StartAsync();
        var id = await HeldQuoteAsync(app, "Part,Qty\nBOX-110X70,10");
        await using var browser = await Browser.OpenAsStaffAsync($"{app.Url}/#/desk/{id}", width);

        await PickScrewAndRememberAsync(browser);

        await browser.SeesAsync("“BOX-110X70” is itself a SKU");
        await Expect(browser.Button("Save as a revision")).ToBeDisabledAsync();
        await Expect(browser.Button("Release")).ToBeDisabledAsync();
        await browser.InspectAsync("replaces-sku");

        await browser.Page.GetByText("Replace it all the same").ClickAsync();
        await browser.Button("Release").ClickAsync();
        var remembered = await Wait.ForAsync(() => RememberedAsync(app), texts => texts.Count > 0);
        Assert.Equal(["BOX-110X70"], remembered);
    }

    [Fact]
    public async Task A_release_goes_on_after_staff_leave_the_page_and_does_not_take_them_back()
    {
        await using var app = await StartAsync();
        var id = await HeldQuoteAsync(app, "Part,Qty\nBOX-110X70,10");
        await using var browser = await Browser.OpenAsStaffAsync($"{app.Url}/#/desk/{id}");
        await browser.Page.GetByLabel("Quantity: BOX-110X70").FillAsync("20");
        await browser.SeesAsync("108.00 USD");
        await app.Operator.PostAsync("/api/operations/pause");

        await browser.Page.RunAndWaitForResponseAsync(() => browser.Button("Release").ClickAsync(), "**/revisions");
        await browser.Link("Customers").ClickAsync();
        await app.Operator.PostAsync("/api/operations/resume");

        await browser.SeesAsync("was released");
        await Expect(browser.Page.GetByRole(AriaRole.Heading, new() { Level = 1 })).ToHaveTextAsync("Customers");
        Assert.Equal("108.00", (await OpenQuoteAsync(app)).Text("total"));
    }

    [Theory]
    [InlineData(1280)]
    [InlineData(375)]
    public async Task A_buyer_whose_build_quantity_is_held_for_staff_is_told_so_and_then_gets_it(int width)
    {
        await using var app = await StartAsync();
        var first = await HeldQuoteAsync(app, "Part,Qty\nBOX-110X70,1", multipliers: "1000;1");
        var freight = new { charges = new[] { new { description = "Freight", amount = "100" } } };
        var id = await app.Sales.ReviseAsync(first, freight);
        var link = (await app.Sales.PostAsync($"/api/quotes/{id}/release")).Json().Text("acceptUrl");
        await using var browser = await Browser.OpenAsync(link, width);

        await browser.Button("Quote for 1").ClickAsync();

        await browser.SeesAsync("We have passed your request on");
        await browser.SeesAsync("5,508.00 USD");
        await browser.Page.ReloadAsync();
        await browser.SeesAsync("We have passed your request on");
        await browser.InspectAsync("build-held");

        await using var staff = await Browser.OpenAsStaffAsync($"{app.Url}/#/desk", width);
        await staff.SeesAsync("The buyer chose another build quantity");
        await staff.Page.GetByRole(AriaRole.Link, new() { Name = "Q-" }).ClickAsync();
        await staff.Page.GetByLabel("Amount").FillAsync("5");
        await staff.SeesAsync("10.80 USD");
        await staff.Button("Release").ClickAsync();

        await browser.SeesAsync("10.80 USD");
        await Expect(browser.Page.GetByText("We have passed your request on")).ToHaveCountAsync(0);
    }

    private static async Task<RunningApp> StartAsync()
    {
        var app = await RunningApp.StartAsync(new() { ["Review__When"] = "always" });
        await app.Operator.LoadPricesAsync("default", Prices);
        return app;
    }

    private static async Task<string> HeldQuoteAsync(RunningApp app, string order, string multipliers = "")
    {
        var fields = new
        {
            customer = "Acme",
            email = "buyer@example.com",
            multipliers,
        };
        var id = await app.Shop.SubmitAsync(order, fields);
        await app.Shop.FinishAsync(id);
        return id;
    }

    private static async Task SaveAsync(Browser browser, string id)
    {
        await browser.Button("Save as a revision").ClickAsync();
        await Expect(browser.Page).Not.ToHaveURLAsync(new Regex(id));
    }

    private static async Task PickScrewAndRememberAsync(Browser browser)
    {
        await browser.Page.GetByRole(AriaRole.Button, new() { Name = "Find a part for" }).ClickAsync();
        await browser.Page.GetByLabel("SKU or description").FillAsync("screw");
        await browser.Page.Keyboard.PressAsync("Control+Enter");

        var remember = browser.Page.Locator("label", new() { HasText = "Remember for this customer" });
        await remember.CheckAsync();
    }

    private static async Task<List<string>> RememberedAsync(RunningApp app)
    {
        var numbers = await app.Sales.ReadAsync("/api/customers/Acme/part-numbers");
        return numbers.Each("items", "asWritten");
    }

    private static async Task<JsonElement> OpenQuoteAsync(RunningApp app)
    {
        var open = await app.Sales.ReadAsync("/api/quotes?state=open");
        var id = Assert.Single(open.Each("items", "id"));
        return await app.Sales.ReadAsync($"/api/quotes/{id}");
    }
}
