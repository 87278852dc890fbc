using Azure;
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
    private static readonly RevisionRequest NoChange = new([], null, null, false, []);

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
        for (var target = 1; ; target++)
        {
            var job = await QuoteAsync(held: decision == "opened");
            Task Decide() =>
                decision == "opened"
                    ? Desk.ReleaseAsync(job, "sales")
                    : Desk.AcceptAsync(job, "A. Buyer", "PO-1", "test");
            var (seen, crashes) = (0, fault >= Fault.CrashBeforeTheCall);
            bench.Tap.Around = async (_, proceed) =>
            {
                var number = Interlocked.Increment(ref seen);
                var isAfter = fault is Fault.AfterTheCall or Fault.CrashAfterTheCall;
                await (
                    number < target || (number > target && !crashes) || (number == target && isAfter)
                        ? proceed()
                        : Task.CompletedTask
                );
                if (number == target || (number > target && crashes))
                {
                    throw new RequestFailedException(503, "Injected.");
                }
            };
            var refusal = await Record.ExceptionAsync(Decide);
            await bench.DrainAsync();
            bench.Tap.Reset();

            // Only a caller who got a 503 sends the request again.
            Assert.True(refusal is null || StorageAccount.IsOutage(refusal), $"{refusal}");
            await (refusal is null ? Task.CompletedTask : Decide());
            await bench.SettleAsync();
            Assert.Equal(decision, QuoteRecord.WhatOf(await StateAsync(job)));
            Assert.Single(Events(job), decision);
            var subject = decision == "opened" ? "from Exports" : "was accepted";
            Assert.Equal(
                decision == "opened" ? ["buyer@example.com"] : ["buyer@example.com", "sales@example.com"],
                Mailed(job, subject)
            );
            if (seen < target)
            {
                Assert.InRange(seen, 10, 40);
                return;
            }
        }
    }

    [Theory]
    [InlineData("decline")]
    [InlineData("withdraw")]
    [InlineData("release")]
    [InlineData("expire")]
    public async Task Of_an_acceptance_and_its_rival_exactly_one_wins_whichever_writes_first(string rival)
    {
        foreach (var acceptanceWritesFirst in new[] { true, false })
        {
            var job = await QuoteAsync(held: false);
            var revision = rival == "release" ? await ReviseAsync(job) : null;
            var otherClock = new FakeTimeProvider(bench.Clock.GetUtcNow().AddDays(rival == "expire" ? 31 : 0));
            var other = bench.Neighbour(services => services.AddSingleton<TimeProvider>(otherClock));
            Task Accept() => Desk.AcceptAsync(job, "A. Buyer", null, "test");
            Task Rival() =>
                rival switch
                {
                    "decline" => other.Get<Decisions>().DeclineAsync(job, "Too dear", "test"),
                    "withdraw" => other.Get<Decisions>().WithdrawAsync(job, "sales"),
                    "release" => other.Get<Decisions>().ReleaseAsync(revision!, "sales"),
                    _ => other.Get<QuoteLedger>().ChangeAsync(job, (record, current, _) => new(record, current)),
                };

            // The loser has read the record and decided. The winner runs whole just before the loser's write.
            var (tap, hasRaced) = (acceptanceWritesFirst ? other.Tap : bench.Tap, false);
            tap.Around = async (call, proceed) =>
            {
                if (call.Contains("$batch", StringComparison.Ordinal) && !hasRaced)
                {
                    hasRaced = true;
                    await (acceptanceWritesFirst ? Accept() : Rival());
                }

                await proceed();
            };
            var loss = await Record.ExceptionAsync(acceptanceWritesFirst ? Rival : Accept);
            tap.Reset();
            bench.Clock.Advance(rival == "expire" ? TimeSpan.FromDays(31) : TimeSpan.Zero);
            await bench.SettleAsync();

            var lost = rival switch
            {
                "decline" => QuoteState.Declined,
                "withdraw" => QuoteState.Withdrawn,
                "release" => QuoteState.Superseded,
                _ => QuoteState.Expired,
            };
            Assert.Equal(acceptanceWritesFirst ? QuoteState.Accepted : lost, await StateAsync(job));
            Assert.Equal(rival == "expire" && acceptanceWritesFirst ? null : 409, (loss as ProblemException)?.Status);
            Assert.Equal(
                acceptanceWritesFirst ? ["accepted"]
                    : rival is "decline" or "expire" ? [lost.Name()]
                    : [],
                Events(job).Except(["opened"])
            );
            Assert.Equal(acceptanceWritesFirst ? 2 : 0, Mailed(job, "was accepted").Count);
        }
    }

    [Fact]
    public async Task A_revision_that_an_acceptance_overtakes_fails_and_tells_the_customer_nothing()
    {
        var job = await QuoteAsync(held: false);
        var revision = await bench.Get<Revisions>().SubmitAsync(job, NoChange, "sales");
        Assert.Equal(
            "quoteChanged",
            (
                await Assert.ThrowsAsync<ProblemException>(() =>
                    bench.Get<Revisions>().SubmitAsync(job, NoChange, "other")
                )
            ).Code
        );

        await Desk.AcceptAsync(job, "A. Buyer", null, "test");
        await bench.SettleAsync();

        Assert.Equal(
            ("quoteChanged", QuoteState.Accepted),
            ((await bench.ReloadAsync(revision)).Error?.Code, await StateAsync(job))
        );
        Assert.DoesNotContain(bench.Mails, mail => mail.SubjectLine.Contains("could not", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_quote_expires_after_its_last_day_and_a_lapsed_one_needs_new_prices()
    {
        var (open, held) = (await QuoteAsync(held: false), await QuoteAsync(held: true));
        bench.Clock.Advance(TimeSpan.FromDays(30));
        await bench.RunAsync(ExpiryJob.For(bench.Clock.GetUtcNow()));
        Assert.Equal(QuoteState.Open, await StateAsync(open));

        bench.Clock.Advance(TimeSpan.FromDays(1));
        Assert.Equal(
            "notOpen",
            (await Assert.ThrowsAsync<ProblemException>(() => Desk.AcceptAsync(open, "A. Buyer", null, "test"))).Code
        );
        await bench.RunAsync(ExpiryJob.For(bench.Clock.GetUtcNow()));

        Assert.Equal(["opened", "expired"], Events(open));
        Assert.Equal(
            "lapsed",
            (await Assert.ThrowsAsync<ProblemException>(() => Desk.ReleaseAsync(held, "sales"))).Code
        );
        var fresh = await ReviseAsync(held, NoChange with { Reprice = true });
        Assert.Equal(QuoteState.Open, (await Desk.ReleaseAsync(fresh, "sales")).Latest.State);
    }

    [Fact]
    public async Task Retention_spares_held_quotes_and_keeps_accepted_ones_longer()
    {
        Job[] jobs = [await QuoteAsync(held: true), await QuoteAsync(held: false), await QuoteAsync(held: false)];
        await Desk.AcceptAsync(jobs[1], "A. Buyer", null, "test");
        await bench.SettleAsync();
        async Task<string> KeptAfterAsync(int days)
        {
            bench.Clock.Advance(TimeSpan.FromDays(days));
            await bench.Get<Retention>().RunAsync();
            return string.Concat(
                (await Task.WhenAll(jobs.Select(bench.ReloadAsync))).Select(job => job is null ? '-' : 'x')
            );
        }

        Assert.Equal(("xx-", "x--"), (await KeptAfterAsync(100), await KeptAfterAsync(301)));
        Assert.Equal(30, (await bench.QuoteOfAsync(await bench.ReloadAsync(jobs[0]))).Total);
        await Desk.WithdrawAsync(jobs[0], "sales");
        Assert.Equal("---", await KeptAfterAsync(2));
        Assert.Empty(bench.Get<StorageAccount>().Table(StorageNames.JobsTable).Query<Azure.Data.Tables.TableEntity>());
    }

    [Fact]
    public async Task Sales_hear_of_held_quotes_at_most_once_in_the_period()
    {
        await QuoteAsync(held: true);
        bench.Clock.Advance(TimeSpan.FromMinutes(1));
        await ReviseAsync(await QuoteAsync(held: true));
        await QuoteAsync(held: true);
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
        var job = await remote.RunAsync();
        pricing.AnswerWith(call =>
            Results.Json(new { prices = call.Json.Each("lines", "sku").Select(sku => new { sku, unitPrice = "7" }) })
        );

        var revision = await remote
            .Get<Revisions>()
            .SubmitAsync(job, NoChange with { Changes = [new() { Rows = [3], Quantity = 10 }] }, "sales");
        await remote.SettleAsync();

        Assert.Equal(
            [2m, 7m],
            (await remote.QuoteOfAsync(await remote.ReloadAsync(revision))).Lines.Select(line => line.UnitPrice)
        );
        Assert.DoesNotContain("/accept", Assert.Single(remote.Mails).Body("text/plain"), StringComparison.Ordinal);
    }

    private Task<Job> QuoteAsync(bool held) => bench.RunAsync(Workbench.Quote($"sku,qty\nB,{(held ? 3 : 1)}"));

    private async Task<Job> ReviseAsync(Job job, RevisionRequest? request = null)
    {
        var revision = await bench.Get<Revisions>().SubmitAsync(job, request ?? NoChange, "sales");
        await bench.SettleAsync();
        return await bench.ReloadAsync(revision);
    }

    private async Task<QuoteState> StateAsync(Job job) =>
        (await bench.Get<QuoteLedger>().GetAsync(await bench.ReloadAsync(job))).Find(job.Id)!.State;

    private List<string> Events(Job job) =>
        [
            .. hook
                .Calls.Where(call => call.Json.Text("data.id") == job.Id)
                .DistinctBy(call => call.Json.Text("id"))
                .Select(call => call.Json.Text("type").Split('.')[^1]),
        ];

    private List<string> Mailed(Job job, string subject) =>
        [
            .. bench
                .Mails.Where(mail =>
                    mail.SubjectLine.Contains($"{Quoter.NumberOf(job.Id)} {subject}", StringComparison.Ordinal)
                )
                .SelectMany(mail => mail.Recipients)
                .Distinct()
                .Order(),
        ];
}
