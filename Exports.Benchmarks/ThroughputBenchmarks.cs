using Azure.Data.Tables;
using Azure.Storage.Blobs;
using Azure.Storage.Queues;

namespace Exports.Benchmarks;

internal static class ThroughputBenchmarks
{
    public const int Quotes = 500;

    private static readonly ParallelOptions Callers = new() { MaxDegreeOfParallelism = 16 };

    /// <summary>Each round has a new Azurite that both sides use, in alternating order, since Azurite slows as it fills.</summary>
    public static async Task DrainAsync()
    {
        List<double> ours = [],
            bare = [],
            hangfire = [],
            workerShare = [];
        for (var round = 0; round < 5; round++)
        {
            await WithAppAsync(async app =>
            {
                async Task Ours()
                {
                    var before = CpuSeconds(app);
                    ours.Add(await Timed(() => ThroughExportsAsync(app, Quotes))());
                    workerShare.Add((CpuSeconds(app) - before) * 1000 / Quotes);
                }

                async Task Bare() => bare.Add(await Timed(() => BareCallsAsync(app.Storage, Quotes))());
                // Three processes share the cores, and each compiles for its first few hundred quotes.
                await ThroughExportsAsync(app, 400);
                await BareCallsAsync(app.Storage, 400);
                foreach (var side in round % 2 == 0 ? [Ours, Bare] : new Func<Task>[] { Bare, Ours })
                {
                    await side();
                }
            });
            await HangfireQuotes.RunAsync(50);
            hangfire.Add(await HangfireQuotes.RunAsync(Quotes));
        }

        double Rate(List<double> times) => Quotes * 1000 / Percentile(times, 50);
        Report(
            "500 quotes of 50 lines, submitted and drained",
            $"{Rate(ours):N1} a second, with {Percentile(workerShare, 50):N0} ms of worker CPU each"
        );
        Report("Bare storage calls", $"{Rate(bare):N1} a second; ours is {Rate(ours) / Rate(bare):N2}×");
        Report("Hangfire on SQLite", $"{Rate(hangfire):N1} a second; ours is {Rate(ours) / Rate(hangfire):N2}×");
    }

    public static Task LoadAsync() =>
        WithAppAsync(async app =>
        {
            await ThroughExportsAsync(app, 100);

            // autocannon puts a new value in place of the id, so that no request joins an earlier one's job.
            var body =
                $$"""{"reference":"[<id>]","lines":{{JsonSerializer.Serialize(Enumerable.Range(0, 50).Select(number => new { sku = Data.Sku(number), quantity = 2 }))}}}""";
            var (_, output) = await Repository.RunAsync(
                "node",
                "tools/node_modules/autocannon/autocannon.js",
                "--json",
                "--idReplacement",
                "-c",
                "16",
                "-d",
                "20",
                "-m",
                "POST",
                "-b",
                body,
                "-H",
                "Content-Type=application/json",
                "-H",
                $"Authorization=Bearer {RunningApp.KeyOf("shop")}",
                $"{app.Url}/api/quotes"
            );
            var result = JsonElement.Parse(output[..(output.LastIndexOf('}') + 1)]);
            Report(
                "16 connections for 20 s, with the jobs running too",
                $"{result.At("2xx").GetInt32() / result.At("duration").GetDouble():N0} accepted a second, p99 {result.Text("latency.p99")} ms, {result.Text("non2xx")} refused, {result.Text("errors")} errors"
            );
        });

    private static async Task ThroughExportsAsync(RunningApp app, int count)
    {
        var order = Data.Order(50);
        var ids = new string[count];
        await Parallel.ForAsync(0, count, Callers, async (number, _) =>
            ids[number] = await app.Shop.SubmitAsync(order, new { reference = Guid.NewGuid() })
        );

        // The last ones submitted are the last to end; the overview then makes sure of the rest.
        await app.Shop.FinishAsync(ids[^1]);
        var overview = await Wait.ForAsync(
            () => app.Operator.ReadAsync("/api/operations/overview"),
            now => now.Text("openJobs") == "0"
        );
        if (overview.Each("hours", "failed").Any(failed => failed != "0"))
        {
            throw new InvalidOperationException("A job failed.");
        }
    }

    /// <summary>Two blob writes, one read, a queue round trip and three table writes.</summary>
    private static async Task BareCallsAsync(string storage, int count)
    {
        var blobs = new BlobContainerClient(storage, "bare");
        var queue = new QueueClient(storage, "bare");
        var table = new TableClient(storage, "bare");
        await Task.WhenAll(
            blobs.CreateIfNotExistsAsync(),
            queue.CreateIfNotExistsAsync(),
            table.CreateIfNotExistsAsync()
        );
        var order = new BinaryData(Data.Order(50));
        var pdf = new BinaryData(new byte[35_000]);
        await Parallel.ForAsync(0, count, Callers, async (_, cancellation) =>
        {
            var id = $"{Guid.NewGuid():N}";
            Task Record(string status) =>
                table.UpsertEntityAsync(
                    new TableEntity("jobs", id) { ["Status"] = status },
                    cancellationToken: cancellation
                );
            await blobs.UploadBlobAsync($"{id}/upload", order, cancellation);
            await Record("queued");
            await queue.SendMessageAsync(id, cancellation);
            var message = (
                await Wait.ForAsync(
                    () => queue.ReceiveMessageAsync(cancellationToken: cancellation),
                    received => received.Value is not null
                )
            ).Value;
            await Record("running");
            await blobs.GetBlobClient($"{id}/upload").DownloadContentAsync(cancellation);
            await blobs.UploadBlobAsync($"{id}/pdf", pdf, cancellation);
            await Record("succeeded");
            await queue.DeleteMessageAsync(message.MessageId, message.PopReceipt, cancellation);
        });
    }

    private static double CpuSeconds(RunningApp app)
    {
        using var worker = Process.GetProcessById(app.Host.Workers[^1]);
        return worker.TotalProcessorTime.TotalSeconds;
    }
}
