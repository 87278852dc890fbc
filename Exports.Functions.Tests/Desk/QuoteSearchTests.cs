using Exports.Functions.Jobs;
using Exports.Functions.Reports;

namespace Exports.Functions.Tests.Desk;

public sealed class QuoteSearchTests
{
    [Fact]
    public async Task A_number_finds_and_exports_the_quote_that_was_sent_under_it()
    {
        await using var bench = await Workbench.StartAsync(new() { ["Review:When"] = "always" });
        var draft = await bench.QuoteAsync(Workbench.Quote("sku,qty\nA,1"));
        var first = await bench.ReleaseAsync(await bench.ReviseAsync(draft, new() { Note = "First" }));
        var second = await bench.ReleaseAsync(
            await bench.ReviseAsync(first, new() { Changes = [new() { Rows = [2], Sku = "B" }] })
        );
        var third = await bench.ReviseAsync(second, new() { Note = "Not yet released" });
        var number = first.Revision.Number;

        Assert.Equal([first.Id], await SearchAsync(bench, number));
        Assert.Equal([second.Id], await SearchAsync(bench, $"{number}-2"));
        Assert.Equal([second.Id], await SearchAsync(bench, $"{number[2..].ToLowerInvariant()}-2"));
        Assert.Equal([third.Id], await SearchAsync(bench, $"{number}-3"));
        Assert.Empty(await SearchAsync(bench, $"{number}-4"));

        var request = new ExportRequest(ExportFormat.Csv, new JobFilter { Search = $"{number}-2" });
        var export = await bench.RunAsync(new NewJob(ExportJob.Kind, request));
        var csv = Encoding.UTF8.GetString(await bench.Get<JobBlobs>().ReadAsync(export.Files["quotes.csv"]));
        var line = Assert.Single(csv.Trim().Split('\n').Skip(1));
        Assert.Contains($"{number}-2,", line, StringComparison.Ordinal);
        Assert.Contains(",Part B,", line, StringComparison.Ordinal);
    }

    private static async Task<List<string>> SearchAsync(Workbench bench, string text)
    {
        var page = await bench.Get<JobFinder>().ListAsync(new JobFilter { Search = text }, 10);
        return page.Items.Select(job => job.Id).ToList();
    }
}
