using Exports.Functions.Jobs;
using Exports.Functions.Operations;
using Exports.Functions.Tests.Jobs;
using Microsoft.AspNetCore.Http;

namespace Exports.Functions.Tests.Operations;

public sealed class OperationsTests
{
    [Fact]
    public async Task An_operator_rides_out_a_pricing_outage_with_dead_letters_pause_and_replay()
    {
        await using var pricing = await Peer.StartAsync(_ => Results.BadRequest("secret detail"));
        await using var app = await RunningApp.StartAsync(
            new() { ["Pricing__Source"] = "http", ["Pricing__Url"] = pricing.Url }
        );
        var ops = app.Operator;
        var ids = await Task.WhenAll(
            "a b c"
                .Split(' ')
                .Select(customer =>
                    app.Shop.SubmitAsync("sku,qty\nA,1", new { customer, email = $"{customer}@example.com" })
                )
        );

        var failed = await Task.WhenAll(ids.Select(id => app.Shop.FinishAsync(id, "failed")));
        Assert.Equal("5", failed[0].Text("attempts"));
        Assert.Equal("price", failed[0].Text("step"));
        Assert.Equal("pricingUnavailable", failed[0].Text("error.code"));
        Assert.DoesNotContain("secret detail", failed[0].ToString(), StringComparison.Ordinal);
        Assert.Contains(
            "secret detail",
            (await ops.ReadAsync("/api/operations/dead-letters")).Text("items.0.error.detail"),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "nothing for you to fix",
            (await app.MailToAsync("a@example.com")).Body("text/plain"),
            StringComparison.Ordinal
        );

        pricing.AnswerWith(Peer.Prices);
        await ops.PostAsync("/api/operations/pause");
        Assert.Equal(202, (await app.Shop.PostAsync($"/api/jobs/{ids[0]}/retry")).Status);
        Assert.Equal(
            "1",
            (
                await ops.PostAsync(
                    "/api/operations/dead-letters/replay",
                    new { customer = "b", code = "pricingUnavailable" }
                )
            )
                .Json()
                .Text("replayed")
        );
        var overview = await Wait.ForAsync(
            () => ops.ReadAsync("/api/operations/overview"),
            now => now.Each("queues", "depth").All(depth => depth == "0")
        );
        Assert.Equal("True", overview.Text("paused"));
        Assert.Equal("2", overview.Text("openJobs"));
        Assert.Equal("1", overview.Text("deadLetters"));

        await ops.PostAsync("/api/operations/resume");
        Assert.Equal(202, (await ops.PostAsync($"/api/operations/dead-letters/{ids[2]}/replay")).Status);
        await Task.WhenAll(ids.Select(id => app.Shop.FinishAsync(id)));
        Assert.Equal(3, app.Mails.Count(mail => mail.Attachments is not null));
        Assert.Equal(4, (await ops.ReadAsync("/api/operations/overview")).Each("hours", "succeeded").Sum(int.Parse));
    }

    [Fact]
    public async Task Operators_are_mailed_about_dead_letters_at_most_once_in_a_period()
    {
        var failing = new ScriptedKind(_ =>
            throw new JobFaultException("broken", "Broken.", "") { NeedsRepair = true }
        );
        await using var bench = await Workbench.StartAsync(
            new() { ["Alerts:Email"] = "ops@example.com" },
            failing.AddTo
        );
        async Task<List<string>> SubjectsAfter(int minutes)
        {
            bench.Clock.Advance(TimeSpan.FromMinutes(minutes));
            await Task.WhenAll(
                bench.Get<DeadLetterAlerts>().CheckAsync(),
                bench.Neighbour().Get<DeadLetterAlerts>().CheckAsync()
            );
            await bench.SettleAsync();
            return [.. bench.Mails.Select(mail => mail.SubjectLine)];
        }

        Assert.Empty(await SubjectsAfter(1));
        await bench.RunAsync(ScriptedKind.Job);
        Assert.Single(await SubjectsAfter(1));
        await bench.RunAsync(ScriptedKind.Job);
        await bench.RunAsync(ScriptedKind.Job);
        Assert.Single(await SubjectsAfter(58));
        Assert.Equal(["Exports has 1 new dead letter", "Exports has 2 new dead letters"], await SubjectsAfter(3));
        Assert.Equal(2, (await SubjectsAfter(120)).Count);
    }

    [Fact]
    public async Task With_storage_down_a_submission_gets_503_and_health_says_so_without_detail()
    {
        var storage = await Local.Azurite.StartAsync(folder: null);
        await using var app = await RunningApp.StartAsync(storage: storage.ConnectionString());
        Assert.Equal("""{"status":"healthy"}""", (await app.As(null).GetAsync("/api/health")).Text);

        await storage.DisposeAsync();

        var refused = await app.Shop.PostAsync("/api/quotes", ApiClient.Form("sku,qty\nA,1"));
        Assert.Equal("503 unavailable", refused.Problem);
        Assert.Equal("10", refused.Header("Retry-After"));
        Assert.Equal("""{"status":"unhealthy"}""", (await app.As(null).GetAsync("/api/health")).Json(503).ToString());
        Assert.NotEqual("ok", (await app.Operator.GetAsync("/api/health")).Json(503).Text("checks.table"));
    }
}
