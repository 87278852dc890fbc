using Exports.Functions.Jobs;
using Exports.Functions.Reports;
using Exports.Functions.Schedules;

namespace Exports.Functions.Tests.QuoteExports;

public sealed class ExportGapTests
{
    private static readonly NewJob Everything = new(
        ExportJob.Kind,
        new ExportRequest(ExportFormat.Csv, new JobFilter())
    );

    [Fact]
    public async Task A_schedule_waits_for_a_quote_that_is_under_way_and_names_and_carries_over_one_that_is_not()
    {
        await using var bench = await Workbench.StartAsync();
        var now = bench.Clock.GetUtcNow();
        await bench
            .Get<Scheduler>()
            .AddAsync(
                new(
                    JobId.New(now),
                    "Daily",
                    "0 0 * * *",
                    "UTC",
                    ExportPeriod.Yesterday,
                    ExportFormat.Csv,
                    null,
                    ["sales@example.com"]
                )
            );
        var late = await bench.SubmitAsync(
            Workbench.Quote(email: null) with
            {
                Reference = "late",
                RunAt = now.AddHours(20),
            }
        );
        bench.Clock.Advance(TimeSpan.FromHours(15) - TimeSpan.FromSeconds(1));
        await bench.SubmitAsync(Workbench.Quote(email: null) with { Reference = "prompt" });
        async Task<(string File, string Mail)> ExportAsync()
        {
            await bench.Get<Scheduler>().RunDueAsync();
            var export = (await bench.Get<JobFinder>().ListAsync(new JobFilter { Kind = ExportJob.Kind }, 1)).Items[0];
            await bench.DeliverAsync(export);
            await bench.DrainAsync();
            await bench.PassAsync(TimeSpan.FromSeconds(61));
            return (await TextAsync(bench, export), bench.Mails[^1].Body("text/plain")!);
        }

        bench.Clock.Advance(TimeSpan.FromSeconds(1));
        var first = await ExportAsync();
        await bench.PassAsync(TimeSpan.FromDays(1));
        var second = await ExportAsync();
        bench.Clock.Advance(TimeSpan.FromDays(1));
        var third = await ExportAsync();

        Assert.Equal(
            ["prompt", "late", ""],
            new[] { first, second, third }.Select(export => string.Join(' ', References(export.File)))
        );
        Assert.Contains(
            $"not yet priced or released: 1 quote (\"{(await bench.QuoteOfAsync(await bench.ReloadAsync(late))).Number}\")",
            first.Mail,
            StringComparison.Ordinal
        );
        Assert.DoesNotContain("Left out", second.Mail, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_quote_that_is_removed_meanwhile_is_left_out_of_a_filters_export_and_counted()
    {
        await using var bench = await Workbench.StartAsync();
        var removed = await bench.RunAsync(Workbench.Quote() with { Reference = "removed" });
        await bench.RunAsync(Workbench.Quote() with { Reference = "kept" });
        await bench.Get<JobBlobs>().DeleteAllAsync(removed.Id);

        var export = await bench.RunAsync(Everything);
        var named = await bench.RunAsync(
            new(ExportJob.Kind, new ExportRequest(ExportFormat.Csv, null))
            {
                Upload = QuickQuote.Bytes($"[\"{removed.Id}\"]"),
            }
        );

        Assert.Equal(["kept"], References(await TextAsync(bench, export)));
        Assert.Equal("1", export.Result!.Value.Text("quotes"));
        Assert.Equal("1", export.Result.Value.Text("gone"));
        Assert.Equal("quoteGone", named.Error!.Code);
    }

    [Fact]
    public async Task A_long_export_fetches_many_quotes_at_once_and_resumes_after_its_last_page()
    {
        await using var bench = await Workbench.StartAsync();
        var quote = await bench.RunAsync(Workbench.Quote(email: null) with { Reference = "0" });
        await Task.WhenAll(
            Enumerable
                .Range(1, 209)
                .Select(number =>
                    bench
                        .Get<JobStore>()
                        .TryAddAsync(quote with { Id = JobId.New(quote.CreatedAt), Reference = $"{number}" })
                )
        );
        var doomed = bench.Neighbour();
        var fetched = 0;
        var several = new TaskCompletionSource();
        doomed.Tap.Around = async (call, proceed) =>
        {
            var number = call.EndsWith("/quote.json", StringComparison.Ordinal)
                ? Interlocked.Increment(ref fetched)
                : 0;
            if (number > 0 && !(number == 10 && several.TrySetResult()))
            {
                await several.Task;
            }

            await (fetched > 200 ? throw new Azure.RequestFailedException(503, "Crashed.") : proceed());
        };
        var export = await bench.SubmitAsync(Everything);
        await Record.ExceptionAsync(() => doomed.DeliverAsync(export).WaitAsync(TimeSpan.FromSeconds(90)));

        var calls = await bench.CallsOfAsync(bench.SettleAsync);

        Assert.Equal(10, calls.Count(call => call.EndsWith("/quote.json", StringComparison.Ordinal)));
        Assert.Equal(210, References(await TextAsync(bench, export)).Count);
    }

    private static async Task<string> TextAsync(Workbench bench, Job export) =>
        Encoding.UTF8.GetString(
            await bench.Get<JobBlobs>().ReadAsync((await bench.ReloadAsync(export)).Files["quotes.csv"])
        );

    private static List<string> References(string csv) =>
        [
            .. csv.Split("\r\n", StringSplitOptions.RemoveEmptyEntries)
                .Skip(1)
                .Select(row => row.Split(',')[3])
                .Distinct(),
        ];
}
