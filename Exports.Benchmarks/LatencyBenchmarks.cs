using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace Exports.Benchmarks;

internal static partial class LatencyBenchmarks
{
    public static async Task RemotePricingAsync()
    {
        await using var pricing = await Peer.StartAsync(async call =>
        {
            await Task.Delay(20);
            return Peer.Prices(call);
        });
        Task<RunningApp> Start(int concurrency) =>
            RunningApp.StartAsync(
                new()
                {
                    ["Pricing__Source"] = "http",
                    ["Pricing__Url"] = pricing.Url,
                    ["Pricing__BatchSize"] = "1",
                    ["Pricing__Concurrency"] = $"{concurrency}",
                }
            );
        await using RunningApp parallel = await Start(16),
            serial = await Start(1);
        static Func<Task<double>> PriceStep(RunningApp app) =>
            async () =>
            {
                var history = (await app.Shop.FinishAsync(await app.Shop.SubmitAsync(Data.Order(1000))))
                    .At("history")
                    .EnumerateArray()
                    .ToList();
                DateTime Reached(string step) =>
                    history.First(entry => entry.Text("step") == step).At("at").GetDateTime();
                return (Reached("render") - Reached("price")).TotalMilliseconds;
            };

        var times = await MediansAsync(1, 5, PriceStep(parallel), PriceStep(serial));
        Report(
            "1,000 SKUs, one a call, 20 ms each",
            $"{times[0]:N0} ms at concurrency 16; {times[1]:N0} ms at 1; {times[1] / times[0]:N1}×",
            "12× faster",
            times[1] / times[0] >= 12
        );
    }

    /// <summary>With the settings as shipped. The jobs start at different times, so the kill meets each phase of lease and sweep.</summary>
    public static async Task RecoveryAsync()
    {
        const int Jobs = 8;
        var hang = true;
        await using var pricing = await Peer.StartAsync(async call =>
        {
            await Task.Delay(hang ? Timeout.Infinite : 0, call.Context.RequestAborted);
            return Peer.Prices(call);
        });
        Dictionary<string, string> settings = new()
        {
            ["Pricing__Source"] = "http",
            ["Pricing__Url"] = pricing.Url,
            ["Pricing__Timeout"] = "00:02:00",
        };
        await using var doomed = await RunningApp.StartAsync(settings);
        var ids = new List<string>();
        for (var reference = 0; reference < Jobs; reference++)
        {
            await Task.Delay(TimeSpan.FromSeconds(4));
            ids.Add(await doomed.Shop.SubmitAsync(Data.Order(1), new { reference }));
        }

        await Wait.UntilAsync(() => pricing.Calls.Count == Jobs);
        doomed.Host.Kill();
        var killed = Stopwatch.StartNew();
        hang = false;
        await using var successor = await RunningApp.StartAsync(settings, doomed.Storage);
        await Task.WhenAll(ids.Select(id => successor.Shop.FinishAsync(id)));
        Report(
            $"{Jobs} running jobs, from their host's kill until all had ended, once",
            $"{killed.Elapsed.TotalSeconds:N0} s",
            "within 60 s",
            killed.Elapsed.TotalSeconds <= 60
        );
    }

    public static Task IdleAsync() =>
        WithAppAsync(async app =>
        {
            var quote = Timed(async () =>
                await app.Shop.FinishAsync(
                    await app.Shop.SubmitAsync(Data.Order(50), new { email = "buyer@example.com" })
                )
            );
            var time = (await MediansAsync(1, 9, async () =>
                {
                    // Long enough for the listener to back off as far as it goes.
                    await Task.Delay(Random.Shared.Next(3000, 4000));
                    return await quote();
                }))[0];
            Report("50 lines from upload to inbox, when idle", $"{time:N0} ms", "about a second", time <= 1200);
        });

    public static Task StartUpAsync() =>
        WithAppAsync(async loader =>
        {
            await loader.Host.StopAsync();
            var scratch = Directory.CreateTempSubdirectory("exports-");
            var published = Path.Combine(scratch.FullName, "app");
            var (exitCode, output) = await Repository.RunAsync(
                "dotnet",
                "publish",
                "Exports.Functions",
                "-r",
                RuntimeInformation.RuntimeIdentifier,
                "--artifacts-path",
                scratch.FullName,
                "-o",
                published,
                "-p:DeploymentZip=",
                "--disable-build-servers"
            );
            if (exitCode != 0)
            {
                throw new InvalidOperationException(output);
            }

            List<double>[] firstQuotes =
            [
                [],
                [],
            ];
            Func<Task<double>> Start(int contender, params string[] flags) =>
                async () =>
                {
                    await using var app = await RunningApp.StartAsync(storage: loader.Storage, flags: flags);
                    firstQuotes[contender]
                        .Add((await app.Shop.FinishAsync(await app.Shop.SubmitAsync(Data.Order(50)))).Milliseconds());
                    return double.Parse(
                        StartedIn().Match(app.Host.Output).Groups[1].Value,
                        CultureInfo.InvariantCulture
                    );
                };

            var times = await MediansAsync(0, 7, Start(0, "--app", published), Start(1));
            Report(
                "Worker start, published (ReadyToRun)",
                $"{times[0]:N0} ms, and its first quote {Percentile(firstQuotes[0], 50):N0} ms"
            );
            Report(
                "Worker start, plain build",
                $"{times[1]:N0} ms, and its first quote {Percentile(firstQuotes[1], 50):N0} ms"
            );
            scratch.Delete(recursive: true);
        });

    [GeneratedRegex(@"Worker started .* in (\d+) ms")]
    private static partial Regex StartedIn();
}
