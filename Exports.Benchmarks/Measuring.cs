namespace Exports.Benchmarks;

internal static class Measuring
{
    /// <summary>Warms each contender up, then runs them in turn, so that a slow minute hits them all.</summary>
    /// <returns>Each one's median, in milliseconds.</returns>
    public static async Task<double[]> MediansAsync(int warmUps, int runs, params Func<Task<double>>[] contenders)
    {
        var times = contenders.Select(_ => new List<double>()).ToList();
        for (var run = -warmUps; run < runs; run++)
        {
            foreach (var (place, contender) in contenders.Index())
            {
                var time = await contender();
                times[place].AddRange(run >= 0 ? [time] : []);
            }
        }

        return [.. times.Select(measured => Percentile(measured, 50))];
    }

    public static double Percentile(IReadOnlyCollection<double> values, int percent) =>
        values.Order().ElementAt((int)Math.Ceiling(values.Count * percent / 100.0) - 1);

    public static Func<Task<double>> Timed(Func<Task> work) =>
        async () =>
        {
            var clock = Stopwatch.StartNew();
            await work();
            return clock.Elapsed.TotalMilliseconds;
        };

    public static Func<Task<double>> Timed(Action work) =>
        Timed(() =>
        {
            work();
            return Task.CompletedTask;
        });

    public static void Report(string what, string measured, string? target = null, bool met = true) =>
        Console.WriteLine(
            $"  {what}: {measured}{(target is null ? "" : $" [target {target}: {(met ? "met" : "MISSED")}]")}"
        );

    public static double PeakMegabytes(this RunningApp app)
    {
        using var worker = Process.GetProcessById(app.Host.Workers[^1]);
        return worker.PeakWorkingSet64 / 1e6;
    }

    /// <summary>From acceptance to the end, by the job's own clock.</summary>
    public static double Milliseconds(this JsonElement job) =>
        (job.At("endedAt").GetDateTime() - job.At("createdAt").GetDateTime()).TotalMilliseconds;

    /// <summary>Runs work on an app with an Azurite of its own, since a full Azurite is a slow one.</summary>
    public static async Task WithAppAsync(
        Func<RunningApp, Task> work,
        int skus = 1000,
        Dictionary<string, string>? settings = null
    )
    {
        await using var azurite = await Local.Azurite.StartAsync(folder: null);
        await using var app = await RunningApp.StartAsync(settings, azurite.ConnectionString());
        await app.Operator.LoadPricesAsync("default", Data.PriceList(skus));
        await work(app);
    }
}
