using Exports.Functions.Intake;
using Exports.Functions.Jobs;

namespace Exports.Functions.Tests.Intake;

public sealed class BusTests
{
    private const string Order = """{"lines": [{"sku": "A", "quantity": "2"}], "customer": "acme"}""";
    private const string Trace = "0af7651916cd43dd8448eb211c80319c";

    [Fact]
    public async Task A_request_is_one_job_however_often_it_comes_a_bad_one_is_dead_lettered_and_events_carry_its_trace()
    {
        await using var bus = new LoopbackBus();
        await using var bench = await StartAsync(bus);
        bus.Request("m1", Order, $"00-{Trace}-b7ad6b7169203331-01");
        await bench.Get<BusRequests>().DrainAsync(default);
        bus.Request("m1", Order);
        bus.Request("m1", Order.Replace("2", "3", StringComparison.Ordinal));
        bus.Request("m2", "<order/>");
        bus.Request("m3", """{"lines": []}""");

        await bench.Get<BusRequests>().DrainAsync(default);
        await bench.SettleAsync();

        Assert.Equal(
            [
                "m1 completed",
                "m1 completed",
                "m1 dead: idempotencyKeyReused",
                "m2 dead: invalidRequest",
                "m3 dead: invalidRequest",
            ],
            bus.Outcomes.Order()
        );
        var job = Assert.Single((await bench.Get<JobFinder>().ListAsync(new(), 10)).Items);
        Assert.Equal(3m, (await bench.QuoteOfAsync(job)).Total);
        Assert.Equal(
            ["exports.job.succeeded", "exports.quote.opened"],
            bus.Events.Select(message => message.Properties.Subject).Order()
        );
        Assert.All(bus.Events, message =>
        {
            Assert.Equal(JsonElement.Parse((byte[])message.Body).Text("id"), message.Properties.MessageId);
            Assert.Contains(Trace, $"{message.ApplicationProperties["traceparent"]}", StringComparison.Ordinal);
        });
    }

    [Fact]
    public async Task In_an_outage_a_request_is_abandoned_and_an_event_becomes_a_dead_letter()
    {
        var bus = new LoopbackBus();
        await using var bench = await StartAsync(bus);
        bus.Request("m1", Order);
        bench.Tap.Around = (_, _) => throw new Azure.RequestFailedException(503, "Injected.");

        await bench.Get<BusRequests>().DrainAsync(default);
        bench.Tap.Reset();
        await bus.DisposeAsync();
        await bench.RunAsync();

        Assert.Equal(["m1 abandoned"], bus.Outcomes);
        Assert.Equal(
            ["deliveryFailed", "deliveryFailed"],
            (await bench.DeadLettersAsync()).Select(dead => dead.Error!.Code)
        );
    }

    private static Task<Workbench> StartAsync(LoopbackBus bus) =>
        Workbench.StartAsync(
            new()
            {
                ["ServiceBus:Connection"] = bus.Connection,
                ["ServiceBus:Events"] = "events",
                ["ServiceBus:Requests"] = "requests",
                ["ServiceBus:Types"] = "exports.*",
                ["Retry:MaxAttempts"] = "1",
            }
        );
}
