using Exports.Quoting.Language;
using Microsoft.Playwright;

namespace Exports.Functions.Tests.Web;

[Collection("Browser")]
public sealed class LanguagePageTests
{
    [Theory]
    [InlineData("de", 375)]
    [InlineData("ja", 1280)]
    public async Task A_buyer_uploads_asks_for_another_build_quantity_and_accepts_in_their_language(
        string language,
        int width
    )
    {
        var texts = Phrasebook.Shipped.For(language);
        await using var app = await DeskApp.StartAsync(
            new() { ["Review__When"] = "never", ["Review__AcceptOnline"] = "true" }
        );
        await using var browser = await Browser.OpenAsync(app.Url, width);
        var page = browser.Page;
        await browser.SignInAsync("acme");
        await page.GetByLabel("Language").SelectOptionAsync(language);
        await browser.SeesAsync(texts["web_drop"]);
        await browser.ChooseFileAsync("order.csv", DeskApp.Unsure);
        await browser.SeesAsync(texts["reason_unknownSku"]);
        await page.GetByLabel(texts["web_multiplier"]).FillAsync("10; 100");
        await page.GetByLabel(texts["web_emailTo"]).FillAsync("acme@example.com");
        await browser.SeesAsync(texts["builds"]);
        await browser.InspectAsync($"upload-{language}");
        await browser.Button(texts["web_getQuote"]).ClickAsync();
        await browser.SeesAsync(texts["web_mailed"]);
        await browser.InspectAsync($"ready-{language}");

        var mail = (await app.MailToAsync("acme@example.com")).Body("text/plain")!;
        await page.GotoAsync(
            mail.Split([' ', '\n']).Single(word => word.Contains("/accept?", StringComparison.Ordinal))
        );
        await browser.SeesAsync(texts["builds"]);
        await browser.InspectAsync($"offer-{language}");
        await browser.Button(texts["web_askForBuild", 100]).ClickAsync();
        await Assertions.Expect(browser.Button(texts["web_askForBuild", 10])).ToBeVisibleAsync();
        await page.GetByLabel(texts["web_name"]).FillAsync("A. Buyer");
        await browser.Button(texts["web_accept"]).ClickAsync();
        await browser.SeesAsync(texts["web_accepted", "A. Buyer"]);

        var accepted = Assert.Single((await app.Sales.ReadAsync("/api/quotes?state=accepted")).Each("items", "number"));
        await app.MailAboutAsync("acme@example.com", texts["mail_accepted", accepted]);
        Assert.EndsWith("-2", accepted, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_language_chosen_while_signing_in_outlasts_the_slower_answer_for_the_one_before()
    {
        await using var browser = await Browser.OpenAsync((await Shared.AppAsync()).Url);
        var page = browser.Page;
        var held = new TaskCompletionSource<IRoute>();
        await Assertions.Expect(page.Locator("option[value=de]")).ToBeAttachedAsync();
        await page.RouteAsync("**/api/texts*", held.SetResult, new() { Times = 1 });
        await browser.SignInAsync("acme");
        var english = await held.Task.WaitAsync(TimeSpan.FromMinutes(1), TestContext.Current.CancellationToken);

        await page.GetByLabel("Language").SelectOptionAsync("de");
        await Assertions.Expect(page.Locator("html")).ToHaveAttributeAsync("lang", "de");
        await english.ContinueAsync();

        await browser.SeesAsync(Phrasebook.Shipped.For("de")["web_drop"]);
    }
}
