using Exports.Functions.Jobs;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Exports.Functions.Tests.Quotes;

public sealed class RemotePricingTests
{
    [Fact]
    public async Task Asks_for_each_SKU_once_in_batches_with_the_auth_header()
    {
        await using var pricing = await Peer.StartAsync(Peer.Prices);
        await using var bench = await StartAsync(pricing, ("BatchSize", "2"), ("AuthHeader", "X-Api-Key: secret"));

        var quote = await bench.QuoteOfAsync(
            await bench.RunAsync(Workbench.Quote("sku,qty\nA,1\nB,2\na,3\nX-1,1\nC,1") with { Customer = "acme" })
        );

        Assert.Equal("A×4@2,4 | B×2@3 | C×1@6 | unknownSku@5", quote.Account());
        Assert.Equal(14m, quote.Total);
        Assert.Equal(
            [
                """{"customer":"acme","lines":[{"sku":"A","quantity":"4"},{"sku":"B","quantity":"2"}]}""",
                """{"customer":"acme","lines":[{"sku":"X-1","quantity":"1"},{"sku":"C","quantity":"1"}]}""",
            ],
            pricing.Calls.Select(call => call.Body).Order(StringComparer.Ordinal)
        );
        Assert.All(pricing.Calls, call => Assert.Equal("secret", call.Headers["X-Api-Key"]));
    }

    [Fact]
    public async Task Passes_on_stock_and_lead_time()
    {
        await using var pricing = await Peer.StartAsync(_ =>
            Results.Text(
                """{"prices":[{"sku":"A","unitPrice":1,"stock":"1","leadTimeDays":9},{"sku":"B","unitPrice":1,"stock":5}]}""",
                "application/json"
            )
        );
        await using var bench = await StartAsync(pricing);

        var quote = await bench.QuoteOfAsync(await bench.RunAsync());

        Assert.Equal([(1, 9), (5, null)], quote.Lines.Select(line => (line.Stock, line.LeadTimeDays)));
        Assert.Equal(9, quote.ShipsInDays);
    }

    [Fact]
    public async Task Keeps_to_its_concurrency_across_jobs()
    {
        var gate = new TaskCompletionSource();
        var inside = 0;
        var most = 0;
        await using var pricing = await Peer.StartAsync(async call =>
        {
            lock (gate)
            {
                most = Math.Max(most, ++inside);
            }

            await gate.Task;
            lock (gate)
            {
                inside--;
            }

            return Peer.Prices(call);
        });
        await using var bench = await StartAsync(pricing, ("BatchSize", "1"), ("Concurrency", "3"));
        var order = Workbench.Quote(
            "sku,qty\n" + string.Join('\n', Enumerable.Range(1, 12).Select(number => $"P{number},1"))
        );
        Job[] jobs = [await bench.SubmitAsync(order), await bench.SubmitAsync(order)];

        var running = Task.WhenAll(jobs.Select(job => bench.DeliverAsync(job)));
        await Wait.ForAsync(
            () => Task.WhenAll(jobs.Select(bench.ReloadAsync)),
            both => both.All(job => job.Step == "price") && inside >= 3
        );
        gate.SetResult();
        await running;

        Assert.Equal(3, most);
        Assert.Equal(24, pricing.Calls.Count);
    }

    [Fact]
    public async Task A_retried_job_asks_only_for_what_it_has_not_stored()
    {
        await using var pricing = await Peer.StartAsync(call =>
            call.Body.Contains("\"C\"", StringComparison.Ordinal) ? Results.BadRequest() : Peer.Prices(call)
        );
        await using var bench = await StartAsync(pricing, ("BatchSize", "1"), ("Concurrency", "1"));
        var job = await bench.SubmitAsync(Workbench.Quote("sku,qty\nA,1\nX-1,1\nC,1\nD,1"));
        await bench.DrainAsync();

        pricing.AnswerWith(Peer.Prices);
        await bench.SettleAsync();

        Assert.Equal(["A", "X-1", "C", "C", "D"], pricing.Calls.Select(call => call.Json.Text("lines.0.sku")));
        Assert.Equal(6m, (await bench.QuoteOfAsync(await bench.ReloadAsync(job))).Total);
    }

    [Theory]
    [InlineData("<html>Gateway</html>")]
    [InlineData("{}")]
    [InlineData("""{"prices":null}""")]
    [InlineData("""{"prices":[null]}""")]
    [InlineData("""{"prices":[{"sku":"A","currency":"USD"}]}""")]
    [InlineData("""{"prices":[{"sku":"A","unitPrice":"1,50","currency":"USD"}]}""")]
    [InlineData("""{"prices":[{"sku":"A","unitPrice":-1,"currency":"USD"}]}""")]
    [InlineData("""{"prices":[{"sku":"A","unitPrice":1,"currency":"dollars"}]}""")]
    [InlineData("""{"prices":[{"sku":"A","unitPrice":1},{"sku":"a","unitPrice":2}]}""")]
    public async Task A_malformed_answer_is_a_retry_and_never_a_price(string answer)
    {
        await using var pricing = await Peer.StartAsync(_ => Results.Content(answer, "application/json"));
        await using var bench = await StartAsync(pricing);
        var job = await bench.SubmitAsync();

        await bench.DrainAsync();

        job = await bench.ReloadAsync(job);
        Assert.Equal(JobStatus.Queued, job.Status);
        Assert.Equal("pricingUnavailable", job.History[^1].Error?.Code);
        Assert.Null(job.Result);
    }

    [Fact]
    public async Task Zero_is_no_price_and_another_currency_is_not_mixed_in()
    {
        const string Answer =
            """{"prices":[{"sku":"A","unitPrice":0,"currency":"USD"},{"sku":"B","unitPrice":0.1,"currency":"USD"},{"sku":"C","unitPrice":"5","currency":"EUR"}]}""";
        await using var pricing = await Peer.StartAsync(_ => Results.Content(Answer, "application/json"));
        await using var bench = await StartAsync(pricing);

        var quote = await bench.QuoteOfAsync(await bench.RunAsync(Workbench.Quote("sku,qty\nA,1\nB,3\nC,1")));

        Assert.Equal("B×3@3 | noPrice@2 | otherCurrency@4", quote.Account());
        Assert.Equal(0.30m, quote.Total);
    }

    [Fact]
    public async Task A_long_Retry_After_becomes_the_jobs_back_off()
    {
        await using var pricing = await Peer.StartAsync(call =>
        {
            call.Context.Response.Headers.RetryAfter = "600";
            return Results.StatusCode(429);
        });
        await using var bench = await StartAsync(pricing);
        var job = await bench.SubmitAsync();

        await bench.DrainAsync();

        Assert.Single(pricing.Calls);
        Assert.InRange(((await bench.ReloadAsync(job)).NotBefore - bench.Clock.GetUtcNow()).TotalSeconds, 600, 750);
    }

    // These run on the real clock, which the resilience pipeline's own delays need.
    [Fact]
    public async Task A_passing_error_and_a_stalled_body_are_retried_within_the_attempt()
    {
        var calls = 0;
        await using var pricing = await Peer.StartAsync(async call =>
        {
            if (Interlocked.Increment(ref calls) == 2)
            {
                await call.Context.Response.WriteAsync("{");
                await Task.Delay(Timeout.Infinite, call.Context.RequestAborted);
            }

            return calls == 1 ? Results.StatusCode(503) : Peer.Prices(call);
        });
        await using var bench = await Workbench.StartAsync(Settings(pricing, ("Timeout", "00:00:03")), services =>
            services.AddSingleton(TimeProvider.System)
        );
        var job = await bench.SubmitAsync();

        await bench.DeliverAsync(job);

        job = await bench.ReloadAsync(job);
        Assert.Equal(JobStatus.Succeeded, job.Status);
        Assert.Equal(1, job.Attempts);
        Assert.Equal(3, calls);
    }

    [Fact]
    public async Task An_outage_opens_the_circuit()
    {
        await using var pricing = await Peer.StartAsync(_ => Results.StatusCode(500));
        await using var bench = await Workbench.StartAsync(
            Settings(pricing, ("BatchSize", "1"), ("Concurrency", "40")),
            services => services.AddSingleton(TimeProvider.System)
        );
        var job = await bench.SubmitAsync(
            Workbench.Quote("sku,qty\n" + string.Join('\n', Enumerable.Range(1, 40).Select(number => $"P{number},1")))
        );

        await bench.DeliverAsync(job);

        Assert.Contains(
            "circuit is now open",
            (await bench.ReloadAsync(job)).History[^1].Error!.Detail,
            StringComparison.Ordinal
        );
        Assert.InRange(pricing.Calls.Count, 30, 159);
    }

    private static Task<Workbench> StartAsync(Peer pricing, params (string Name, string Value)[] more) =>
        Workbench.StartAsync(Settings(pricing, more));

    private static Dictionary<string, string?> Settings(Peer pricing, params (string Name, string Value)[] more) =>
        more.Concat([("Source", "http"), ("Url", pricing.Url)])
            .ToDictionary(setting => $"Pricing:{setting.Item1}", string? (setting) => setting.Item2);
}
