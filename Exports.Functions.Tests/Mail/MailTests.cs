using System.Security.Cryptography;
using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Functions.Mail;
using Exports.Functions.Quotes;
using Microsoft.AspNetCore.Http;

namespace Exports.Functions.Tests.Mail;

public sealed class MailTests : IDisposable
{
    private readonly ECDsa webhookKey = ECDsa.Create(ECCurve.NamedCurves.nistP256);

    private Dictionary<string, string?> WithWebhook =>
        new() { ["SendGrid:WebhookPublicKey"] = Convert.ToBase64String(webhookKey.ExportSubjectPublicKeyInfo()) };

    public void Dispose() => webhookKey.Dispose();

    [Theory]
    [InlineData(400)]
    [InlineData(401)]
    [InlineData(403)]
    public async Task A_refusal_is_not_counted_as_sent_and_the_PDF_waits_for_a_replay(int status)
    {
        await using var bench = await Workbench.StartAsync();
        bench.SendGrid.AnswerWith(_ => Results.StatusCode(status));

        var job = await bench.RunAsync();
        Assert.True(job.IsDeadLetter);
        Assert.Equal(EmailStatus.Refused, job.Email!.Status);
        Assert.Single(bench.Mails);

        bench.SendGrid.AnswerWith(_ => Results.Accepted());
        await bench.Get<JobLifecycle>().ReplayAsync(job);
        await bench.SettleAsync();

        var replayed = await bench.ReloadAsync(job);
        Assert.Equal(JobStatus.Succeeded, replayed.Status);
        Assert.Equal(EmailStatus.Accepted, replayed.Email!.Status);
        Assert.Equal(job.Files[QuoteJob.PdfFile], replayed.Files[QuoteJob.PdfFile]);
    }

    [Theory]
    [InlineData(429)]
    [InlineData(503)]
    public async Task A_busy_SendGrid_is_backed_off_from(int status)
    {
        await using var bench = await Workbench.StartAsync(WithWebhook);
        bench.SendGrid.AnswerWith(_ =>
            bench.SendGrid.Calls.Count < 3 ? Results.StatusCode(status) : Results.Accepted()
        );

        var job = await bench.RunAsync();

        Assert.Equal(JobStatus.Succeeded, job.Status);
        Assert.Equal(3, job.Attempts);
        Assert.InRange((job.EndedAt!.Value - job.CreatedAt).TotalMinutes, 3, 5);
    }

    [Fact]
    public async Task The_mail_shows_each_doubt_with_its_lines()
    {
        await using var bench = await Workbench.StartAsync();

        await bench.RunAsync(Workbench.Quote("sku;qty\nA;3+2"));

        Assert.Contains(
            "Please check: The quantity \"3+2\" was worked out as 5. Check row 2.\n• A × 5 (row 2)",
            bench.SendGrid.Calls.Single().Json.Text("content.0.value"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Without_the_webhook_an_unknown_outcome_is_sent_again()
    {
        await using var bench = await Workbench.StartAsync();
        DropFirstAnswer(bench);

        Assert.Equal(JobStatus.Succeeded, (await bench.RunAsync()).Status);
        Assert.Equal(2, bench.Mails.Count);
    }

    [Fact]
    public async Task With_the_webhook_an_unknown_outcome_is_settled_without_a_second_mail()
    {
        await using var bench = await Workbench.StartAsync(WithWebhook);
        DropFirstAnswer(bench);
        var job = await bench.SubmitAsync();
        await bench.DrainAsync();
        await bench.PassAsync(TimeSpan.FromMinutes(5));
        Assert.Equal(EmailStatus.Sending, (await bench.ReloadAsync(job)).Email!.Status);

        await PostEventsAsync(bench, Events(job, "processed"));
        await bench.DrainAsync();

        Assert.Equal(JobStatus.Succeeded, (await bench.ReloadAsync(job)).Status);
        Assert.Single(bench.Mails);
    }

    [Fact]
    public async Task With_the_webhook_silent_the_mail_is_sent_again_after_the_window()
    {
        await using var bench = await Workbench.StartAsync(WithWebhook);
        DropFirstAnswer(bench);

        var job = await bench.RunAsync();

        Assert.Equal(JobStatus.Succeeded, job.Status);
        Assert.Equal(2, bench.Mails.Count);
        Assert.InRange((job.EndedAt!.Value - job.CreatedAt).TotalMinutes, 10, 11);
    }

    [Theory]
    [InlineData("delivered processed open delivered", EmailStatus.Delivered)]
    [InlineData("bounce deferred delivered", EmailStatus.Bounced)]
    public async Task Events_in_any_order_and_repeated_give_the_final_status(string names, EmailStatus expected)
    {
        await using var bench = await Workbench.StartAsync(WithWebhook);
        var job = await bench.RunAsync();

        foreach (var name in names.Split(' '))
        {
            await PostEventsAsync(bench, Events(job, name));
        }

        Assert.Equal(expected, (await bench.ReloadAsync(job)).Email!.Status);
    }

    [Fact]
    public async Task Only_the_signed_bytes_pass()
    {
        await using var bench = await Workbench.StartAsync(WithWebhook);
        var job = await bench.RunAsync();
        var body = Events(job, "delivered");

        await Assert.ThrowsAsync<ProblemException>(() => PostEventsAsync(bench, body, sent: body.TrimEnd()));
        await Assert.ThrowsAsync<ProblemException>(() =>
            PostEventsAsync(bench, body, sent: JsonSerializer.Serialize(JsonElement.Parse(body)))
        );
        await Assert.ThrowsAsync<ProblemException>(() => PostEventsAsync(bench, body, age: TimeSpan.FromDays(2)));

        Assert.Equal(EmailStatus.Accepted, (await bench.ReloadAsync(job)).Email!.Status);
    }

    [Fact]
    public async Task A_PDF_too_large_to_attach_goes_as_a_link_that_expires()
    {
        await using var bench = await Workbench.StartAsync(new() { ["SendGrid:MaxAttachmentBytes"] = "1000" });
        var job = await bench.RunAsync();

        var mail = Assert.Single(bench.Mails);
        var query = System.Web.HttpUtility.ParseQueryString(
            new Uri(
                mail.Body("text/plain")!
                    .Split([' ', '\n'])
                    .Single(word => word.StartsWith("http", StringComparison.Ordinal))
            ).Query
        );
        void Open() => bench.Get<FileLinks>().Verify(job.Id, QuoteJob.PdfFile, query["expires"]!, query["signature"]!);

        Assert.Null(mail.Attachments);
        Assert.Equal("False", bench.SendGrid.Calls.Single().Json.Text("tracking_settings.click_tracking.enable"));
        Open();
        bench.Clock.Advance(TimeSpan.FromDays(7.01));
        Assert.Equal("linkExpired", Assert.Throws<ProblemException>(Open).Code);
    }

    [Fact]
    public async Task A_dynamic_template_gets_data_that_stays_small_for_a_large_quote()
    {
        var template = $"d-{Guid.Empty:N}";
        await using var bench = await Workbench.StartAsync(new() { ["SendGrid:TemplateId"] = template });

        var job = await bench.RunAsync(
            Workbench.Quote(
                Workbench.Order + string.Concat(Enumerable.Range(1, 2000).Select(number => $"\nUNKNOWN-{number},1"))
            )
        );

        var mail = Assert.Single(bench.Mails);
        var data = mail.Personalizations![0].DynamicTemplateData!.Value;
        Assert.Equal(template, mail.TemplateId);
        Assert.Null(mail.Content);
        Assert.Equal(job.Id, data.Text("jobId"));
        Assert.Equal("2000", data.Text("unpricedRows"));
        Assert.InRange(data.ToString().Length, 1, 1000);
    }

    private static void DropFirstAnswer(Workbench bench) =>
        bench.SendGrid.AnswerWith(call =>
        {
            if (bench.SendGrid.Calls.Count == 1)
            {
                call.Context.Abort();
            }

            return Results.Accepted();
        });

    private static string Events(Job job, string name) =>
        $"[{{\"event\":\"delivered\",\"email\":\"other@example.com\"}},\r\n{{\"event\":\"{name}\",\"jobId\":\"{job.Id}\"}}]\r\n";

    private async Task PostEventsAsync(Workbench bench, string signed, string? sent = null, TimeSpan age = default)
    {
        var timestamp = $"{(bench.Clock.GetUtcNow() - age).ToUnixTimeSeconds()}";
        var request = new DefaultHttpContext().Request;
        request.Body = new MemoryStream(Encoding.UTF8.GetBytes(sent ?? signed));
        request.Headers["X-Twilio-Email-Event-Webhook-Timestamp"] = timestamp;
        request.Headers["X-Twilio-Email-Event-Webhook-Signature"] = Convert.ToBase64String(
            webhookKey.SignData(
                Encoding.UTF8.GetBytes(timestamp + signed),
                HashAlgorithmName.SHA256,
                DSASignatureFormat.Rfc3279DerSequence
            )
        );
        await bench.Get<MailEvents>().ReceiveMailEvents(request);
    }
}
