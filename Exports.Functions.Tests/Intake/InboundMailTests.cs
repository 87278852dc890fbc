using System.Security.Cryptography;
using Exports.Functions.Customers;
using Exports.Functions.Intake;
using Exports.Functions.Jobs;
using Exports.Functions.QuoteLife;

namespace Exports.Functions.Tests.Intake;

public sealed class InboundMailTests
{
    private const string Buyer = "buyer@acme.example";

    private static readonly ParsedMail Request = new(Buyer, "Hello,\n2 x AB-100\nThanks");

    [Fact]
    public async Task A_known_buyer_gets_the_quote_in_their_thread_once_and_their_answer_lands_on_it()
    {
        await using var app = await DeskApp.StartAsync(
            new() { ["Review__When"] = "never", ["SendGrid__InboundPassword"] = $"{ParsedMail.Password}, next-secret," }
        );
        await app.Sales.SendAsync(
            "PUT",
            "/api/customers/acme",
            new { contacts = (string[])["@acme.example"], discount = "50" }
        );
        var request = Request with
        {
            MoreHeaders = "Reply-To: other@evil.example\nCc: boss@acme.example\nReferences: <first@mail.example>\n",
        };
        Assert.Equal("403 invalidSignature", (await request.PostAsync(app, "wrong")).Problem);

        Assert.Equal("403 invalidSignature", (await request.PostAsync(app, "")).Problem);

        var deliveries = await Task.WhenAll(request.PostAsync(app), request.PostAsync(app, "next-secret"));

        var reply = await app.MailToAsync(Buyer);
        Assert.Equal(deliveries[0].Json().Text("id"), deliveries[1].Json().Text("id"));
        Assert.Equal("Re: RFQ 7", reply.Subject);
        Assert.Equal(Buyer, Assert.Single(reply.Recipients));
        Assert.Equal($"<{request.MessageId}>", reply.Headers!["In-Reply-To"]);
        Assert.Equal("auto-replied", reply.Headers["Auto-Submitted"]);
        Assert.Equal($"<first@mail.example> <{request.MessageId}>", reply.Headers["References"]);
        Assert.Contains("1.10", reply.Body("text/plain"), StringComparison.Ordinal);

        var id = reply.CustomArgs!["jobId"];
        await new ParsedMail(Buyer, "We accept. Also quote 9 x CD-200", "Re: RFQ 7")
        {
            MoreHeaders = $"References: <{request.MessageId}> <ours@sendgrid.example>\n",
        }.PostAsync(app);
        await Wait.ForAsync(
            () => app.Sales.ReadAsync("/api/quotes?answered=true"),
            page => page.Each("items", "id").Contains(id)
        );
        var state = await app.Sales.ReadAsync($"/api/quotes/{id}/state");
        Assert.Equal("open", state.Text("state"));
        Assert.Equal("answered", state.Text("history.1.what"));
        Assert.Single((await app.Sales.ReadAsync("/api/quotes")).Each("items", "id"));
        Assert.StartsWith(
            "We accept.",
            (await app.Sales.ReadAsync($"/api/mails/{state.Text("history.1.mailId")}")).Text("text"),
            StringComparison.Ordinal
        );

        var anew = (
            await app.Sales.FinishAsync(
                (await app.Sales.PostAsync($"/api/mails/{state.Text("history.1.mailId")}/quote")).Json(202).Text("id")
            )
        ).Text("id");
        await app.Sales.PostAsync($"/api/quotes/{id}/answers/read");
        Assert.Equal("held", await app.Sales.StateAsync(anew));
        Assert.Empty((await app.Sales.ReadAsync("/api/quotes?answered=true")).Each("items", "id"));
    }

    [Fact]
    public async Task The_raw_mode_is_taken_with_a_signature_and_nothing_in_a_delivery_earns_a_4xx()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        await using var app = await DeskApp.StartAsync(
            new() { ["SendGrid__InboundPublicKey"] = Convert.ToBase64String(key.ExportSubjectPublicKeyInfo()) }
        );
        async Task<Answer> PostAsync(HttpContent form, bool isChanged = false)
        {
            var body = await form.ReadAsByteArrayAsync();
            var time = $"{DateTimeOffset.UtcNow.AddHours(-70).ToUnixTimeSeconds()}";
            var signature = key.SignData(
                [.. Encoding.UTF8.GetBytes(time), .. body],
                HashAlgorithmName.SHA256,
                DSASignatureFormat.Rfc3279DerSequence
            );
            var content = new ByteArrayContent(isChanged ? body[1..] : body)
            {
                Headers = { ContentType = form.Headers.ContentType },
            };
            content.Headers.Add("X-Twilio-Email-Event-Webhook-Timestamp", time);
            content.Headers.Add("X-Twilio-Email-Event-Webhook-Signature", Convert.ToBase64String(signature));
            return await app.As(null).PostAsync("/api/mail/inbound", content);
        }

        async Task<JsonElement> QuoteOfAsync(HttpContent form)
        {
            var id = (await app.Operator.FinishAsync((await PostAsync(form)).Json().Text("id"))).Text("result.quoteId");
            return await app.Sales.ReadAsync($"/api/quotes/{(await app.Sales.FinishAsync(id)).Text("id")}");
        }

        var mime =
            $"From: {Buyer}\r\nSubject: =?iso-8859-1?Q?Gr=F6=DFe?=\r\nContent-Type: text/plain; charset=iso-8859-1\r\n\r\nGrüße,\r\n3 x AB-100";
        var raw = new MultipartFormDataContent
        {
            { new ByteArrayContent(Encoding.Latin1.GetBytes(mime)), "email" },
            { new StringContent("junk"), "dkim" },
        };
        Assert.Equal(403, (await PostAsync(raw, isChanged: true)).Status);
        var quote = await QuoteOfAsync(raw);
        Assert.Equal("3.00", quote.Text("subtotal"));
        Assert.Equal("Größe", quote.Text("reference"));

        var latin = new MultipartFormDataContent
        {
            { new ByteArrayContent(Encoding.Latin1.GetBytes("Grüße")), "text" },
            { new StringContent("""{"text":"iso-8859-1"}"""), "charsets" },
        };
        Assert.Equal(
            "Grüße",
            (await app.Sales.ReadAsync($"/api/mails/{(await QuoteOfAsync(latin)).Text("id")}")).Text("text").Trim()
        );
        Assert.Equal(["unreadFile"], (await QuoteOfAsync(new StringContent("not a form"))).Each("doubts", "code"));
        var tooLarge = new ParsedMail(Buyer, "Hello")
        {
            Files = { ["big.csv"] = Encoding.UTF8.GetBytes(new string('x', 27_000_000)) },
        };
        Assert.Equal(["unreadFile"], (await QuoteOfAsync(tooLarge.ToForm())).Each("doubts", "code"));
        Assert.DoesNotContain(app.Mails, mail => mail.Recipients.Contains(Buyer));
    }

    [Fact]
    public async Task Only_a_proven_contact_has_a_customers_prices_and_only_a_person_gets_an_answer()
    {
        await using var bench = await StartAsync();
        var request = Request with { Text = "2 x A" };
        ParsedMail With(params string[] fields) =>
            request with
            {
                Fields = fields.Chunk(2).ToDictionary(pair => pair[0], pair => pair[1]),
            };
        (ParsedMail Mail, string Outcome)[] cases =
        [
            (request, "acme"),
            (With("dkim", "{@other.example : fail, @ACME.example : pass}"), "acme"),
            (With("dkim", "none", "SPF", "pass"), "acme"),
            (With("dkim", "{@acme.example : fail}"), "unprovenSender"),
            (With("dkim", "{@evil.example : pass}"), "unprovenSender"),
            (With("dkim", "{@acme.example.evil.example : pass, @notacme.example : pass}"), "unprovenSender"),
            (With("dkim", "none", "SPF", "pass", "envelope", """{"from":"x@evil.example"}"""), "unprovenSender"),
            (
                With("dkim", "none") with
                {
                    MoreHeaders = "Authentication-Results: x; dkim=pass header.d=acme.example\n",
                },
                "unprovenSender"
            ),
            (request with { MoreHeaders = "From: x@evil.example\n" }, "unprovenSender"),
            (request with { From = "buyer@new.example" }, "unknownSender"),
            (request with { Text = "Please call me." }, "acme unread"),
            (request with { Text = "2 x A\n3 x ZZ-9" }, "acme unpriced"),
            (request with { MoreHeaders = "Auto-Submitted: auto-replied\n" }, "acme automaticMail"),
            (request with { MoreHeaders = "Precedence: bulk\n" }, "acme automaticMail"),
            (request with { MoreHeaders = "List-Id: <news.acme.example>\n" }, "acme automaticMail"),
            (With("envelope", """{"from":""}"""), "acme automaticMail"),
            (request with { MoreHeaders = "Auto-Submitted: no\n" }, "acme"),
            (request with { MoreHeaders = "List-Id: <sales.seller.example>\nPrecedence: list\n" }, "acme"),
            (request with { MoreHeaders = "List-Id: <sales.notseller.example>\n" }, "acme automaticMail"),
            (request, "acme tooManyMails"),
        ];

        foreach (var (place, (mail, outcome)) in cases.Index())
        {
            var job = await ReceiveAsync(bench, mail with { MessageId = $"{place}@mail.example" });
            var reasons = (await bench.Get<QuoteLedger>().GetAsync(job)).Latest.HeldFor;
            Assert.Equal(
                $"{place}: {outcome}",
                $"{place}: {string.Join(' ', reasons.Select(reason => reason.Name()).Prepend(job.Customer)).Trim()}"
            );
        }

        Assert.Equal(cases.Count(entry => entry.Outcome == "acme"), bench.Mails.Count);
    }

    [Fact]
    public async Task A_number_in_the_subject_is_an_answer_only_from_someone_whose_quote_it_is()
    {
        await using var bench = await StartAsync();
        var quote = await bench.RunAsync();
        var subject = $"AW: Quote {QuoteNumbers.Of(quote.Id)} from Exports";

        var theirs = await ReceiveAsync(bench, new ParsedMail("buyer@example.com", "Yes", subject));
        var strangers = await ReceiveAsync(bench, new ParsedMail("x@evil.example", "Yes", subject));

        Assert.True(theirs.Id == quote.Id);
        Assert.False(strangers.Id == quote.Id);
        Assert.Equal(QuoteState.Open, (await bench.Get<QuoteLedger>().GetAsync(quote)).Latest.State);
    }

    [Fact]
    public async Task Two_mails_with_one_Message_ID_are_two_requests_and_a_repeat_of_either_is_none()
    {
        await using var bench = await StartAsync();
        var first = new ParsedMail(Buyer, "2 x A");
        var second = first with { Text = "3 x A" };

        var firstQuote = await ReceiveAsync(bench, first);
        var secondQuote = await ReceiveAsync(bench, second);

        Assert.NotEqual(firstQuote.Id, secondQuote.Id);
        Assert.Equal(firstQuote.Id, (await ReceiveAsync(bench, first with { MoreHeaders = "Received: by b\n" })).Id);
        Assert.Equal(secondQuote.Id, (await ReceiveAsync(bench, second)).Id);
        Assert.Equal(2, bench.Mails.Count);
    }

    [Fact]
    public async Task A_file_with_no_name_is_read()
    {
        await using var bench = await StartAsync();
        using var form = new ParsedMail(Buyer, "").ToForm();
        var file = new StringContent("sku,qty\nA,2\n");
        file.Headers.TryAddWithoutValidation("Content-Disposition", "form-data; name=\"attachment1\"; filename=\"\"");
        form.Add(file);

        var quote = await ReceiveAsync(bench, form);

        Assert.Equal("A×2", (await bench.QuoteOfAsync(quote)).Asked());
    }

    [Theory]
    [InlineData("X-Original-Sender: buyer@acme.example\nList-ID: <sales.seller.example>\n", "2 x A", Buyer)]
    [InlineData("Reply-To: Buyer <buyer@acme.example>\n", "2 x A", Buyer)]
    [InlineData("", "Van: Jo <jo@seller.example>\nFrom: Buyer [mailto:Buyer@acme.example]\n2 x A", Buyer)]
    [InlineData("Reply-To: jo@north.seller.example\n", "2 x A", "")]
    public async Task What_a_group_or_colleague_passes_on_is_held_for_its_first_author(
        string headers,
        string text,
        string recipient
    )
    {
        await using var bench = await StartAsync();

        var quote = await ReceiveAsync(bench, new ParsedMail("sales@seller.example", text) { MoreHeaders = headers });

        Assert.Equal(recipient, string.Join(' ', quote.Email?.To ?? []));
        Assert.Null(quote.Customer);
        Assert.Contains(HoldReason.UnprovenSender, (await bench.Get<QuoteLedger>().GetAsync(quote)).Latest.HeldFor);
        Assert.Empty(bench.Mails);
    }

    [Fact]
    public async Task After_a_crash_at_any_call_a_stored_mail_still_gets_one_quote()
    {
        await using var bench = await StartAsync();
        for (var (target, seen) = (1, 1); seen >= target - 1; target++)
        {
            var sender = $"buyer{target}@acme.example";
            await bench.SubmitAsync(await JobForAsync(new(sender, "2 x A")));
            seen = 0;
            bench.Tap.Around = async (_, proceed) =>
            {
                var number = Interlocked.Increment(ref seen);
                if (number <= target)
                {
                    await proceed();
                }

                if (number >= target)
                {
                    throw new Azure.RequestFailedException(503, "Injected.");
                }
            };
            await bench.DrainAsync();
            bench.Tap.Reset();
            await bench.SettleAsync();

            Assert.Single(
                bench
                    .Mails.Where(mail => mail.Recipients.Contains(sender))
                    .Select(mail => mail.CustomArgs!["jobId"])
                    .Distinct()
            );
        }
    }

    private static async Task<Workbench> StartAsync()
    {
        var bench = await Workbench.StartAsync(
            new() { ["SendGrid:InboundRepliesPerHour"] = "7", ["Mail:OwnDomains"] = "seller.example" }
        );
        await bench
            .Get<CustomerStore>()
            .UpdateAsync("acme", entry => entry with { Record = new Customer("acme").WithContacts(["@acme.example"]) });
        return bench;
    }

    private static async Task<NewJob> JobForAsync(ParsedMail mail)
    {
        using var form = mail.ToForm();
        return await InboundMailJob.ForAsync(await form.ReadAsByteArrayAsync(), $"{form.Headers.ContentType}");
    }

    private static async Task<Job> ReceiveAsync(Workbench bench, ParsedMail mail)
    {
        using var form = mail.ToForm();
        return await ReceiveAsync(bench, form);
    }

    /// <returns>The job of the quote that it started or answers.</returns>
    private static async Task<Job> ReceiveAsync(Workbench bench, HttpContent form)
    {
        var delivery = await InboundMailJob.ForAsync(await form.ReadAsByteArrayAsync(), $"{form.Headers.ContentType}");
        var job = await bench.Get<JobSubmitter>().SubmitOnceAsync(delivery);
        await bench.SettleAsync();
        var sorted = await bench.Get<JobStore>().FindAsync(job.Id);
        return (await bench.Get<JobStore>().FindAsync(sorted!.Result!.Value.Text("quoteId")))!;
    }
}
