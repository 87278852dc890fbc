using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Exports.Functions.Tests.Web;

[Collection("Browser")]
public sealed class DeskPageTests
{
    [Theory]
    [InlineData(1400)]
    [InlineData(375)]
    public async Task From_a_doubtful_upload_to_an_accepted_revision(int width)
    {
        await using var app = await DeskApp.StartAsync();
        await using var browser = await Browser.OpenAsync(app.Url, width);
        var page = browser.Page;
        await browser.SignInAsync("acme");
        await browser.ChooseFileAsync("order.csv", DeskApp.Unsure);
        await page.GetByLabel("Email the PDF to").FillAsync("acme@example.com");
        await browser.Button("Get the quote").ClickAsync();
        await browser.SeesAsync("We are checking this quote");
        await browser.InspectAsync("held");
        await page.Keyboard.PressAsync("Escape");
        await browser.Button("Sign out").ClickAsync();

        await browser.SignInAsync("sales");
        await browser.Link("Customers").ClickAsync();
        await browser.SeesAsync("Import customers");
        await browser.ChooseFileAsync("customers.csv", "Customer,Company,Email\nacme,Acme <i>Ltd</i>,acme@example.com");
        await browser.Button("Import").ClickAsync();
        await browser.SeesAsync("1 customer imported");
        await browser.InspectAsync("customers");
        await browser.Link("Desk").ClickAsync();
        await browser.SeesAsync("Rows without a price. Points to check");
        await browser.InspectAsync("desk");
        await page.GetByRole(AriaRole.Link, new() { Name = "Q-" }).PressAsync("Enter");
        await Expect(page.Locator("tr.doubtful")).ToHaveCountAsync(2);
        await browser.InspectAsync("review");

        // From here on, by keyboard alone.
        await browser.Button("Use EF-300").PressAsync("Enter");
        await Expect(page.GetByLabel("Quantity: XJ-55")).ToBeFocusedAsync();
        await browser.SeesAsync("35.20 USD");
        await page.GetByLabel("Quantity: CD-200").PressSequentiallyAsync("6");
        await page.GetByLabel("% off: AB-100").PressSequentiallyAsync("10");
        await browser.Button("Add a line").PressAsync("Enter");
        await Expect(page.GetByLabel("SKU or description")).ToBeFocusedAsync();
        await page.Keyboard.TypeAsync("hex bolt");
        await browser.SeesAsync("1.00 USD");
        await browser.InspectAsync("catalogue");
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.GetByLabel("Quantity: AB-100").Last).ToBeFocusedAsync();
        await page.Keyboard.TypeAsync("2");
        await browser.Button("Add freight or a charge").PressAsync("Enter");
        await page.GetByLabel("Amount").FillAsync("5");
        await page.GetByLabel("Note to the customer").PressSequentiallyAsync("Ships Monday.");
        await browser.SeesAsync("44.00 USD");
        await browser.InspectAsync("revising");
        await page.Keyboard.PressAsync("Control+Enter");
        await browser.SeesAsync("No quote is waiting");

        var text = (await app.MailAboutAsync("acme@example.com", "Quote Q-")).Body("text/plain")!;
        await page.GotoAsync(
            text.Split([' ', '\n']).Single(word => word.Contains("/accept?", StringComparison.Ordinal))
        );
        await browser.SeesAsync("44.00 USD");
        await browser.SeesAsync("Ships Monday.");
        await browser.InspectAsync("offer");
        Assert.Single((await app.Sales.ReadAsync("/api/quotes?state=open")).Each("items", "id"));
        await page.GetByLabel("Your name").FillAsync("A. Buyer");
        await page.GetByLabel("Your order number").FillAsync("PO-9");
        await page.Keyboard.PressAsync("Enter");
        await browser.SeesAsync("accepted by A. Buyer");

        await page.GotoAsync($"{app.Url}/#/overview");
        await browser.SeesAsync("44.00 USD");
        await browser.InspectAsync("sales-overview");
        await page.GotoAsync($"{app.Url}/#/customers/acme");
        await Expect(page.GetByLabel("Name on quotes")).ToHaveValueAsync("Acme <i>Ltd</i>");
        await browser.SeesAsync("XJ-55");
        await browser.InspectAsync("customer");
    }

    [Fact]
    public async Task A_strangers_mail_from_the_inbox_waits_as_text_until_they_are_made_a_contact_of_a_picked_customer()
    {
        await using var app = await DeskApp.StartAsync();
        await app.Sales.SendAsync("PUT", "/api/customers/C-1001", new { displayName = "Acme Ltd", discount = "5" });
        await using var browser = await Browser.OpenAsync(app.Host.Printed("Inbox"));
        var page = browser.Page;
        await browser.Link("Write a mail").ClickAsync();
        await page.GetByLabel("From").FillAsync("buyer@new.example");
        await page.GetByLabel("Text").FillAsync("Hello <img src=x>,\nsee the list.");
        await browser.ChooseFileAsync("list.csv", "sku,qty\nCD-200,10");
        await browser.InspectAsync("write-a-mail");
        await browser.Button("Send").ClickAsync();
        await browser.SeesAsync("1 new quote to check");

        await page.GotoAsync($"{app.Url}/#/desk");
        await browser.SignInAsync("sales");
        await browser.SeesAsync("Unknown sender");
        await page.GetByRole(AriaRole.Link, new() { Name = "Q-" }).ClickAsync();
        await browser.SeesAsync("Hello <img src=x>,");
        await page.GetByLabel("Customer, known or new").FillAsync("Acme Ltd");
        await browser.Button("Make them a contact").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("C-1001");
        await browser.InspectAsync("mail");
        await browser.Button("C-1001 Acme Ltd").ClickAsync();
        await browser.Button("Make them a contact").ClickAsync();
        await browser.SeesAsync("20.90 USD");
        await browser.Button("Release").ClickAsync();

        Assert.Equal("Re: Request for a quote", (await app.MailToAsync("buyer@new.example")).Subject);
        Assert.Contains(
            "buyer@new.example",
            (await app.Sales.ReadAsync("/api/customers/C-1001")).Text("contacts"),
            StringComparison.Ordinal
        );
    }
}
