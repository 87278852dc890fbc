using System.Globalization;
using CsvHelper;
using Exports.Functions.PriceLists;
using Exports.Quoting.Pricing;
using Microsoft.Extensions.DependencyInjection;

namespace Exports.Benchmarks;

internal static class PriceListBenchmark
{
    private const int Million = 1_000_000;

    public static Task RunAsync() =>
        WithAppAsync(async app =>
        {
            var csv = Data.PriceList(Million);
            var job = await app.Operator.LoadPricesAsync("default", csv);
            Report(
                "Uploading 1,000,000 SKUs, once",
                $"{csv.Length / 1e6:N0} MB in {job.Milliseconds() / 1000:N1} s, worker peak {app.PeakMegabytes():N0} MB"
            );

            await using var services = await StorageCallBenchmarks.ServicesAsync(app.Storage, new CallTap());
            Task<PriceList> Load() => services.GetRequiredService<PriceListStore>().LoadAsync(job.Text("id"));
            var bytes = Encoding.UTF8.GetBytes(csv);
            var loading = await MediansAsync(1, 5, Timed(Load), Timed(() => Parse(bytes)));
            Report(
                "Loading it cold",
                $"{loading[0]:N0} ms; parsing its CSV {loading[1]:N0} ms; {loading[0] / loading[1]:N2}×",
                "under 3×",
                loading[0] < 3 * loading[1]
            );

            Report(
                "That upload beside parsing its CSV",
                $"{job.Milliseconds() / loading[1]:N1}×",
                "at most 12×",
                job.Milliseconds() <= 12 * loading[1]
            );

            // A list is its stored bytes and nothing more.
            var list = await Load();
            var large = new PriceBook(list);
            var held = list.Stored.Length / 1e6;
            Report("Held in memory", $"{held:N0} MB", "under 300 MB", held < 300);

            var small = Data.Book(1000);
            var order = Encoding.UTF8.GetBytes(Data.Order(50));
            var times = await MediansAsync(
                300,
                301,
                Timed(() => Data.Pdf(order, large)),
                Timed(() => Data.Pdf(order, small))
            );
            Report(
                "A 50-line quote against it",
                $"{times[0]:N2} ms; against 1,000 SKUs {times[1]:N2} ms; {times[0] / times[1]:N2}×",
                "at most 1.2×",
                times[0] <= 1.2 * times[1]
            );

            var misspelt = Encoding.UTF8.GetBytes(Data.Order(10_000).Replace("X-", "Y-", StringComparison.Ordinal));
            Report(
                "Suggestions for 10,000 unknown SKUs",
                $"{(await MediansAsync(1, 5, Timed(() => Data.Price(misspelt, large))))[0]:N0} ms"
            );

            var search = Timed(() => large.SuggestFor("M6 x 20 stainless screws, DIN 912"));
            Report(
                "Suggestions from a description",
                $"{await search():N0} ms the first time, which builds the index; then {(await MediansAsync(3, 11, search))[0]:N0} ms"
            );
        });

    private static void Parse(byte[] csv)
    {
        using var parser = new CsvParser(new StreamReader(new MemoryStream(csv)), CultureInfo.InvariantCulture);
        while (parser.Read())
        {
            _ = parser.Record;
        }
    }
}
