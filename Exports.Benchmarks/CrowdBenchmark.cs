namespace Exports.Benchmarks;

/// <summary>One customer's crowd, whose prices take 3 seconds a call, and another caller's two-line quote behind it.</summary>
internal static class CrowdBenchmark
{
    public static async Task RunAsync()
    {
        await BehindAsync("50 large files sent as urgent", 50, Data.Order(30_000), "high");
        await BehindAsync("150 small slow ones", 150, Data.Order(2), "normal");
    }

    private static async Task BehindAsync(string what, int count, string order, string priority)
    {
        await using var pricing = await Peer.StartAsync(async call =>
        {
            await Task.Delay(call.Json.Text("customer") == "crowd" ? 3000 : 0);
            return Peer.Prices(call);
        });
        await WithAppAsync(
            async app =>
            {
                await Parallel.ForAsync(0, count, async (reference, _) => await app.Shop.SubmitAsync(
                        order,
                        new
                        {
                            customer = "crowd",
                            reference,
                            priority,
                        }
                    ));
                var other = app.As("othershop");
                var times = new List<double>();
                var mostMessages = 0.0;
                for (var since = Stopwatch.StartNew(); since.Elapsed.TotalSeconds < 45; )
                {
                    times.Add((await other.FinishAsync(await other.SubmitAsync(Data.Order(2)))).Milliseconds() / 1000);
                    var now = await app.Operator.ReadAsync("/api/operations/overview");
                    mostMessages = Math.Max(
                        mostMessages,
                        now.Each("queues", "depth").Sum(double.Parse) / Math.Max(10, now.At("openJobs").GetDouble())
                    );
                }

                Report(
                    $"A two-line quote behind {what}",
                    $"{times.Max():N1} s, the slowest of {times.Count}",
                    "under 8 s",
                    times.Max() < 8
                );
                Report(
                    "Messages for each open job meanwhile",
                    $"{mostMessages:N2} at most",
                    "at most 1.3",
                    mostMessages <= 1.3
                );
            },
            settings: new() { ["Pricing__Source"] = "http", ["Pricing__Url"] = pricing.Url }
        );
    }
}
