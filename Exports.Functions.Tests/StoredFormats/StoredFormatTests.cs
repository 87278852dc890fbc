using Exports.Functions.Jobs;
using Exports.Functions.PriceLists;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes;
using Exports.Functions.Reports;
using Exports.Functions.Schedules;
using Exports.Functions.Storage;
using Microsoft.AspNetCore.Http;

namespace Exports.Functions.Tests.StoredFormats;

/// <summary>
/// Storage as a release left it, with jobs stopped at every step, must run to the same results. A sample is never edited.
/// To add one for a new format, set RECORD_STORAGE to its file name in this folder, and run these tests.
/// </summary>
public sealed class StoredFormatTests
{
    private static readonly string Folder = Repository.PathOf("Exports.Functions.Tests/StoredFormats");
    private static readonly JsonSerializerOptions Readable = new()
    {
        WriteIndented = true,
        Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    [Fact]
    public async Task What_each_release_stored_still_opens_whole()
    {
        await using var hook = await Peer.StartAsync(_ => Results.Ok());
        Dictionary<string, string?> settings = new()
        {
            ["Webhooks:erp:Url"] = hook.Url,
            ["Webhooks:erp:Secret"] = $"whsec_{new string('A', 32)}",
        };
        if (Environment.GetEnvironmentVariable("RECORD_STORAGE") is { } name)
        {
            await File.WriteAllTextAsync(
                Path.Combine(Folder, name),
                JsonSerializer.Serialize(await RecordAsync(settings), Readable) + "\n"
            );
        }

        var samples = Directory.GetFiles(Folder, "*.json");
        Assert.NotEmpty(samples);
        foreach (var sample in samples)
        {
            await using var bench = await Workbench.StartAsync(settings);
            JsonSerializer
                .Deserialize<Snapshot>(await File.ReadAllTextAsync(sample))!
                .RestoreTo(bench.Get<StorageAccount>());

            await bench.SettleAsync();

            var quotes = (await bench.Get<JobFinder>().ListAsync(new JobFilter { Customer = "ACME" }, 10)).Items;
            Assert.Equal(["priced", "queued", "read"], quotes.Select(job => job.Reference).Order());
            foreach (var job in quotes)
            {
                var quote = await bench.QuoteOfAsync(job);
                Assert.Equal(JobStatus.Succeeded, job.Status);
                Assert.Equal("A×12@2 | unknownSku@3 | zeroQuantity@4", quote.Account());
                Assert.Equal("22.31 EUR", $"{quote.Total.Spelled()} {quote.Currency}");
                Assert.Equal(["A-100"], quote.Unpriced[0].Suggestions);
                Assert.Equal(QuoteState.Open, (await bench.Get<QuoteLedger>().GetAsync(job)).Latest.State);
            }

            var export = Assert.Single(
                (await bench.Get<JobFinder>().ListAsync(new JobFilter { Kind = ExportJob.Kind }, 10)).Items
            );
            Assert.Contains(
                "acme,priced,2,A,Größe,12,15,m,1.25,19,18.75,EUR",
                Encoding.UTF8.GetString(await bench.Get<JobBlobs>().ReadAsync(export.Files["quotes.csv"])),
                StringComparison.Ordinal
            );
            Assert.Equal("old message", Assert.Single(await bench.DeadLettersAsync()).Error!.Detail);
            Assert.Equal(ExportPeriod.LastWeek, Assert.Single(await bench.Get<Scheduler>().ListAsync()).Period);
            Assert.Equal(
                quotes.Single(job => job.Reference == "queued").Id,
                (await bench.SubmitAsync(Quote("queued"))).Id
            );
            Assert.Equal(3, bench.Mails.Count);
            Assert.Contains(hook.Calls, call => call.Json.Text("data.kind") == PriceListJob.Kind);

            var added = await bench.RunAsync();
            var ofKind = await bench.Get<JobFinder>().ListAsync(new JobFilter { Kind = QuoteJob.Kind }, 10);
            Assert.Equal(
                quotes.Append(added).Select(job => job.Id).Order(),
                ofKind.Items.Select(job => job.Id).Order()
            );

            // Whichever index rows a release gave a quote, they go with it.
            bench.Clock.Advance(TimeSpan.FromDays(bench.Get<RetentionSettings>().Days + 2));
            await bench.RunAsync(ExpiryJob.For(bench.Clock.GetUtcNow()));
            await bench.Get<Retention>().RunAsync();
            Assert.DoesNotContain(
                bench.Get<StorageAccount>().Table(StorageNames.JobsTable).Query<Azure.Data.Tables.TableEntity>(),
                row => row.GetString("Kind") == QuoteJob.Kind
            );
        }
    }

    [Fact]
    public async Task A_quote_that_has_no_record_is_open_and_the_hourly_job_enters_it()
    {
        await using var bench = await Workbench.StartAsync();
        var job = await bench.RunAsync();
        var ledger = bench.Get<QuoteLedger>();
        await ledger.DeleteAsync(job);
        Assert.Null(await ledger.StoredAsync(job.Id));

        Assert.Equal(QuoteState.Open, (await ledger.GetAsync(job)).Latest.State);
        await bench.RunAsync(ExpiryJob.For(bench.Clock.GetUtcNow()));

        Assert.Equal(QuoteState.Open, (await ledger.StoredAsync(job.Id))!.Latest.State);
    }

    private static NewJob Quote(string reference) =>
        Workbench.Quote("sku,qty\nOLD-A,12\nA-10O,1\nA,0") with
        {
            Customer = "acme",
            Reference = reference,
            IdempotencyKey = reference,
        };

    private static async Task<Snapshot> RecordAsync(Dictionary<string, string?> settings)
    {
        await using var bench = await Workbench.StartAsync(settings);
        await bench.Get<PoisonHandler>().HandleAsync("old message", "1", JobLane.Small);
        await bench.DrainAsync();
        var list =
            "sku,description,min_qty,unit_price,currency,unit,multiple,tax_rate,valid_from,valid_to,aliases\nA,Größe,10,1.25,EUR,m,5,19,2026-01-01,2026-12-31,OLD-A\nA-100,,,1,,,,,,,";
        await bench.DeliverAsync(
            await bench.SubmitAsync(
                new NewJob(PriceListJob.Kind, new PriceListRequest("acme", "acme.csv", null, null))
                {
                    Upload = QuickQuote.Bytes(list),
                }
            )
        );
        await bench
            .Get<Scheduler>()
            .AddAsync(
                new Schedule(
                    JobId.New(bench.Clock.GetUtcNow()),
                    "Weekly",
                    "0 7 * * MON",
                    "UTC",
                    ExportPeriod.LastWeek,
                    ExportFormat.Xlsx,
                    null,
                    []
                )
            );
        (NewJob Job, string CrashAt)[] stops =
        [
            (Quote("read"), "/quote.json"),
            (Quote("priced"), "/mail/send"),
            (new(ExportJob.Kind, new ExportRequest(ExportFormat.Csv, new JobFilter())), "/quotes.csv"),
        ];
        foreach (var (job, crashAt) in stops)
        {
            var worker = bench.Neighbour();
            worker.CrashAt(crashAt);
            await worker
                .DeliverAsync(await bench.SubmitAsync(job))
                .ConfigureAwait(
                    ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext
                );
        }

        await bench.SubmitAsync(Quote("queued"));
        return Snapshot.Of(bench.Get<StorageAccount>());
    }
}
