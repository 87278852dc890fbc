using System.Net.Http.Headers;
using Azure.Storage.Blobs;
using Exports.Functions.Storage;
using Exports.Quoting.Reading;
using static Exports.Functions.Tests.Support.Documents;

namespace Exports.Functions.Tests.Quotes;

/// <summary>The main job, over HTTP, through the built worker.</summary>
public sealed class PipelineTests
{
    [Fact]
    public async Task An_uploaded_parts_list_arrives_as_a_priced_PDF()
    {
        var app = await Shared.AppAsync();
        var address = $"{Shared.Unique("buyer")}@example.com";
        var sample = await File.ReadAllBytesAsync(Repository.PathOf("samples/parts-list.csv"));

        var accepted = await app.Shop.PostAsync(
            "/api/quotes",
            ApiClient.Form(sample, new { email = address, reference = "RFQ 7" }, "Sensor board.csv")
        );
        var id = accepted.Json(202).Text("id");
        var job = await app.Shop.FinishAsync(id);
        var mail = await app.MailToAsync(address);

        Assert.Equal($"{app.Url}/api/jobs/{id}", accepted.Header("Location"));
        Assert.Equal("1", accepted.Header("Retry-After"));
        Assert.Equal("1", job.Text("attempts"));
        Assert.Equal("accepted", job.Text("email.status"));
        Assert.Equal("11", job.Text("progress.done"));
        Assert.Equal(["read", "price", "render", "email"], job.Each("history", "step").Distinct().Skip(1));
        Assert.All([mail.Body("text/plain"), mail.Body("text/html")], part =>
            Assert.Contains(id, part, StringComparison.Ordinal)
        );
        var attachment = Assert.Single(mail.Attachments!);
        var pdf = Convert.FromBase64String(attachment.Content!);
        Assert.Equal("Sensor board.pdf", attachment.Filename);
        Assert.Equal("application/pdf", attachment.Type);
        Assert.All(["Partial total 125.99 USD", "RFQ 7", id, "Did you mean BOX-110X70?"], part =>
            Assert.Contains(part, PdfText(pdf), StringComparison.Ordinal)
        );
        Assert.Equal(pdf, (await app.Shop.GetAsync($"/api/quotes/{id}/pdf")).Body);
        Assert.Equal(
            10,
            Workbook((await app.Shop.GetAsync($"/api/quotes/{id}/xlsx")).Body).GetSheet("Lines").LastRowNum
        );
        var quote = await app.Shop.ReadAsync($"/api/quotes/{id}");
        Assert.Equal("\"125.99\"", quote.At("total").GetRawText());
        Assert.Equal("False", quote.Text("complete"));
        Assert.Equal("unknownSku", quote.Text("unpriced.0.reason"));
        Assert.Matches("^Q-[0-9A-Z]{4}-[0-9A-Z]{4}$", quote.Text("number"));
    }

    [Fact]
    public async Task Json_lines_work_as_well_as_a_file()
    {
        var shop = (await Shared.AppAsync()).Shop;
        object[] lines =
        [
            new { sku = "reg-3v3-500", quantity = "1.000" },
            new { sku = "XTAL-16M", quantity = 2 },
            new { sku = "NOPE", quantity = 1 },
        ];

        var id = (await shop.PostAsync("/api/quotes", new { lines, multiplier = 10 })).Json(202).Text("id");
        await shop.FinishAsync(id);

        var quote = await shop.ReadAsync($"/api/quotes/{id}");
        Assert.Equal(["3.80", "9.40"], quote.Each("lines", "total"));
        Assert.Equal("[3]", quote.Text("unpriced.0.rows"));
    }

    [Fact]
    public async Task A_file_that_cannot_be_read_fails_at_once_and_the_mail_says_what_to_fix()
    {
        var app = await Shared.AppAsync();
        var address = $"{Shared.Unique("buyer")}@example.com";

        var job = await app.Shop.FinishAsync(await app.Shop.SubmitAsync("GIF89a", new { email = address }), "failed");

        Assert.Equal("1", job.Text("attempts"));
        Assert.Equal("unsupportedFormat", job.Text("error.code"));
        Assert.Contains(
            "The file is a GIF image. Save the list as CSV",
            (await app.MailToAsync(address)).Body("text/plain"),
            StringComparison.Ordinal
        );
        Assert.DoesNotContain(
            job.Text("id"),
            (await app.Operator.ReadAsync("/api/operations/dead-letters")).Each("items", "jobId")
        );
        Assert.Equal("409 notReady", (await app.Shop.GetAsync($"/api/quotes/{job.Text("id")}/pdf")).Problem);
    }

    [Fact]
    public async Task Users_text_stays_text_in_the_subject_the_HTML_and_the_file_name()
    {
        var app = await Shared.AppAsync();
        var address = $"{Shared.Unique("buyer")}@example.com";

        await app.Shop.SubmitAsync(
            "sku,qty\nXTAL-16M,1",
            new { email = address, reference = "<b>x</b>\r\nBcc: a@example.com" },
            "../<img src=x>;größe,1.csv"
        );

        var mail = await app.MailToAsync(address);
        Assert.EndsWith("<b>x</b> Bcc: a@example.com", mail.SubjectLine, StringComparison.Ordinal);
        Assert.DoesNotMatch("<b>|<img", mail.Body("text/html"));
        Assert.Equal("img src=x_grosse_1.pdf", mail.Attachments![0].Filename);
    }

    [Fact]
    public async Task A_preview_answers_at_once_and_stores_nothing()
    {
        var shop = (await Shared.AppAsync()).Shop;
        var customer = Shared.Unique("customer");

        var quote = (
            await shop.PostAsync("/api/quotes/preview", ApiClient.Form("Menge;Teil\n2;XTAL-16M", new { customer }))
        ).Json();

        Assert.Equal("0.94", quote.Text("subtotal"));
        Assert.Equal("Teil", quote.Text("source.skuColumn"));
        Assert.Empty((await shop.ReadAsync($"/api/jobs?customer={customer}")).Each("items", "id"));
        Assert.Equal(
            "422 unclosedQuote",
            (await shop.PostAsync("/api/quotes/preview", ApiClient.Form("sku,qty\n\"A,1\nB,2"))).Problem
        );
        Assert.Equal(
            "413 fileTooLarge",
            (
                await shop.PostAsync("/api/quotes/preview", ApiClient.Form(new byte[ReadLimits.Preview.MaxBytes + 1]))
            ).Problem
        );
    }

    [Theory]
    [InlineData("""{}""", "lines")]
    [InlineData("""[1]""", "object")]
    [InlineData("""{"lines":""", "not valid JSON")]
    [InlineData("""{"lines":[{"quantity":1}]}""", "Line 1 has no sku")]
    [InlineData("""{"lines":[{"sku":"A","quantity":"1,5"}]}""", "quantity of line 1")]
    [InlineData("""{"lines":[{"sku":"\ud800","quantity":1}]}""", "lines")]
    [InlineData("""{"lines":[{"sku":"A","quantity":1}],"email":"a@example.com, b"}""", "not an email address")]
    [InlineData("""{"lines":[{"sku":"A","quantity":1}],"multiplier":0}""", "multiplier")]
    [InlineData("""{"lines":[{"sku":"A","quantity":1}],"runAt":"03/04/2026"}""", "runAt")]
    [InlineData("""{"lines":[{"sku":"A","quantity":1}],"priority":"1"}""", "normal, high, low")]
    [InlineData("""{"lines":[{"sku":"A","quantity":1}],"emial":"a@example.com"}""", "no field \"emial\"")]
    public async Task A_bad_request_says_what_is_wrong(string json, string expected)
    {
        var answer = await (await Shared.AppAsync()).Shop.PostAsync(
            "/api/quotes",
            new StringContent(json, new MediaTypeHeaderValue("application/json"))
        );

        Assert.Equal("400 invalidRequest", answer.Problem);
        Assert.Contains(expected, answer.Json(400).Text("detail"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_body_of_the_wrong_shape_is_refused()
    {
        var shop = (await Shared.AppAsync()).Shop;

        Assert.Equal("400 emptyFile", (await shop.PostAsync("/api/quotes", ApiClient.Form(""))).Problem);
        Assert.Equal(
            "415 unsupportedMediaType",
            (await shop.PostAsync("/api/quotes", new StringContent("sku,qty"))).Problem
        );
        Assert.Equal(
            "400 invalidRequest",
            (
                await shop.PostAsync(
                    "/api/quotes",
                    new StringContent("--x\r\ncut", MediaTypeHeaderValue.Parse("multipart/form-data; boundary=x"))
                )
            ).Problem
        );
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(1, false)]
    [InlineData(6 * ReadLimits.Megabyte, true)]
    [InlineData(6 * ReadLimits.Megabyte, false)]
    public async Task An_oversize_upload_gets_413_and_leaves_no_blob(int excess, bool declaresLength)
    {
        var app = await Shared.AppAsync();
        var shop = declaresLength ? app.Shop : app.Shop.With("Transfer-Encoding", "chunked");

        var answer = await shop.PostAsync("/api/quotes", ApiClient.Form(new byte[ReadLimits.Order.MaxBytes + excess]));

        Assert.Equal("413 fileTooLarge", answer.Problem);
        Assert.DoesNotContain(new BlobContainerClient(app.Storage, StorageNames.JobsContainer).GetBlobs(), blob =>
            blob.Properties.ContentLength > ReadLimits.Order.MaxBytes
        );
    }

    [Fact]
    public async Task An_upload_of_exactly_the_limit_is_quoted()
    {
        var file = "sku,qty,note\n" + string.Concat(Enumerable.Repeat($"XTAL-16M,1,{new string('x', 26_000)}\n", 1007));

        var quote = await (await Shared.AppAsync()).Shop.QuoteAsync(file.PadRight(ReadLimits.Order.MaxBytes));

        Assert.Equal("1007", quote.Text("lines.0.quantity"));
    }
}
