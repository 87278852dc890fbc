using Exports.Functions;
using Exports.Quoting.Documents;
using Exports.Quoting.Pricing;
using Hangfire;
using Hangfire.Storage.SQLite;

namespace Exports.Benchmarks;

/// <summary>The same quoting code behind Hangfire: one process, SQLite for the jobs, and plain files for the documents.</summary>
public static class HangfireQuotes
{
    private static readonly PriceBook Prices = Data.Book(1000);
    private static int done;

    /// <returns>Milliseconds from the first enqueue to the last quote.</returns>
    public static async Task<double> RunAsync(int count)
    {
        var folder = Directory.CreateTempSubdirectory("exports-");
        double time;
        using (
            var storage = new SQLiteStorage(
                Path.Combine(folder.FullName, "jobs.db"),
                new SQLiteStorageOptions { QueuePollInterval = TimeSpan.FromMilliseconds(100) }
            )
        )
        using (new BackgroundJobServer(new BackgroundJobServerOptions { WorkerCount = 4 }, storage))
        {
            var client = new BackgroundJobClient(storage);
            var order = Data.Order(50);
            done = 0;
            time = await Timed(async () =>
            {
                foreach (
                    var path in Enumerable.Range(0, count).Select(number => Path.Combine(folder.FullName, $"{number}"))
                )
                {
                    await File.WriteAllTextAsync(path, order);
                    client.Enqueue(() => QuoteAsync(path));
                }

                await Wait.UntilAsync(() => done >= count, 600);
            })();
        }

        folder.Delete(recursive: true);
        return time;
    }

    public static async Task QuoteAsync(string path)
    {
        var quote = Data.Price(await File.ReadAllBytesAsync(path), Prices);
        await File.WriteAllTextAsync($"{path}.json", Json.Write(quote));
        await using (
            Stream pdf = File.Create($"{path}.pdf"),
                workbook = File.Create($"{path}.xlsx")
        )
        {
            Data.Renderer.Render(quote, pdf);
            await QuoteWorkbook.WriteAsync(quote, "Seller", workbook);
        }

        Interlocked.Increment(ref done);
    }
}
