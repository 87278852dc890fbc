using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Exports.Functions.Tests.Web;

[Collection("Browser")]
public sealed class HabitPageTests
{
    [Fact]
    public async Task Staff_choose_a_column_have_it_remembered_and_forget_it_on_the_customers_page()
    {
        const string Habit = "read quantities from \"Qty per board\"";
        await using var app = await DeskApp.StartAsync();
        var quote = await app.Sales.QuoteAsync(
            "Part,Total qty,Qty per board\nAB-100,4,9\nCD-200,7,3",
            new { customer = "Acme" }
        );
        await using var browser = await Browser.OpenAsStaffAsync($"{app.Url}/#/desk/{quote.Text("id")}");
        var page = browser.Page;

        await page.GetByText("Read another sheet or column").ClickAsync();
        await page.GetByText("Quantities are in").ClickAsync();
        await page.GetByRole(AriaRole.Option, new() { Name = "Qty per board", Exact = true }).ClickAsync();
        await browser.SeesAsync("16.50 USD");
        await browser.InspectAsync("another-column");
        await browser.Button("Read it again").ClickAsync();
        await browser.SeesAsync("Read again: quantities from");

        await page.Locator("label", new() { HasText = "Remember what I checked" }).CheckAsync();
        await browser.SeesAsync(Habit);
        await browser.Button("Release").ClickAsync();
        await browser.SeesAsync("No quote is waiting");

        await page.GotoAsync($"{app.Url}/#/customers/Acme");
        await browser.SeesAsync(Habit);
        await browser.InspectAsync("habits");
        await page.GetByRole(AriaRole.Button, new() { Name = "Forget: " }).ClickAsync();
        await browser.SeesAsync("They have no habits yet.");
    }

    [Fact]
    public async Task Staff_take_back_a_part_number_and_a_habit_that_were_saved()
    {
        await using var app = await DeskApp.StartAsync();
        var quote = await app.Sales.QuoteAsync(
            "Part,Total qty,Qty per board\nAB-100,4,9\nXJ-55,7,3",
            new { customer = "Acme" }
        );
        var wishes = new
        {
            changes = new[]
            {
                new
                {
                    rows = (int[])[3],
                    sku = "EF-300",
                    remember = true,
                },
            },
            confirm = (string[])["rivalQuantity"],
            rememberConfirmed = true,
        };
        var id = await app.Sales.ReviseAsync(quote.Text("id"), wishes);
        await using var browser = await Browser.OpenAsStaffAsync($"{app.Url}/#/desk/{id}", width: 375);
        await browser.SeesAsync("will mean EF-300");
        await browser.InspectAsync("saved-wishes");

        await browser.Button("Do not remember XJ-55").ClickAsync();
        await browser.Page.GetByRole(AriaRole.Button, new() { Name = "Do not remember: " }).ClickAsync();
        await Expect(browser.Page.GetByText("Do not remember")).ToHaveCountAsync(0);
        await browser.Button("Release").ClickAsync();
        await browser.SeesAsync("No quote is waiting");

        Assert.Empty((await app.Sales.ReadAsync("/api/customers/Acme/habits")).Each("items", "id"));
        Assert.Empty((await app.Sales.ReadAsync("/api/customers/Acme/part-numbers")).Each("items", "sku"));
    }
}
