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
        await using var sendGrid = await Peer.StartAsync(_ => Results.Json(new { errors = "Maximum credits exceeded" }, statusCode: 401));
        await using var app = await RunningApp.StartAsync(new() { ["SendGrid__ApiKey"] = "SG.other", ["SendGrid__BaseUrl"] = sendGrid.Url });
        var job = await app.Shop.FinishAsync(
            await app.Shop.SubmitAsync("sku,qty\nXTAL-16M,1", new { email = "buyer@example.com", customer = "Acme" }),
            "failed"
        );
        await using var browser = await Browser.OpenAsync($"{app.Url}/#/overview", width);
        var (page, dialog) = (browser.Page, browser.Page.GetByRole(AriaRole.Dialog));
        Task Open(string name) => page.GetByRole(AriaRole.Navigation).GetByRole(AriaRole.Link, new() { Name = name }).ClickAsync();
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
        foreach (var (price, outcome) in new[] { ("oops", "Row 2: unit_price \"oops\" is not a number"), ("9", "It holds 1 SKU") })
        {
            await browser.ChooseFileAsync("new.csv", $"sku,unit_price\nXTAL-16M,{price}");
            await browser.Button("Upload").ClickAsync();
            await browser.SeesAsync(outcome);
            await browser.Button("Close").ClickAsync();
        }

        await browser.Button("Versions").ClickAsync();
        await browser.Button("Roll back to this").ClickAsync();
        await Assertions.Expect(dialog.Locator("tr", new() { HasText = "price-list.csv" })).ToContainTextAsync("In force");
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
}
