using Azure;
using Azure.Data.Tables;
using Exports.Functions.Desk;
using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes;
using Exports.Functions.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using Fault = Exports.Functions.Tests.Jobs.FaultAtEveryCallTests.Fault;

namespace Exports.Functions.Tests.Desk;

/// <summary>The job promise, for what people decide.</summary>
public sealed class QuoteLifeTests : IAsyncLifetime
{
    private static readonly RevisionRequest NoChange = new();

    private Peer hook = null!;
    private Workbench bench = null!;

    public static MatrixTheoryData<string, Fault> Faults => new(["opened", "accepted"], Enum.GetValues<Fault>());

    private Decisions Desk => bench.Get<Decisions>();

    public async ValueTask InitializeAsync()
    {
        hook = await Peer.StartAsync(_ => Results.Ok());
        bench = await Workbench.StartAsync(
            new()
            {
                ["Review:Above"] = "20",
                ["Review:Email"] = "sales@example.com",
                ["Review:AcceptedDays"] = "400",
                ["Retry:BaseDelay"] = "00:00:00",
                ["Webhooks:erp:Url"] = hook.Url,
                ["Webhooks:erp:Secret"] = $"whsec_{new string('A', 32)}",
                ["Webhooks:erp:Types"] = "exports.quote.*",
            }
        );
    }

    public async ValueTask DisposeAsync()
    {
        await bench.DisposeAsync();
        await hook.DisposeAsync();
    }

    [Theory, MemberData(nameof(Faults))]
    public async Task With_each_call_failing_a_decision_still_has_its_state_its_event_and_its_mails(
        string decision,
        Fault fault
    )
    {
        var isRelease = decision == "opened";
        var subject = isRelease ? "from Exports" : "was accepted";
        string[] recipients = isRelease ? ["buyer@example.com"] : ["buyer@example.com", "sales@example.com"];
        Task DecideAsync(SavedQuote quote) => isRelease ? Desk.ReleaseAsync(quote, "sales") : AcceptAsync(quote);

        for (var failingCall = 1; ; failingCall++)
        {
            var quote = isRelease ? await HeldQuoteAsync() : await OpenQuoteAsync();
            var callsMade = FailAt(failingCall, fault);
            var refusal = await Record.ExceptionAsync(() => DecideAsync(quote));
            await bench.DrainAsync();
            bench.Tap.Reset();

            // Only a caller who got a 503 sends the request again.
            if (refusal is not null)
            {
                Assert.True(StorageAccount.IsOutage(refusal), $"{refusal}");
                await DecideAsync(quote);
            }

            await bench.SettleAsync();
            var decided = await bench.ReloadAsync(quote);
            Assert.Equal(decision, decided.State.EventName());
            Assert.Equal(QuoteMailStatus.Accepted, decided.Mail?.Status);
            Assert.Single(EventsOf(quote), decision);
            Assert.Equal(recipients, Mailed(quote, subject));
            if (callsMade() < failingCall)
            {
                Assert.InRange(callsMade(), 10, 40);
                return;
            }
        }
    }

    [Theory]
    [InlineData("decline")]
    [InlineData("withdraw")]
    [InlineData("release")]
    [InlineData("expire")]
    public async Task An_acceptance_that_writes_first_wins(string rival)
    {
        var quote = await OpenQuoteAsync();
        var (neighbour, actAsync) = await RivalAsync(rival, quote);

        var loss = await LoseRaceAsync(neighbour.Tap, loser: actAsync, winner: () => AcceptAsync(quote));
        await SettleAfterAsync(rival);

        Assert.Equal(QuoteState.Accepted, await StateOfAsync(quote));
        Assert.Equal(rival == "expire" ? null : 409, loss?.Status);
        Assert.Equal(["accepted"], EventsOf(quote).Except(["opened"]));
        Assert.Equal(2, Mailed(quote, "was accepted").Count);
    }

    [Theory]
    [InlineData("decline", "declined", "declined")]
    [InlineData("withdraw", "withdrawn", "")]
    [InlineData("release", "superseded", "")]
    [InlineData("expire", "expired", "expired")]
    public async Task An_acceptance_that_writes_second_loses(string rival, string state, string events)
    {
        var quote = await OpenQuoteAsync();
        var (_, actAsync) = await RivalAsync(rival, quote);

        var loss = await LoseRaceAsync(bench.Tap, loser: () => AcceptAsync(quote), winner: actAsync);
        await SettleAfterAsync(rival);

        Assert.Equal(state, (await StateOfAsync(quote)).Name());
        Assert.Equal(409, loss?.Status);
        Assert.Equal(events, string.Join(' ', EventsOf(quote).Except(["opened"])));
        Assert.Empty(Mailed(quote, "was accepted"));
    }

    [Fact]
    public async Task A_revision_that_an_acceptance_overtakes_fails_and_tells_the_customer_nothing()
    {
        var quote = await OpenQuoteAsync();
        var revisions = bench.Get<Revisions>();
        var revision = await revisions.SubmitAsync(quote, NoChange, "sales");
        Assert.Equal("quoteChanged", await RefusalOfAsync(() => revisions.SubmitAsync(quote, NoChange, "other")));

        await AcceptAsync(quote);
        await bench.SettleAsync();

        Assert.Equal("quoteChanged", (await bench.ReloadAsync(revision)).Error?.Code);
        Assert.Equal(QuoteState.Accepted, await StateOfAsync(quote));
        Assert.DoesNotContain(bench.Mails, mail => mail.SubjectLine.Contains("could not", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_quote_expires_after_its_last_day_and_a_lapsed_one_needs_new_prices()
    {
        var open = await OpenQuoteAsync();
        var held = await HeldQuoteAsync();
        bench.Clock.Advance(TimeSpan.FromDays(30));
        await bench.RunAsync(ExpiryJob.For(bench.Clock.GetUtcNow()));
        Assert.Equal(QuoteState.Open, await StateOfAsync(open));

        bench.Clock.Advance(TimeSpan.FromDays(1));
        Assert.Equal("notOpen", await RefusalOfAsync(() => AcceptAsync(open)));
        await bench.RunAsync(ExpiryJob.For(bench.Clock.GetUtcNow()));

        Assert.Equal(["opened", "expired"], EventsOf(open));
        Assert.Equal("lapsed", await RefusalOfAsync(() => Desk.ReleaseAsync(held, "sales")));
        var fresh = await bench.ReviseAsync(held, new() { Reprice = true });
        Assert.Equal(QuoteState.Open, (await Desk.ReleaseAsync(fresh, "sales")).State);
    }

    [Fact]
    public async Task Retention_spares_held_quotes_and_keeps_accepted_ones_longer()
    {
        var held = await HeldQuoteAsync();
        var accepted = await OpenQuoteAsync();
        var unanswered = await OpenQuoteAsync();
        await AcceptAsync(accepted);
        await bench.SettleAsync();

        await RunRetentionAfterAsync(days: 100);
        Assert.NotNull(await bench.ReloadAsync(held.Job));
        Assert.NotNull(await bench.ReloadAsync(accepted.Job));
        Assert.Null(await bench.ReloadAsync(unanswered.Job));

        await RunRetentionAfterAsync(days: 301);
        Assert.Null(await bench.ReloadAsync(accepted.Job));
        Assert.Equal(30, (await bench.QuoteOfAsync(await bench.ReloadAsync(held.Job))).Total);

        await Desk.WithdrawAsync(held, "sales");
        await RunRetentionAfterAsync(days: 2);
        Assert.Empty(bench.Get<StorageAccount>().Table(StorageNames.JobsTable).Query<TableEntity>());
    }

    [Fact]
    public async Task Sales_hear_of_held_quotes_at_most_once_in_the_period()
    {
        await HeldQuoteAsync();
        bench.Clock.Advance(TimeSpan.FromMinutes(1));
        await bench.ReviseAsync(await HeldQuoteAsync(), NoChange);
        await HeldQuoteAsync();
        Assert.Equal(["1 new quote to check"], bench.Mails.Select(mail => mail.SubjectLine));

        bench.Clock.Advance(TimeSpan.FromMinutes(15));
        await Task.WhenAll(bench.Get<HeldAlerts>().CheckAsync(), bench.Neighbour().Get<HeldAlerts>().CheckAsync());
        await bench.SettleAsync();

        Assert.Equal(2, bench.Mails.Count);
    }

    [Fact]
    public async Task With_remote_prices_a_revision_asks_only_about_the_lines_that_it_changes()
    {
        await using var pricing = await Peer.StartAsync(Peer.Prices);
        await using var remote = await Workbench.StartAsync(
            new() { ["Pricing:Source"] = "http", ["Pricing:Url"] = pricing.Url }
        );
        var first = await remote.QuoteAsync(Workbench.Quote());
        pricing.AnswerWith(call =>
            Results.Json(new { prices = call.Json.Each("lines", "sku").Select(sku => new { sku, unitPrice = "7" }) })
        );

        var revision = await remote.ReviseAsync(first, new() { Changes = [new() { Rows = [3], Quantity = 10 }] });

        var quote = await remote.QuoteOfAsync(revision.Job);
        Assert.Equal([2m, 7m], quote.Lines.Select(line => line.UnitPrice));
        Assert.DoesNotContain("/accept", Assert.Single(remote.Mails).Body("text/plain"), StringComparison.Ordinal);
    }

    private Task<SavedQuote> OpenQuoteAsync() => bench.QuoteAsync(Workbench.Quote("sku,qty\nB,1"));

    private Task<SavedQuote> HeldQuoteAsync() => bench.QuoteAsync(Workbench.Quote("sku,qty\nB,3"));

    private Task<SavedQuote> AcceptAsync(SavedQuote quote) => Desk.AcceptAsync(quote, "A. Buyer", "PO-1", "test");

    private async Task<QuoteState> StateOfAsync(SavedQuote quote) => (await bench.ReloadAsync(quote)).State;

    private static async Task<string> RefusalOfAsync(Func<Task> act) =>
        (await Assert.ThrowsAsync<ProblemException>(act)).Code;

    private async Task RunRetentionAfterAsync(int days)
    {
        bench.Clock.Advance(TimeSpan.FromDays(days));
        await bench.Get<Retention>().RunAsync();
    }

    /// <returns>Gives the number of calls that have been made.</returns>
    private Func<int> FailAt(int failingCall, Fault fault)
    {
        var calls = 0;
        var staysDown = fault is Fault.CrashBeforeTheCall or Fault.CrashAfterTheCall;
        var takesEffect = fault is Fault.AfterTheCall or Fault.CrashAfterTheCall;
        bench.Tap.Around = async (_, proceed) =>
        {
            var call = Interlocked.Increment(ref calls);
            var fails = call == failingCall || (call > failingCall && staysDown);
            if (!fails || (call == failingCall && takesEffect))
            {
                await proceed();
            }

            if (fails)
            {
                throw new RequestFailedException(503, "Injected.");
            }
        };
        return () => calls;
    }

    /// <summary>A second instance, and what it does to the quote.</summary>
    private async Task<(Workbench Neighbour, Func<Task> ActAsync)> RivalAsync(string rival, SavedQuote quote)
    {
        var revision = rival == "release" ? await bench.ReviseAsync(quote, NoChange) : null;
        var clock = new FakeTimeProvider(bench.Clock.GetUtcNow().AddDays(rival == "expire" ? 31 : 0));
        var neighbour = bench.Neighbour(services => services.AddSingleton<TimeProvider>(clock));
        var desk = neighbour.Get<Decisions>();
        Func<Task> actAsync = rival switch
        {
            "decline" => () => desk.DeclineAsync(quote, "Too dear", "test"),
            "withdraw" => () => desk.WithdrawAsync(quote, "sales"),
            "release" => () => desk.ReleaseAsync(revision!, "sales"),
            _ => () => neighbour.Get<QuoteLedger>().BringUpToDateAsync(quote.Job),
        };
        return (neighbour, actAsync);
    }

    /// <summary>The loser has read the record and decided. The winner runs whole just before the loser's write.</summary>
    private static async Task<ProblemException?> LoseRaceAsync(CallTap losersTap, Func<Task> loser, Func<Task> winner)
    {
        var hasRaced = false;
        losersTap.Around = async (call, proceed) =>
        {
            if (call.Contains("$batch", StringComparison.Ordinal) && !hasRaced)
            {
                hasRaced = true;
                await winner();
            }

            await proceed();
        };
        var loss = await Record.ExceptionAsync(loser);
        losersTap.Reset();
        Assert.True(hasRaced);
        return (ProblemException?)loss;
    }

    private async Task SettleAfterAsync(string rival)
    {
        // The rival's jobs are due by its own clock.
        if (rival == "expire")
        {
            bench.Clock.Advance(TimeSpan.FromDays(31));
        }

        await bench.SettleAsync();
    }

    private List<string> EventsOf(SavedQuote quote) =>
        hook
            .Calls.Where(call => call.Json.Text("data.id") == quote.Id)
            .DistinctBy(call => call.Json.Text("id"))
            .Select(call => call.Json.Text("type").Split('.')[^1])
            .ToList();

    private List<string> Mailed(SavedQuote quote, string subject) =>
        bench
            .Mails.Where(mail =>
                mail.SubjectLine.Contains($"{quote.Revision.Number} {subject}", StringComparison.Ordinal)
            )
            .SelectMany(mail => mail.Recipients)
            .Distinct()
            .Order()
            .ToList();
}
