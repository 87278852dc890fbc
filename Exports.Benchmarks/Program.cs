using System.Globalization;
using Exports.Benchmarks;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
Dictionary<string, Func<Task>> benchmarks = new()
{
    ["render"] = RenderBenchmark.RunAsync,
    ["xlsx"] = XlsxBenchmark.RunAsync,
    ["pdf"] = PdfBenchmark.RunAsync,
    ["list"] = PriceListBenchmark.RunAsync,
    ["large"] = LargeJobBenchmarks.ScalingAsync,
    ["neighbours"] = LargeJobBenchmarks.NeighboursAsync,
    ["crowd"] = CrowdBenchmark.RunAsync,
    ["export"] = LargeJobBenchmarks.ExportAsync,
    ["remote"] = LatencyBenchmarks.RemotePricingAsync,
    ["recovery"] = LatencyBenchmarks.RecoveryAsync,
    ["idle"] = LatencyBenchmarks.IdleAsync,
    ["start"] = LatencyBenchmarks.StartUpAsync,
    ["drain"] = ThroughputBenchmarks.DrainAsync,
    ["load"] = ThroughputBenchmarks.LoadAsync,
    ["calls"] = StorageCallBenchmarks.QuoteAsync,
    ["paging"] = StorageCallBenchmarks.PagingAsync,
};

if (args is ["crash", .. var options] && options.Except(["--webhook"]).ToList() is var rest && rest.Count < 2)
{
    var rounds = rest is [var given] ? int.Parse(given, CultureInfo.InvariantCulture) : 10;
    return await CrashRun.RunAsync(rounds, withWebhook: options.Contains("--webhook")) ? 0 : 1;
}

if (args.Except(benchmarks.Keys).Any())
{
    await Console.Error.WriteLineAsync(
        $"Give any of: {string.Join(' ', benchmarks.Keys)}. None runs them all. Or: crash [thousands of jobs] [--webhook]."
    );
    return 2;
}

Console.WriteLine(
    $"{Environment.ProcessorCount} cores, {System.Runtime.InteropServices.RuntimeInformation.OSDescription}, .NET {Environment.Version}"
);
foreach (var (name, benchmark) in benchmarks.Where(benchmark => args.Length == 0 || args.Contains(benchmark.Key)))
{
    Console.WriteLine($"\n{name}");
    await benchmark();
}

return 0;
