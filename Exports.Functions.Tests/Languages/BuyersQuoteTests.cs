using static Exports.Functions.Tests.Support.Documents;

namespace Exports.Functions.Tests.Languages;

/// <summary>Their language, their numbers, a delivery time.</summary>
public sealed class BuyersQuoteTests
{
    [Fact]
    public async Task The_language_is_the_requests_or_the_customers_or_the_sellers_in_all_that_they_read()
    {
        await using var app = await DeskApp.StartAsync(
            new()
            {
                ["Review__When"] = "never",
                ["Quote__Language"] = "de",
                ["Texts__de__notPriced"] = "Auf Anfrage",
                ["Texts__fr__sellersTerms"] = "Paiement à 30 jours.",
            }
        );
        (await app.Sales.SendAsync("PUT", "/api/customers/acme", new { language = "fr" })).Json();
        const string Order = "sku,qty\nAB-100,2000\nZZ-9,1";
        async Task<string> Reason(object fields) =>
            (await app.Shop.QuoteAsync(Order, fields)) is var quote
                ? $"{quote.Text("language")} {quote.At("unpriced")[0].Text("reason")} {quote.Text("total")}"
                : "";

        Assert.Equal("de unknownSku 1760.00", await Reason(new { email = "de@example.com" }));
        Assert.Equal("fr unknownSku 1760.00", await Reason(new { customer = "acme", email = "fr@example.com" }));
        Assert.Equal("ja unknownSku 1760.00", await Reason(new { customer = "acme", language = "ja-JP" }));
        Assert.Equal(
            "400 invalidRequest",
            (await app.Shop.PostAsync("/api/quotes", ApiClient.Form(Order, new { language = "tlh" }))).Problem
        );

        var german = await app.MailAboutAsync("de@example.com", "Angebot Q-");
        Assert.Contains("1.760,00", german.Body("text/plain"), StringComparison.Ordinal);
        Assert.Contains("lang=\"de\"", german.Body("text/html"), StringComparison.Ordinal);
        Assert.Matches(
            "(?s)Auf Anfrage.*Nicht in unserer Preisliste",
            PdfText(Convert.FromBase64String(german.Attachments![0].Content!))
        );
        var french = await app.MailAboutAsync("fr@example.com", "Devis Q-");
        Assert.Contains(
            "Paiement à 30 jours.",
            PdfText(Convert.FromBase64String(french.Attachments![0].Content!)),
            StringComparison.Ordinal
        );

        await app.Shop.FinishAsync(
            await app.Shop.SubmitAsync("sku,qty\n", new { email = "failed@example.com" }),
            "failed"
        );
        var failure = await app.MailAboutAsync("failed@example.com", "Wir konnten Ihr Angebot nicht erstellen");
        Assert.Contains("keine Artikelliste", failure.Body("text/plain"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Several_build_quantities_stand_side_by_side_and_the_buyer_can_ask_for_another()
    {
        await using var app = await DeskApp.StartAsync();
        const string Order = "sku,qty\nAB-100,2\nCD-200,1";
        var quote = await app.Shop.QuoteAsync(
            Order,
            new { multipliers = "10,100,1000", email = "a@example.com; b@example.com" }
        );

        Assert.Equal("44.00", quote.Text("total"));
        Assert.Equal(["44.00", "396.00", "3960.00"], quote.Each("builds", "total"));
        Assert.Equal(["4.00", "3.60", "3.60"], quote.Each("builds", "perBuild"));
        Assert.Equal(["a@example.com", "b@example.com"], (await app.MailToAsync("b@example.com")).Recipients);

        var id = quote.Text("id");
        var token = new Uri((await app.Sales.ReadAsync($"/api/quotes/{id}/state")).Text("acceptUrl")).Query.Split('&')[
            ^1
        ];
        Task<Answer> Ask(string of, string multiplier) =>
            app.As(null).PostAsync($"/api/quotes/{of}/build?{token}", new { multiplier });
        Assert.Equal("400 invalidRequest", (await Ask(id, "7")).Problem);
        var revised = (await app.Shop.FinishAsync((await Ask(id, "100")).Json(202).Text("id"))).Text("id");

        Assert.Equal("396.00", (await app.Shop.ReadAsync($"/api/quotes/{revised}")).Text("total"));
        Assert.Equal("superseded", await app.Sales.StateAsync(id));
        Assert.Equal("open", await app.Sales.StateAsync(revised));
        await app.MailAboutAsync("a@example.com", $"{quote.Text("number")}-2");
        (await app.As(null).PostAsync($"/api/quotes/{revised}/accept?{token}", new { name = "A. Buyer" })).Json();
        Assert.Equal("409 notOpen", (await Ask(revised, "1000")).Problem);

        foreach (
            var fields in new object[]
            {
                new { multipliers = "10,100,1,000" },
                new { multipliers = "1,2", multiplier = 3 },
                new { email = "a@example.com,b" },
            }
        )
        {
            Assert.Equal(
                "400 invalidRequest",
                (await app.Shop.PostAsync("/api/quotes", ApiClient.Form(Order, fields))).Problem
            );
        }
    }

    [Theory]
    [InlineData("A,5\nB,3", 0)]
    [InlineData("A,6\nB,3", 14)]
    [InlineData("A,6\nB,4", 30)]
    [InlineData("A,5\nC,1", null)]
    public void All_of_it_ships_when_the_slowest_line_that_is_not_in_stock_does(string order, int? days) =>
        Assert.Equal(
            days,
            QuickQuote.Priced("sku,unit_price,stock,lead_time_days\nA,1,5,14\nB,1,3,30\nC,1,,", order).ShipsInDays
        );
}
