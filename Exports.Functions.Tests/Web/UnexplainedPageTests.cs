using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Exports.Functions.Tests.Web;

[Collection("Browser")]
public sealed class UnexplainedPageTests
{
    private const string Note = "the <i>foreman</i> borrowed these";
    private const string Order = $"Part,Qty,Note\nAB-100,4,{Note}\nCD-200,7,\n\nThe quarry siren sounds under rule 14";

    [Fact]
    public async Task The_preview_and_the_desk_mark_the_words_as_text_and_a_checked_sentence_is_remembered()
    {
        await using var app = await DeskApp.StartAsync();
        await using var browser = await Browser.OpenAsStaffAsync($"{app.Url}/#/");
        var page = browser.Page;
        var marked = page.Locator("mark", new() { HasText = "borrowed" });

        await browser.ChooseFileAsync("order.csv", Order);
        await Expect(marked).ToHaveCountAsync(1);
        await browser.SeesAsync($"Your note, not acted on: “{Note}”");
        await browser.InspectAsync("unexplained-preview");

        var quote = await app.Sales.QuoteAsync(Order, new { customer = "Acme" });
        await page.GotoAsync($"{app.Url}/#/desk/{quote.Text("id")}");
        var file = page.GetByRole(AriaRole.Region, new() { Name = "The customer's file" });
        await Expect(file.Locator(marked)).ToHaveCountAsync(1);
        await Expect(file).ToContainTextAsync(Note);

        foreach (var tick in await page.GetByText("Checked", new() { Exact = true }).AllAsync())
        {
            await tick.ClickAsync();
        }

        await page.Locator("label", new() { HasText = "Remember what I checked" }).CheckAsync();
        await browser.SeesAsync("The text \"The quarry siren sounds under rule 14\" changes nothing.");
        await browser.InspectAsync("unexplained-desk");
        await browser.Button("Release").ClickAsync();
        await browser.SeesAsync("No quote is waiting");

        var next = await app.Sales.QuoteAsync(
            "Part,Qty\nEF-300,9\n\nThe quarry siren sounds under rule 15",
            new { customer = "Acme" }
        );
        Assert.Equal("open", await app.Sales.StateAsync(next.Text("id")));
    }
}
