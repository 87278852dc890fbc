using Exports.Functions.Access;
using Exports.Functions.Desk;
using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Functions.Mail;
using Exports.Functions.QuoteLife;
using Microsoft.AspNetCore.Http;

namespace Exports.Functions.Tests.Desk;

/// <summary>A quote knows what became of its mail, and is mailed only while it is valid.</summary>
public sealed class QuoteMailTests : IAsyncLifetime
{
    private static readonly Caller Sales = new("key:sales", "sales", Role.Sales);

    private Workbench bench = null!;

    private Decisions Desk => bench.Get<Decisions>();

    public async ValueTask InitializeAsync() =>
        bench = await Workbench.StartAsync(new() { ["Review:Above"] = "20", ["Retry:MaxAttempts"] = "2" });

    public ValueTask DisposeAsync() => bench.DisposeAsync();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_replay_mails_no_quote_that_has_been_withdrawn_superseded_or_declined(bool wereHeld)
    {
        SendGridAnswers(503);
        var withdrawn = await SentQuoteAsync(wereHeld, "withdrawn@example.com");
        var superseded = await SentQuoteAsync(wereHeld, "revised@example.com");
        var declined = await SentQuoteAsync(wereHeld, "declined@example.com");
        var valid = await SentQuoteAsync(wereHeld, "valid@example.com");
        await Desk.WithdrawAsync(withdrawn, "sales");
        await Desk.DeclineAsync(declined, null, "test");
        var revision = await bench.ReleaseAsync(await bench.ReviseAsync(superseded, new() { Note = "Better" }));

        SendGridAnswers(202);
        await bench.ReplayDeadLettersAsync();

        string[] expected = [revision.Revision.Number, valid.Revision.Number];
        Assert.Equal(expected.Order(), QuotesMailed().Order());
        Assert.Equal(QuoteMailStatus.Cancelled, await MailStatusAsync(withdrawn));
        Assert.Equal(QuoteMailStatus.Cancelled, await MailStatusAsync(superseded));
        Assert.Equal(QuoteMailStatus.Cancelled, await MailStatusAsync(declined));
        Assert.Equal(QuoteMailStatus.Accepted, await MailStatusAsync(revision));
        Assert.Equal(QuoteMailStatus.Accepted, await MailStatusAsync(valid));
        Assert.Empty(await bench.DeadLettersAsync());
        Assert.Empty(await UndeliveredAsync());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_replay_mails_no_quote_that_has_expired(bool wasHeld)
    {
        SendGridAnswers(503);
        await SentQuoteAsync(wasHeld);
        bench.Clock.Advance(TimeSpan.FromDays(32));

        SendGridAnswers(202);
        await bench.ReplayDeadLettersAsync();

        Assert.Empty(QuotesMailed());
    }

    [Theory]
    [InlineData(false, 400, "Refused")]
    [InlineData(true, 400, "Refused")]
    [InlineData(false, 503, "Failed")]
    [InlineData(true, 503, "Failed")]
    public async Task A_mail_that_does_not_go_is_shown_and_not_counted_as_sent(bool wasHeld, int answer, string status)
    {
        SendGridAnswers(answer);

        var quote = await SentQuoteAsync(wasHeld);

        Assert.Equal(QuoteState.Open, quote.State);
        Assert.Equal(status, $"{quote.Mail!.Status}");
        Assert.StartsWith($"SendGrid answered {answer}", quote.Mail.Detail, StringComparison.Ordinal);
        Assert.Equal("mailFailed", quote.Record.History[^1].What);
        Assert.Equal([quote.Id], await UndeliveredAsync());
        var overview = await bench.Get<SalesFigures>().OfLastAsync(30);
        Assert.Equal(0, overview.Sent);
        Assert.Equal(0, overview.SentUntouched);
        Assert.Equal(1, overview.Undelivered);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_quote_that_is_sent_again_goes_once_and_from_then_on_to_the_new_address(bool wasHeld)
    {
        SendGridAnswers(400);
        var quote = await SentQuoteAsync(wasHeld, "wrong@example.com");
        SendGridAnswers(202);

        await Desk.ResendAsync(quote, ["right@example.com"], "sales");
        await Desk.ResendAsync(quote, ["right@example.com"], "a second person");
        await bench.ReplayDeadLettersAsync();

        var mail = Assert.Single(bench.Mails);
        Assert.Equal(["right@example.com"], mail.Recipients);
        Assert.Single(mail.Attachments!);
        Assert.Equal(QuoteMailStatus.Accepted, await MailStatusAsync(quote));
        Assert.Empty(await UndeliveredAsync());
        Assert.Equal(1, (await bench.Get<SalesFigures>().OfLastAsync(30)).Sent);

        await bench.ReleaseAsync(await bench.ReviseAsync(quote, new() { Note = "Better" }));
        Assert.Equal(["right@example.com"], bench.Mails[^1].Recipients);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_bounce_reaches_the_quote_unless_a_later_mail_has_gone(bool wasHeld)
    {
        var quote = await SentQuoteAsync(wasHeld);
        var firstSender = quote.Mail!.JobId;

        await ReportAsync(firstSender, EmailStatus.Delivered);
        Assert.Equal(QuoteMailStatus.Delivered, await MailStatusAsync(quote));

        await Desk.ResendAsync(quote, ["other@example.com"], "sales");
        await bench.SettleAsync();
        await ReportAsync(firstSender, EmailStatus.Bounced);
        Assert.Equal(QuoteMailStatus.Accepted, await MailStatusAsync(quote));

        await ReportAsync((await bench.ReloadAsync(quote)).Mail!.JobId, EmailStatus.Bounced);
        Assert.Equal(QuoteMailStatus.Bounced, await MailStatusAsync(quote));
        Assert.Equal([quote.Id], await UndeliveredAsync());
    }

    [Fact]
    public async Task A_bounce_of_a_quote_that_went_straight_out_is_listed_until_the_quote_is_withdrawn()
    {
        var quote = await SentQuoteAsync(held: false);

        await ReportAsync(quote.Id, EmailStatus.Bounced);
        Assert.Equal([quote.Id], await UndeliveredAsync());

        await Desk.WithdrawAsync(quote, "sales");
        Assert.Empty(await UndeliveredAsync());
    }

    [Fact]
    public async Task Only_an_open_quote_is_sent_again()
    {
        var held = await bench.QuoteAsync(Workbench.Quote("sku,qty\nB,3"));
        Assert.Equal(QuoteMailStatus.Held, held.Mail!.Status);

        var refusal = await Assert.ThrowsAsync<ProblemException>(() =>
            Desk.ResendAsync(held, held.Recipients, "sales")
        );

        Assert.Equal("notOpen", refusal.Code);
        Assert.Equal(QuoteMailStatus.Cancelled, (await Desk.WithdrawAsync(held, "sales")).Mail!.Status);
    }

    [Fact]
    public async Task The_routes_show_staff_where_a_mail_went_and_the_buyer_only_its_status()
    {
        await using var app = await DeskApp.StartAsync();
        var submitted = await app.Sales.PostAsync(
            "/api/quotes",
            new { lines = new[] { new { sku = "AB-100", quantity = "1" } } }
        );
        var id = (await app.Sales.FinishAsync(submitted.Json(202).Text("id"))).Text("id");
        Assert.Equal(
            JsonValueKind.Null,
            (await app.Sales.ReadAsync($"/api/quotes/{id}/state")).GetProperty("mail").ValueKind
        );
        Assert.Equal("400 invalidRequest", (await app.Sales.PostAsync($"/api/quotes/{id}/resend")).Problem);
        Assert.Equal(
            "400 invalidRequest",
            (await app.Sales.PostAsync($"/api/quotes/{id}/resend", new { email = "nobody" })).Problem
        );

        var resent = (
            await app.Sales.PostAsync($"/api/quotes/{id}/resend", new { email = "buyer@example.com" })
        ).Json();

        Assert.Equal("buyer@example.com", resent.Text("mail.to.0"));
        await app.MailToAsync("buyer@example.com");
        var token = resent.Text("acceptUrl").Split("token=")[1];
        var buyers = await Wait.ForAsync(
            () => app.As(null).ReadAsync($"/api/quotes/{id}/state?token={token}"),
            state => state.Text("mail.status") is "accepted" or "delivered"
        );
        Assert.Equal(["status"], buyers.GetProperty("mail").EnumerateObject().Select(field => field.Name));
        Assert.Empty((await app.Sales.ReadAsync("/api/quotes?undelivered=true")).Each("items", "id"));
    }

    /// <summary>An open quote whose mail has been tried.</summary>
    private async Task<SavedQuote> SentQuoteAsync(bool held, string to = "buyer@example.com")
    {
        var quote = await bench.QuoteAsync(Workbench.Quote($"sku,qty\nB,{(held ? 3 : 1)}", to));
        return held ? await bench.ReleaseAsync(quote) : quote;
    }

    /// <summary>It also forgets the calls so far.</summary>
    private void SendGridAnswers(int status)
    {
        bench.SendGrid.Calls.Clear();
        bench.SendGrid.AnswerWith(_ => Results.StatusCode(status));
    }

    /// <summary>Writes what an event from SendGrid writes.</summary>
    private async Task ReportAsync(string jobId, EmailStatus status)
    {
        var store = bench.Get<JobStore>();
        await store.UpdateAsync((await store.FindAsync(jobId))!, job => job.WithMailRaisedTo(status));
    }

    private async Task<QuoteMailStatus> MailStatusAsync(SavedQuote quote) =>
        (await bench.ReloadAsync(quote)).Mail!.Status;

    private List<string> QuotesMailed() =>
        bench.Mails.Where(mail => mail.Attachments is [_]).Select(mail => mail.SubjectLine.Split(' ')[1]).ToList();

    private async Task<List<string>> UndeliveredAsync()
    {
        var filter = new QuoteFilter(State: null, Customer: null, HasUnreadReply: false, IsUndelivered: true);
        var page = await bench.Get<QuoteFinder>().ListAsync(filter, Sales, 10, cursor: null);
        return page.Items.Select(quote => quote.Id).ToList();
    }
}
