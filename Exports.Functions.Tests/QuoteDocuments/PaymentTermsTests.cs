using System.Xml.Linq;

namespace Exports.Functions.Tests.QuoteDocuments;

public sealed class PaymentTermsTests
{
    private static readonly string[] AllTerms = ["Net 30.", "Net 45.", "Trente jours.", "Prices are ex works."];

    [Fact]
    public async Task A_customers_payment_terms_replace_the_sellers_in_every_document()
    {
        await using var app = await RunningApp.StartAsync(
            new()
            {
                ["Quote__PaymentTerms"] = "Net 30.",
                ["Quote__Terms"] = "Prices are ex works.",
                ["Texts__fr__sellersPaymentTerms"] = "Trente jours.",
            }
        );
        await app.Sales.SendAsync("PUT", "/api/customers/own", new { terms = "Net 45." });

        await AssertTermsAsync(app, new { customer = "other" }, "Net 30.");
        await AssertTermsAsync(app, new { customer = "own" }, "Net 45.");
        await AssertTermsAsync(app, new { customer = "other", language = "fr" }, "Trente jours.");
        await AssertTermsAsync(app, new { customer = "own", language = "fr" }, "Net 45.");
    }

    private static async Task AssertTermsAsync(RunningApp app, object request, string paymentTerms)
    {
        string[] expected = [paymentTerms, "Prices are ex works."];
        var path = $"/api/quotes/{(await app.Sales.QuoteAsync("sku,qty\nXTAL-16M,1", request)).Text("id")}";

        var pdf = Documents.PdfText((await app.Sales.GetAsync($"{path}/pdf")).Body);
        var ubl = XElement.Parse((await app.Sales.GetAsync($"{path}/ubl")).Text).Value;
        var offer = (await app.Sales.ReadAsync($"{path}/offer")).Text("terms");
        using var workbook = Documents.Workbook((await app.Sales.GetAsync($"{path}/xlsx")).Body);
        var summary = string.Join(' ', workbook.GetSheetAt(0).SelectMany(row => row.Cells));

        Assert.Equal(expected, TermsIn(pdf));
        Assert.Equal(expected, TermsIn(ubl));
        Assert.Equal(expected, TermsIn(offer));
        Assert.Equal(expected, TermsIn(summary));
    }

    private static string[] TermsIn(string text) =>
        AllTerms.Where(terms => text.Contains(terms, StringComparison.Ordinal)).ToArray();
}
