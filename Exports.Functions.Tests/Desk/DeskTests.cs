using System.Xml.Linq;
using System.Xml.Schema;
using Microsoft.AspNetCore.Http;
using static Exports.Functions.Tests.Support.DeskApp;

namespace Exports.Functions.Tests.Desk;

public sealed class DeskTests
{
    private static readonly int[] Row2 = [2],
        Row3 = [3],
        Row4 = [4];

    [Fact]
    public async Task A_held_quote_gives_no_figure_to_anyone_but_staff_by_any_route_export_or_event()
    {
        await using var hook = await Peer.StartAsync(_ => Results.Ok());
        await using var app = await StartAsync(Receivers(hook));
        var acme = app.As("acme");

        var job = await acme.FinishAsync(await acme.SubmitAsync(Unsure, new { email = "acme@example.com" }));

        var id = job.Text("id");
        Assert.Equal("held", job.Text("email.status"));
        Assert.Equal("[]", job.Text("files"));
        Assert.Equal("", job.Text("result"));
        foreach (var route in new[] { "", "/pdf", "/xlsx", "/ubl", "/offer" })
        {
            Assert.Equal("409 held", (await acme.GetAsync($"/api/quotes/{id}{route}")).Problem);
        }

        Assert.Equal("409 held", (await acme.PostAsync("/api/exports", new { ids = new[] { id } })).Problem);
        Assert.Equal(
            "409 notOpen",
            (await acme.PostAsync($"/api/quotes/{id}/accept", new { name = "A. Buyer" })).Problem
        );
        Assert.Equal("", (await acme.ReadAsync($"/api/quotes/{id}/state")).Text("acceptUrl"));
        Assert.Equal([""], (await acme.ReadAsync("/api/quotes?state=held")).Each("items", "total"));
        Assert.Equal("0", (await ExportAsync(acme)).Text("result.quotes"));

        var export = await ExportAsync(app.Sales);
        Assert.Contains(
            ",held\r\n",
            (await app.As(null).GetAsync(export.Text("files.0.url"))).Text,
            StringComparison.Ordinal
        );
        var queue = await app.Sales.ReadAsync("/api/quotes?state=held");
        Assert.Equal("22.00", queue.Text("items.0.total"));
        Assert.Equal("""["unpriced","doubts"]""", queue.Text("items.0.heldFor"));
        await app.MailAboutAsync("sales@example.com", "1 new quote to check");

        await Wait.UntilAsync(() =>
            hook.Calls.Count(call =>
                call.Json.Text("data.id") is var about && (about == id || about == export.Text("id"))
            ) == 5
        );
        Assert.All(hook.Calls.Where(call => call.Json.Text("data.id") == id), call =>
            Assert.DoesNotContain("22.00", call.Body, StringComparison.Ordinal)
        );
        Assert.All(hook.Calls.Where(call => call.Json.Text("data.id") == export.Text("id")), call =>
            Assert.Equal("[]", call.Json.Text("data.files"))
        );
        Assert.DoesNotContain(hook.Calls, call =>
            call.Path == "/old" && call.Json.Text("type").StartsWith("exports.quote", StringComparison.Ordinal)
        );
        Assert.DoesNotContain(app.Mails, mail => mail.Recipients.Contains("acme@example.com"));
    }

    [Fact]
    public async Task From_an_unsure_upload_through_two_revisions_to_acceptance_by_the_first_link()
    {
        await using var hook = await Peer.StartAsync(_ => Results.Ok());
        await using var app = await StartAsync(Receivers(hook));
        var sales = app.Sales;
        var anyone = app.As(null);
        var held = (
            await app.Shop.FinishAsync(
                await app.Shop.SubmitAsync(Unsure, new { customer = "acme", email = "buyer@example.com" })
            )
        ).Text("id");
        Assert.Equal("XJ-55", (await sales.ReadAsync($"/api/quotes/{held}/rows")).Text("items.2.cells.0"));
        Assert.Equal(Unsure, (await sales.GetAsync($"/api/quotes/{held}/upload")).Text);
        Assert.Equal(["EF-300"], (await sales.ReadAsync("/api/catalogue?search=lock+nut")).Each("items", "sku"));

        // New prices must not reach a revision that does not ask for them.
        await app.Operator.LoadPricesAsync("default", Prices.Replace("3.00", "30.00", StringComparison.Ordinal));
        object[] changes =
        [
            new
            {
                rows = Row3,
                sku = "EF-300",
                remember = true,
            },
            new { rows = Row4, quantity = "6" },
        ];
        var mending = new
        {
            changes,
            charges = new[]
            {
                new
                {
                    description = "Freight",
                    amount = "5",
                    taxRate = "10",
                },
            },
            note = "Ships <b>Monday</b>",
        };
        Assert.Equal(
            "42.90",
            (await sales.PostAsync($"/api/quotes/{held}/revisions/preview", mending)).Json().Text("total")
        );
        var first = await sales.ReviseAsync(held, mending);
        Assert.Equal(first, await sales.ReviseAsync(held, mending));
        Assert.Equal(
            "409 quoteChanged",
            (await app.As("othersales").PostAsync($"/api/quotes/{held}/revisions", new { note = "Mine" })).Problem
        );
        Assert.Equal("409 notHeld", (await app.As("othersales").PostAsync($"/api/quotes/{held}/release")).Problem);

        var opened = (await sales.PostAsync($"/api/quotes/{first}/release")).Json();
        var number = opened.Text("number");
        var link = opened.Text("acceptUrl");
        var mail = await app.MailAboutAsync("buyer@example.com", $"Quote {number} from");
        Assert.Contains(link, mail.Body("text/plain"), StringComparison.Ordinal);
        Assert.Contains("Ships &lt;b&gt;Monday", mail.Body("text/html"), StringComparison.Ordinal);
        using (var pdf = UglyToad.PdfPig.PdfDocument.Open(Convert.FromBase64String(mail.Attachments![0].Content!)))
        {
            Assert.Equal(link, Assert.Single(pdf.GetPage(1).GetHyperlinks()).Uri);
        }

        await app.Shop.JobWhenAsync(first, job => job.Text("email.status") == "accepted");
        Assert.Equal("42.90", (await app.Shop.ReadAsync($"/api/quotes/{first}")).Text("total"));
        Assert.Equal("True", (await app.Shop.ReadAsync($"/api/quotes/{first}")).Text("sure"));
        Assert.Equal("409 held", (await app.Shop.GetAsync($"/api/quotes/{held}")).Problem);

        var second = await sales.ReviseAsync(first, new { changes = new[] { new { rows = Row2, unitPrice = "0.5" } } });
        var token = link[link.IndexOf("token=", StringComparison.Ordinal)..];
        Assert.Equal(first, (await anyone.ReadAsync($"/api/quotes/{first}/offer?{token}")).Text("state.id"));
        await sales.PostAsync($"/api/quotes/{second}/release");
        var offer = await anyone.ReadAsync($"/api/quotes/{first}/offer?{token}");
        Assert.Equal(second, offer.Text("state.id"));
        Assert.Equal($"{number}-2", offer.Text("quote.number"));
        Assert.Equal("2", offer.Text("state.revision"));
        Assert.Equal("37.40", offer.Text("quote.total"));

        var acceptance = new { name = "A. Buyer", purchaseOrder = "PO-9" };
        Assert.Equal(
            "409 notOpen",
            (await anyone.PostAsync($"/api/quotes/{first}/accept?{token}", acceptance)).Problem
        );
        Assert.Equal(
            "403 invalidLink",
            (await anyone.PostAsync($"/api/quotes/{second}/accept?{token}x", acceptance)).Problem
        );
        Assert.Equal("400 invalidRequest", (await anyone.PostAsync($"/api/quotes/{second}/accept?{token}")).Problem);
        var answers = await Task.WhenAll(
            Enumerable.Range(0, 3).Select(_ => anyone.PostAsync($"/api/quotes/{second}/accept?{token}", acceptance))
        );
        Assert.All(answers, answer => Assert.Equal("accepted", answer.Json().Text("state")));
        Assert.Equal("409 notOpen", (await sales.PostAsync($"/api/quotes/{second}/revisions")).Problem);
        await app.MailAboutAsync("buyer@example.com", "was accepted");
        await app.MailAboutAsync("sales@example.com", "was accepted");
        await Wait.UntilAsync(() =>
            hook.Calls.Any(call =>
                call.Json.Text("type") == "exports.quote.accepted" && call.Json.Text("data.purchaseOrder") == "PO-9"
            )
        );

        var history = (await sales.ReadAsync($"/api/quotes/{second}/state")).At("history").EnumerateArray();
        Assert.Contains(history, entry =>
            entry.Text("by") == "sales"
            && entry.Text("details").Contains("row 3: SKU EF-300, remembered", StringComparison.Ordinal)
        );
        var overview = await sales.ReadAsync("/api/sales/overview");
        Assert.Equal("37.40", overview.Text("won.0.total"));
        Assert.Equal("1", overview.Text("sent"));
        Assert.Equal("0", overview.Text("sentUntouched"));
        Assert.Equal("XJ-55", overview.Text("unknownParts.0.asWritten"));
        CheckUbl((await app.Shop.GetAsync($"/api/quotes/{second}/ubl")).Body);

        async Task<string> NextOrderAsync(string customer) =>
            await sales.StateAsync((await sales.QuoteAsync("Part,Qty\nXJ-55,1", new { customer })).Text("id"));
        Assert.Equal("open", await NextOrderAsync("ACME"));
        Assert.Equal("held", await NextOrderAsync("rival"));
    }

    [Fact]
    public async Task Where_all_is_reviewed_a_preview_has_no_prices_and_an_unreadable_file_is_keyed_in()
    {
        await using var app = await StartAsync(new() { ["Review__When"] = "always" });
        var preview = (
            await app.As("acme").PostAsync("/api/quotes/preview", ApiClient.Form("sku,qty\nEF-300,77"))
        ).Json();
        Assert.Equal("77", preview.Text("lines.0.quantity"));
        Assert.DoesNotMatch(@"\.00|otal|nitPrice", preview.ToString());
        Assert.Equal(
            "231.00",
            (await app.Sales.PostAsync("/api/quotes/preview", ApiClient.Form("sku,qty\nEF-300,77")))
                .Json()
                .Text("subtotal")
        );

        var id = (await app.Shop.FinishAsync(await app.Shop.SubmitAsync("GIF89a", name: "photo.gif"))).Text("id");
        Assert.Equal("""["unread"]""", (await app.Sales.ReadAsync($"/api/quotes/{id}/state")).Text("heldFor"));
        Assert.Equal("409 emptyQuote", (await app.Sales.PostAsync($"/api/quotes/{id}/release")).Problem);
        Assert.Equal(
            "422 invalidChange",
            (
                await app.Sales.PostAsync(
                    $"/api/quotes/{id}/revisions",
                    new { changes = new[] { new { rows = Row2, remove = true } } }
                )
            ).Problem
        );
        var keyed = await app.Sales.ReviseAsync(id, new { changes = new[] { new { sku = "cd-200", quantity = 3 } } });
        await app.Sales.PostAsync($"/api/quotes/{keyed}/release");

        var quote = await app.Shop.ReadAsync($"/api/quotes/{keyed}");
        Assert.Equal("6.60", quote.Text("total"));
        Assert.Equal("True", quote.Text("sure"));
        Assert.Equal("", (await app.Shop.ReadAsync($"/api/jobs/{keyed}")).Text("email"));
    }

    private static Dictionary<string, string> Receivers(Peer hook) =>
        new()
        {
            ["Webhooks__old__Url"] = $"{hook.Url}/old",
            ["Webhooks__old__Secret"] = $"whsec_{new string('A', 32)}",
            ["Webhooks__erp__Url"] = $"{hook.Url}/erp",
            ["Webhooks__erp__Secret"] = $"whsec_{new string('A', 32)}",
            ["Webhooks__erp__Types"] = "exports.job.*,exports.quote.*",
        };

    private static async Task<JsonElement> ExportAsync(ApiClient client) =>
        await client.FinishAsync(
            (await client.PostAsync("/api/exports", new { filter = new { }, format = "csv" })).Json(202).Text("id")
        );

    /// <summary>Set UBL_SCHEMA to OASIS's UBL-Quotation-2.1.xsd to validate against it too.</summary>
    private static void CheckUbl(byte[] ubl)
    {
        var document = XDocument.Load(new MemoryStream(ubl));
        Assert.Equal(
            "UBLVersionID ID UUID IssueDate Note PricingCurrencyCode LineCountNumeric ValidityPeriod SellerSupplierParty BuyerCustomerParty AllowanceCharge TaxTotal QuotedMonetaryTotal QuotationLine",
            string.Join(' ', document.Root!.Elements().Select(element => element.Name.LocalName).Distinct())
        );
        Assert.Equal(
            "37.40",
            document.Descendants().Single(element => element.Name.LocalName == "PayableAmount").Value
        );
        Assert.Equal("AB-100×10 EF-300×4 CD-200×6", QuickQuote.Of(ubl, QuickQuote.Shop).Asked());
        if (Environment.GetEnvironmentVariable("UBL_SCHEMA") is { } path)
        {
            var schemas = new XmlSchemaSet();
            foreach (
                var file in Directory
                    .GetFiles(Path.Combine(Path.GetDirectoryName(path)!, "../common"), "*.xsd")
                    .Append(path)
            )
            {
                using var reader = System.Xml.XmlReader.Create(
                    file,
                    new() { DtdProcessing = System.Xml.DtdProcessing.Ignore }
                );
                schemas.Add(null, reader);
            }

            document.Validate(schemas, (_, fault) => Assert.Fail(fault.Message));
        }
    }
}
