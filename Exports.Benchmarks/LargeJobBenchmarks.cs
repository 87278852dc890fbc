namespace Exports.Benchmarks;

internal static class LargeJobBenchmarks
{
    private const int Large = 100_000;

    public static Task ScalingAsync() =>
        WithFreshWorkerAsync(async app =>
        {
            var large = Data.Order(Large);
            var small = Data.Order(Large / 10);
            Func<Task<double>> Mailed(string order) =>
                Timed(async () =>
                    await app.Shop.FinishAsync(await app.Shop.SubmitAsync(order, new { email = "buyer@example.com" }))
                );
            Report("100,000 lines as a worker's first job, once", $"{await Mailed(large)():N0} ms");
            var times = await MediansAsync(1, 5, Mailed(large), Mailed(small));
            Report(
                "100,000 lines, upload to mail",
                $"{times[0]:N0} ms; 10,000 lines {times[1]:N0} ms; {times[0] / times[1]:N1}×",
                "at most 11×",
                times[0] <= 11 * times[1]
            );
            Report("Worker peak", $"{app.PeakMegabytes():N0} MB", "under 400 MB", app.PeakMegabytes() < 400);
        });

    public static Task NeighboursAsync() =>
        WithFreshWorkerAsync(async app =>
        {
            var small = Data.Order(50);
            var large = Data.Order(Large);
            var quote = Timed(async () => await app.Shop.FinishAsync(await app.Shop.SubmitAsync(small)));
            var alone = new List<double>();
            var crowded = new List<double>();
            for (var round = -1; round < 5; round++)
            {
                for (var count = 0; count < 20; count++)
                {
                    alone.Add(await quote());
                }

                var ids = await Task.WhenAll(
                    Enumerable.Range(0, 4).Select(reference => app.Shop.SubmitAsync(large, new { reference }))
                );
                var running = Task.WhenAll(ids.Select(id => app.Shop.FinishAsync(id)));
                while (!running.IsCompleted)
                {
                    crowded.Add(await quote());
                }

                await running;
                if (round < 0)
                {
                    alone = [];
                    crowded = [];
                }
            }

            var quiet = Percentile(alone, 95);
            var busy = Percentile(crowded, 95);
            Report(
                "A small quote beside four of 100,000 lines",
                $"p95 {busy:N0} ms of {crowded.Count}; alone {quiet:N0} ms of {alone.Count}; {busy / quiet:N1}×",
                "at most 3×",
                busy <= 3 * quiet
            );
            Report("Worker peak", $"{app.PeakMegabytes():N0} MB");
        });

    public static Task ExportAsync() =>
        WithAppAsync(
            async app =>
            {
                var ids = await Task.WhenAll(
                    Enumerable
                        .Range(0, 11)
                        .Select(reference => app.Shop.SubmitAsync(Data.Order(Large), new { reference }))
                );
                await Task.WhenAll(ids.Select(id => app.Shop.FinishAsync(id)));
                await app.Host.StopAsync();
                foreach (var format in "xlsx csv".Split(' '))
                {
                    await using var fresh = await RunningApp.StartAsync(storage: app.Storage);
                    var job = await fresh.Shop.FinishAsync(
                        (await fresh.Shop.PostAsync("/api/exports", new { ids, format })).Json(202).Text("id")
                    );
                    Report(
                        $"Exporting {job.At("progress.done").GetInt32():N0} lines as {format}, once",
                        $"{job.Milliseconds() / 1000:N1} s, {job.At("files.0.size").GetInt64() / 1e6:N0} MB, worker peak {fresh.PeakMegabytes():N0} MB",
                        "under 300 MB",
                        fresh.PeakMegabytes() < 300
                    );
                }
            },
            Large
        );

    // So that the peak is that of the quotes, and not of the upload of their price list.
    private static Task WithFreshWorkerAsync(Func<RunningApp, Task> work) =>
        WithAppAsync(
            async loader =>
            {
                await loader.Host.StopAsync();
                await using var app = await RunningApp.StartAsync(storage: loader.Storage);
                await work(app);
            },
            Large
        );
}
