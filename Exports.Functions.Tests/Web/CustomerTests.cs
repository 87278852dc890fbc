using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Exports.Functions.Tests.Web;

[Collection("Browser")]
public sealed class CustomerTests
{
    [Fact]
    public async Task From_the_printed_address_to_a_downloaded_PDF_and_an_export_with_reloads_on_the_way()
    {
        await using var app = await RunningApp.StartAsync(withKeys: false);
        var api = new ApiClient(app.Url, "local");
        await using var browser = await Browser.OpenAsync(app.Url);
        var page = browser.Page;
        await browser.SeesAsync("Drop your parts list here");
        await browser.InspectAsync("start");

        await browser.Button("Try a sample file").ClickAsync();
        await browser.SeesAsync("125.99 USD");
        await browser.InspectAsync("preview");
        await page.GetByLabel("Your reference").FillAsync("RFQ 7");
        await browser.Button("Use BOX-110X70").ClickAsync();
        await browser.SeesAsync("275.03 USD");
        await page.ReloadAsync();
        await browser.SeesAsync("275.03 USD");

        await api.PostAsync("/api/operations/pause");
        await page.GetByLabel("Your reference").PressAsync("Enter");
        await browser.SeesAsync("Waiting to start");
        await page.ReloadAsync();
        await browser.SeesAsync("Waiting to start");
        await browser.InspectAsync("progress");
        await api.PostAsync("/api/operations/resume");

        var text = Documents.PdfText(await browser.DownloadAsync(browser.Link("Download PDF")));
        Assert.Contains("RFQ 7", text, StringComparison.Ordinal);
        Assert.Contains("Total 275.03 USD", text, StringComparison.Ordinal);
        await browser.InspectAsync("ready");
        await page.Keyboard.PressAsync("Escape");

        await api.QuoteAsync("sku,qty\nXTAL-16M,1");
        await browser.Link("Downloads").ClickAsync();
        await Expect(page.Locator("tbody tr")).ToHaveCountAsync(2);
        await page.GetByLabel("Number, reference or id").FillAsync("rfq 7");
        await Expect(page.Locator("tbody tr")).ToHaveCountAsync(1);
        await page.GetByRole(AriaRole.Checkbox).PressAsync("Space");
        await browser.InspectAsync("downloads");
        await browser.Button("Export 1 ticked").ClickAsync();
        Assert.Equal(
            11,
            Documents.Workbook(await browser.DownloadAsync(browser.Link("Download XLSX"))).GetSheet("Lines").LastRowNum
        );
    }

    [Fact]
    public async Task A_column_that_cannot_be_settled_is_chosen_and_corrected_by_keyboard()
    {
        await using var browser = await Browser.OpenAsync((await Shared.AppAsync()).Url);
        await browser.SignInAsync("shop");
        async Task Choose(string column, params string[] keys)
        {
            await browser.Page.GetByRole(AriaRole.Combobox, new() { Name = "Quantities are in" }).PressAsync("Enter");
            await Expect(browser.Page.GetByRole(AriaRole.Option, new() { Name = column })).ToBeVisibleAsync();
            foreach (var key in keys.Append("Enter"))
            {
                await browser.Page.Keyboard.PressAsync(key);
            }
        }

        await browser.Page.GetByLabel("Or paste rows").FillAsync("SKU\tQty north\tQty south\nXTAL-16M\t100\t200");
        await browser.Button("Price these rows").PressAsync("Enter");
        await browser.SeesAsync("Several columns could hold the quantities");
        await browser.InspectAsync("unsettled");
        await Choose("Qty north", "ArrowDown", "ArrowDown");
        await browser.SeesAsync("50.76 USD");
        await Choose("Qty south", "ArrowDown");
        await browser.SeesAsync("101.52 USD");
    }

    [Fact]
    public async Task Each_doubt_stands_beside_its_line_and_is_settled_in_the_preview()
    {
        await using var browser = await Browser.OpenAsync((await Shared.AppAsync()).Url);
        await browser.SignInAsync("shop");
        await browser.ChooseFileAsync("lamp.csv", "For 5 boards\nPart;Qty;Note\nXTAL–16M;3+2;\nBOX-110X70;1;optional");
        await browser.SeesAsync("3 points to check");
        await Expect(browser.Page.GetByRole(AriaRole.Row, new() { Name = "XTAL-16M" }))
            .ToContainTextAsync("\"3+2\" was worked out as 5");
        await browser.InspectAsync("doubts");

        await browser.Button("Multiply by 5").ClickAsync();
        await browser.SeesAsync("2 points to check");
        await browser.Page.GetByLabel("Right quantity of XTAL-16M").FillAsync("4");
        await browser.Page.Keyboard.PressAsync("Enter");
        await browser.SeesAsync("1 point to check");
        await browser.Button("It is right as quoted").ClickAsync();
        await browser.SeesAsync("Confirmed by the sender");
        await browser.Button("Get the quote").ClickAsync();

        var text = Documents.PdfText(await browser.DownloadAsync(browser.Link("Download PDF")));
        Assert.Contains("As asked, the quantity was changed in row 3.", text, StringComparison.Ordinal);
        Assert.DoesNotContain("We are unsure", text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Markup_in_a_file_name_or_description_stays_text_at_phone_width()
    {
        const string Markup = "<img src=x onerror=alert(1)>";
        var app = await Shared.AppAsync();
        var customer = Shared.Unique("customer");
        await app.Operator.LoadPricesAsync(customer, $"sku,description,unit_price\nA-1,{Markup},2");
        await using var browser = await Browser.OpenAsync(app.Url, width: 375);
        await browser.SeesAsync("Sign in");
        await browser.InspectAsync("sign-in");
        await browser.SignInAsync("shop");

        await browser.ChooseFileAsync($"{Markup}.csv", "sku,qty\nA-1,1\n<b>B</b>,1");
        await browser.Page.GetByLabel("Customer").FillAsync(customer);

        await Expect(browser.Page.GetByText(Markup)).ToHaveCountAsync(2);
        await browser.InspectAsync("preview");
        await browser.Button("Get the quote").ClickAsync();
        await browser.SeesAsync("is ready");
        await browser.Button("Close").ClickAsync();
        await browser.Link("Downloads").ClickAsync();
        await browser.SeesAsync($"{Markup}.csv");
        await Expect(browser.Page.Locator("img")).ToHaveCountAsync(0);
        await browser.InspectAsync("downloads");
    }

    [Fact]
    public async Task A_quote_of_100000_lines_is_shown_a_page_at_a_time()
    {
        var app = await Shared.AppAsync();
        var customer = Shared.Unique("customer");
        var rows = string.Concat(Enumerable.Range(1, 100_000).Select(number => $"P-{number},1\n"));
        await app.Operator.LoadPricesAsync(customer, "sku,unit_price\n" + rows);
        var job = await app.Shop.FinishAsync(await app.Shop.SubmitAsync("sku,qty\n" + rows, new { customer }));
        await using var browser = await Browser.OpenAsync($"{app.Url}/#/jobs/{job.Text("id")}");

        await browser.SignInAsync("shop");
        await browser.Page.GetByLabel("page 2000").ClickAsync();

        await browser.SeesAsync("P-100000");
        await Expect(browser.Page.GetByRole(AriaRole.Region, new() { Name = "Priced lines" }).Locator("tbody tr"))
            .ToHaveCountAsync(50);
    }

    [Fact]
    public async Task The_API_page_lists_the_routes()
    {
        await using var browser = await Browser.OpenAsync($"{(await Shared.AppAsync()).Url}/api/docs");

        await browser.Page.GetByText("Ask for a quote").ClickAsync();

        await browser.SeesAsync("Idempotency-Key");
    }
}
