using Microsoft.AspNetCore.Http;
using Microsoft.Playwright;

namespace Exports.Functions.Tests.Web;

[Collection("Browser")]
public sealed class OperatorTests
{
    [Theory]
    [InlineData(1280)]
    [InlineData(375)]
    public async Task An_operator_replays_a_dead_letter_and_manages_price_lists_and_schedules(int width)
    {
        await using var sendGrid = await Peer.StartAsync(_ =>
            Results.Json(new { errors = "Maximum credits exceeded" }, statusCode: 401)
        );
        await using var app = await RunningApp.StartAsync(
            new() { ["SendGrid__ApiKey"] = "SG.other", ["SendGrid__BaseUrl"] = sendGrid.Url }
        );
        var job = await app.Shop.FinishAsync(
            await app.Shop.SubmitAsync("sku,qty\nXTAL-16M,1", new { email = "buyer@example.com", customer = "Acme" }),
            "failed"
        );
        await using var browser = await Browser.OpenAsync($"{app.Url}/#/overview", width);
        var page = browser.Page;
        var dialog = page.GetByRole(AriaRole.Dialog);
        Task Open(string name) =>
            page.GetByRole(AriaRole.Navigation).GetByRole(AriaRole.Link, new() { Name = name }).ClickAsync();
        await browser.SignInAsync("ops");

        await browser.Button("Pause processing").ClickAsync();
        await browser.SeesAsync("Processing is paused");
        await browser.SeesAsync("1 failed");
        await browser.InspectAsync("overview");
        await browser.Button("Resume processing").ClickAsync();

        await Open("Dead letters");
        await browser.SeesAsync("Maximum credits exceeded");
        await browser.InspectAsync("dead-letters");
        sendGrid.AnswerWith(_ => Results.Accepted());
        await browser.Button("Replay").ClickAsync();
        await browser.SeesAsync("There are no dead letters");

        await Open("Jobs");
        await page.GetByLabel("Number, reference or id").FillAsync(job.Text("result.number"));
        await Assertions.Expect(page.Locator("tbody tr")).ToHaveCountAsync(1);
        await browser.Link(job.Text("result.number")).ClickAsync();
        await browser.SeesAsync("Accepted");
        await browser.SeesAsync(job.Text("traceId"));
        await browser.InspectAsync("job");

        await Open("Price lists");
        await browser.SeesAsync("Upload a list");
        await browser.ChooseFileAsync("new.csv", "sku,unit_price\nXTAL-16M,oops");
        await browser.SeesAsync("Row 2: unit_price \"oops\" is not a number");
        await browser.Button("Cancel").ClickAsync();
        await browser.ChooseFileAsync("new.csv", "sku,unit_price\nXTAL-16M,9");
        await browser.Button("Go live").ClickAsync();
        await browser.SeesAsync("It holds 1 SKU");
        await browser.Button("Close").ClickAsync();

        await browser.Button("Versions").ClickAsync();
        await browser.Button("Roll back to this").ClickAsync();
        await Assertions
            .Expect(dialog.Locator("tr", new() { HasText = "price-list.csv" }))
            .ToContainTextAsync("In force");
        await browser.InspectAsync("price-lists");
        Assert.EndsWith(
            "XTAL-16M,9",
            Encoding.UTF8.GetString(await browser.DownloadAsync(browser.Button("Download").First)),
            StringComparison.Ordinal
        );
        await page.Keyboard.PressAsync("Escape");

        await Open("Schedules");
        await page.GetByLabel("Name").FillAsync("Weekly quotes");
        await browser.Button("Add schedule").ClickAsync();
        await browser.Button("Pause").ClickAsync();
        await browser.SeesAsync("Paused");
        await browser.InspectAsync("schedules");
    }

    [Theory]
    [InlineData(1280)]
    [InlineData(375)]
    public async Task A_seller_sees_how_a_list_is_read_and_what_it_changes_and_corrects_it_before_it_goes_live(
        int width
    )
    {
        const string File = """
            Code,Name,Retail price,Trade price,Deposit
            A-1,<b>Cola</b>,2.00,1.50,0.25
            A-2,Water,1.00,0.8O,0.25
            A-3,Juice,3.00,2.40,
            """;
        var app = await Shared.AppAsync();
        var name = Shared.Unique("cafe");
        await app.Operator.LoadPricesAsync(name, "sku,unit_price\nA-1,1.00\nOLD-9,5");
        await using var browser = await Browser.OpenAsync($"{app.Url}/#/price-lists", width);
        var page = browser.Page;
        await browser.SignInAsync("ops");
        await page.GetByLabel("For this customer only").FillAsync(name);

        await browser.ChooseFileAsync("drinks.csv", File);
        await browser.SeesAsync("1.50 · 0.8O · 2.40");
        await browser.InspectAsync("list-question");
        await browser.Button("Trade price").ClickAsync();
        await browser.SeesAsync("unit_price \"0.8O\" is not a number");
        await browser.SeesAsync("“Deposit” was not understood");
        await page.Locator("tr", new() { Has = page.GetByLabel("Read Deposit as") }).Locator(".el-select").ClickAsync();
        await page.GetByRole(AriaRole.Option, new() { Name = "Add to the price" }).ClickAsync();
        await browser.SeesAsync("+75 %");
        await browser.SeesAsync("1 SKU gone");
        await browser.SeesAsync("<b>Cola</b>");
        await page.EvaluateAsync("scrollTo(0, 0)");
        await browser.InspectAsync("list-preview");
        var faults = await browser.DownloadAsync(browser.Button("Download the faulty rows"));
        Assert.Equal(
            "0.8O",
            new NPOI.XSSF.UserModel.XSSFWorkbook(new MemoryStream(faults))
                .GetSheetAt(0)
                .GetRow(1)
                .GetCell(6)
                .StringCellValue
        );
        await browser.Button("Set the faults aside and go live").ClickAsync();
        await browser.SeesAsync("It holds 3 SKUs");
        await browser.Button("Close").ClickAsync();

        await page.Locator("tr", new() { HasText = name })
            .GetByRole(AriaRole.Button, new() { Name = "Look up a SKU" })
            .ClickAsync();
        await page.GetByLabel("SKU or alias").FillAsync("a-1");
        await Assertions.Expect(page.GetByRole(AriaRole.Dialog)).ToContainTextAsync("1.75");
        await browser.InspectAsync("sku-lookup");
    }
}
