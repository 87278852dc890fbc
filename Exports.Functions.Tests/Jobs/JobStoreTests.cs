using Azure.Data.Tables;
using Exports.Functions.Jobs;
using Exports.Functions.Storage;

namespace Exports.Functions.Tests.Jobs;

public sealed class JobStoreTests
{
    [Fact]
    public async Task Decimals_and_long_text_come_back_exactly()
    {
        await using var bench = await Workbench.StartAsync();
        var input = new Sample(
            [0.1m, 5m, 1234567.8901m, decimal.MaxValue],
            string.Concat(Enumerable.Repeat("螺\u2028'", 9000))
        );

        var stored = (await bench.ReloadAsync(await bench.SubmitAsync(new NewJob("any", input)))).Input.As<Sample>();

        Assert.Equal(input.Numbers, stored.Numbers);
        Assert.Equal(input.Text, stored.Text);
    }

    [Fact]
    public async Task A_new_job_has_its_upload_in_a_blob_and_a_row_of_the_first_version()
    {
        await using var bench = await Workbench.StartAsync();

        var job = await bench.ReloadAsync(await bench.SubmitAsync(Workbench.Quote()));

        Assert.Equal([job.Id], await bench.Get<JobBlobs>().JobIdsAsync("").ToListAsync());
        Assert.Equal(1, (await RowOfAsync(bench, job)).GetInt32("FormatVersion"));
    }

    [Fact]
    public async Task A_row_of_a_later_version_is_refused()
    {
        await using var bench = await Workbench.StartAsync();
        var row = await RowOfAsync(bench, await bench.SubmitAsync());

        row["FormatVersion"] = 99;

        Assert.Throws<InvalidDataException>(() => Rows.Unpack<Job>(row));
    }

    [Fact]
    public async Task A_stored_job_with_no_row_in_its_kinds_list_is_listed_rewritten_and_deleted_whole()
    {
        await using var bench = await Workbench.StartAsync();
        var store = bench.Get<JobStore>();
        var now = bench.Clock.GetUtcNow();
        var json = Json.Write(Workbench.Quote(email: null).ToJob(JobId.New(now), now, "fingerprint"));
        var stored = (await store.TryAddAsync(Json.Read<Job>(json.Insert(1, "\"isOfUsualKind\":true,"))))!;
        Assert.Empty(await store.ReadIndexAsync(JobIndex.OfKind(stored.Kind), 1));

        await bench.Get<JobLifecycle>().CancelAsync(stored);

        var listed = await bench.Get<JobFinder>().ListAsync(new JobFilter { Kind = stored.Kind }, 10);
        var cancelled = Assert.Single(listed.Items);
        Assert.Equal(2, (await RowOfAsync(bench, cancelled)).GetInt32("FormatVersion"));
        Assert.True(await store.TryDeleteAsync(cancelled));
        Assert.Empty(bench.Get<StorageAccount>().Table(StorageNames.JobsTable).Query<TableEntity>());
    }

    [Fact]
    public async Task A_change_that_the_transition_table_lacks_is_refused()
    {
        await using var bench = await Workbench.StartAsync();
        var job = await bench.RunAsync();

        await Assert.ThrowsAsync<InvalidOperationException>(() =>
            bench.Get<JobStore>().UpdateAsync(job, current => current with { Status = JobStatus.Running })
        );
    }

    [Fact]
    public async Task Pages_run_newest_first_without_gaps_under_every_filter()
    {
        await using var bench = await Workbench.StartAsync();
        var jobs = new List<Job>();
        foreach (var number in Enumerable.Range(0, 40))
        {
            bench.Clock.Advance(TimeSpan.FromMilliseconds(1));
            var job = await bench.SubmitAsync(
                new NewJob(number % 4 == 0 ? "rare" : "usual", number)
                {
                    Owner = $"owner{number % 2}",
                    Customer = $"O'Neil {number % 3}",
                    Reference = $"PO/{number % 5}",
                }
            );
            if (number % 7 == 0)
            {
                job = (await bench.Get<JobLifecycle>().CancelAsync(job))!;
            }

            jobs.Insert(0, job);
        }

        (JobFilter Filter, int Count)[] cases =
        [
            (new(), 40),
            (new() { Owner = "owner1" }, 20),
            (new() { Customer = "o'neil 1", Kind = "rare" }, 3),
            (new() { Kind = "rare" }, 10),
            (new() { Search = "po/2" }, 8),
            (new() { Status = JobStatus.Cancelled, Owner = "owner0" }, 3),
            (new() { Status = JobStatus.Queued }, 34),
            (new() { Status = JobStatus.Running, Kind = "rare" }, 0),
            (new() { From = jobs[30].CreatedAt, Before = jobs[10].CreatedAt }, 20),
            (new() { Search = $"q-{JobId.Code(jobs[5].Id).Insert(4, "-")}" }, 1),
            (new() { Search = jobs[6].Id }, 1),
        ];
        foreach (var (filter, count) in cases)
        {
            var found = new List<string>();
            string? cursor = null;
            do
            {
                var page = await bench.Get<JobFinder>().ListAsync(filter, 3, cursor);
                found.AddRange(page.Items.Select(job => job.Id));
                cursor = page.Next;
            } while (cursor is not null);

            Assert.Equal(jobs.Where(filter.Matches).Select(job => job.Id), found);
            Assert.Equal(count, found.Count);
        }

        Assert.InRange(jobs.DistinctBy(job => JobId.PartitionOf(job.Id)).Count(), 5, JobId.Partitions);
    }

    [Fact]
    public async Task Retention_removes_old_jobs_and_orphans_but_no_dead_letter_or_waiting_job()
    {
        var failing = ScriptedKind.ThatNeedsRepair();
        await using var bench = await Workbench.StartAsync(
            new() { ["Retention:Days"] = "3", ["Quote:ValidityDays"] = "2" },
            failing.AddTo
        );
        var old = await bench.RunAsync(
            Workbench.Quote() with
            {
                IdempotencyKey = "key",
                Customer = "acme",
                Reference = "PO-1",
            }
        );
        await bench.RunAsync(Workbench.Quote("%PDF-", email: null));
        var dead = await bench.RunAsync(ScriptedKind.Job with { Upload = [1] });
        var waiting = await bench.SubmitAsync(Workbench.Quote() with { RunAt = bench.Clock.GetUtcNow().AddDays(30) });
        await bench.Get<JobBlobs>().SaveAsync($"{JobId.New(bench.Clock.GetUtcNow())}/upload", new byte[1], default);
        bench.Clock.Advance(TimeSpan.FromDays(4));
        var young = await bench.SubmitAsync();
        await bench.DeliverAsync(young);
        var beingSubmitted = JobId.New(bench.Clock.GetUtcNow());
        await bench.Get<JobBlobs>().SaveAsync($"{beingSubmitted}/upload", new byte[1], default);

        await bench.Get<Retention>().RunAsync();

        Assert.Equal(
            new[] { dead.Id, waiting.Id, young.Id, beingSubmitted }.Order(),
            (await bench.Get<JobBlobs>().JobIdsAsync("").ToListAsync()).Order()
        );
        var rows = bench.Get<StorageAccount>().Table(StorageNames.JobsTable).Query<TableEntity>();
        Assert.Equal(
            new[] { dead.Id, waiting.Id, young.Id }.Order(),
            rows.Select(row => row.GetString("JobId") ?? row.RowKey[^32..]).Distinct().Order()
        );
        Assert.Null(await bench.Get<JobStore>().FindAsync(old.Id));
    }

    private static async Task<TableEntity> RowOfAsync(Workbench bench, Job job)
    {
        var table = bench.Get<StorageAccount>().Table(StorageNames.JobsTable);
        return await table.GetEntityAsync<TableEntity>(JobId.PartitionOf(job.Id), JobRows.KeyOf(job.Id));
    }

    private sealed record Sample(decimal[] Numbers, string Text);
}
