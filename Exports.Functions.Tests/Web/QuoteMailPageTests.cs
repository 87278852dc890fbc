using Microsoft.AspNetCore.Http;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Exports.Functions.Tests.Web;

[Collection("Browser")]
public sealed class QuoteMailPageTests
{
    [Theory]
    [InlineData(1280)]
    [InlineData(375)]
    public async Task A_refused_mail_is_listed_and_counted_and_is_sent_again_to_another_address(int width)
    {
        await using var sendGrid = await Peer.StartAsync(RefuseTheTypo);
        await using var app = await DeskApp.StartAsync(
            new() { ["SendGrid__ApiKey"] = "SG.other", ["SendGrid__BaseUrl"] = sendGrid.Url }
        );
        var id = await app.Shop.SubmitAsync(DeskApp.Unsure, new { customer = "Acme", email = "typo@example.com" });
        await app.Shop.FinishAsync(id);
        await using var browser = await Browser.OpenAsStaffAsync($"{app.Url}/#/desk/{id}", width);
        var page = browser.Page;

        await browser.SeesAsync("Once released, it is mailed to typo@example.com.");
        await browser.Button("Release").ClickAsync();

        var undelivered = page.GetByRole(AriaRole.Region, new() { Name = "Mails that did not arrive" });
        await Expect(undelivered).ToContainTextAsync("The mail to typo@example.com was refused.");
        await browser.InspectAsync("undelivered");
        await browser.Link("Overview").ClickAsync();
        await Expect(page.Locator("p", new() { HasText = "Mail did not arrive" }).Locator("b")).ToHaveTextAsync("1");
        await browser.SeesAsync("of 0 quotes");
        await browser.InspectAsync("undelivered-overview");

        await browser.Link("Mail did not arrive").ClickAsync();
        await undelivered.GetByRole(AriaRole.Link).ClickAsync();
        await Expect(page.GetByLabel("Send to")).ToHaveValueAsync("typo@example.com");
        await browser.SeesAsync("No such mailbox");
        await Expect(page.GetByText("was sent")).ToHaveCountAsync(0);
        await browser.InspectAsync("mail-refused");

        await page.GetByLabel("Send to").FillAsync("buyer@example.com");
        await browser.Button("Send again").ClickAsync();
        await browser.SeesAsync("The mail was sent to buyer@example.com.");
        await browser.InspectAsync("mail-sent");
        Assert.Single(sendGrid.Calls, call => call.Body.Contains("buyer@example.com", StringComparison.Ordinal));

        await browser.Link("Desk").ClickAsync();
        await browser.SeesAsync("No quote is waiting");
        await Expect(undelivered).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_quote_with_no_address_says_so_at_its_release_and_can_be_mailed_afterwards()
    {
        await using var app = await DeskApp.StartAsync();
        var id = await app.Shop.SubmitAsync(DeskApp.Unsure);
        await app.Shop.FinishAsync(id);
        await using var browser = await Browser.OpenAsStaffAsync($"{app.Url}/#/desk/{id}");

        await browser.Button("Release").ClickAsync();
        await browser.SeesAsync("was released. There is no address to mail it to.");
        await browser.SeesAsync("No quote is waiting");
        await browser.Page.GoBackAsync();
        await browser.Button("Mail it…").ClickAsync();
        await browser.Page.GetByLabel("Send to").FillAsync("buyer@example.com");
        await browser.Button("Send").ClickAsync();

        await browser.SeesAsync("The mail was sent to buyer@example.com.");
        var mail = await app.MailToAsync("buyer@example.com");
        Assert.Equal("order.pdf", mail.Attachments![0].Filename);
    }

    private static IResult RefuseTheTypo(Call call)
    {
        if (call.Body.Contains("\"typo@example.com\"", StringComparison.Ordinal))
        {
            return Results.Json(new { errors = new[] { new { message = "No such mailbox" } } }, statusCode: 400);
        }

        return Results.Accepted();
    }
}
