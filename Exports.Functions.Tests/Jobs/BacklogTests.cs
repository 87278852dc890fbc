using Exports.Functions.Jobs;
using Exports.Functions.Operations;
using Exports.Functions.Storage;

namespace Exports.Functions.Tests.Jobs;

public sealed class BacklogTests
{
    private static readonly ScriptedKind Quick = new(_ => Task.CompletedTask);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_backlog_breeds_no_messages_and_costs_a_sweep_nothing(bool ofOneCustomer)
    {
        await using var bench = await Workbench.StartAsync(configure: Quick.AddTo);
        async Task<int> SweepCostWith(int more)
        {
            await SubmitAsync(bench, more, ofOneCustomer);
            bench.Clock.Advance(TimeSpan.FromMinutes(10));
            return (await bench.CallsOfAsync(bench.Get<Sweeper>().SweepAsync)).Count;
        }

        Assert.Equal(await SweepCostWith(12), await SweepCostWith(60));

        await bench.Get<PauseSwitch>().SetAsync(true);
        await bench.Get<PauseSwitch>().SetAsync(false);
        await bench.Get<Sweeper>().NudgeAllAsync();
        var backlog = await bench.Get<Overview>().BacklogAsync();
        Assert.Equal(72, backlog.OpenJobs);
        Assert.Equal(72, backlog.Queues.Sum(queue => queue.Depth));
    }

    [Fact]
    public async Task A_lost_message_is_sent_again_once_its_queue_has_passed_it()
    {
        await using var bench = await Workbench.StartAsync(configure: Quick.AddTo);
        var lost = await bench.SubmitAsync(ScriptedKind.Job);
        await bench.Get<StorageAccount>().Queue(StorageNames.SmallQueue).ClearMessagesAsync();
        bench.Clock.Advance(TimeSpan.FromMinutes(1));
        var behind = await bench.SubmitAsync(ScriptedKind.Job);

        await bench.PassAsync(TimeSpan.FromMinutes(1));

        var jobs = await Task.WhenAll(bench.ReloadAsync(lost), bench.ReloadAsync(behind));
        Assert.Equal(
            [(JobStatus.Succeeded, 1), (JobStatus.Succeeded, 0)],
            jobs.Select(job => (job.Status, job.Reminders))
        );
    }

    [Fact]
    public async Task A_pause_rewrites_no_row_and_its_end_queues_each_job_once()
    {
        await using var bench = await Workbench.StartAsync(configure: Quick.AddTo);
        await bench.Get<PauseSwitch>().SetAsync(true);
        var jobs = await SubmitAsync(bench, 20, ofOneCustomer: true);
        await bench.DrainAsync();

        var calls = await bench.CallsOfAsync(() => bench.PassAsync(TimeSpan.FromMinutes(10)));
        await bench.Get<PauseSwitch>().SetAsync(false);
        await bench.Get<Sweeper>().NudgeAllAsync();

        Assert.All(calls, call => Assert.StartsWith("GET", call, StringComparison.Ordinal));
        var messages = (await Task.WhenAll(StorageNames.Queues.Select(bench.MessagesInAsync))).SelectMany(queue =>
            queue
        );
        Assert.Equal(jobs.Select(job => job.Id).Order(), messages.SelectMany(message => message.JobIds).Order());
        await bench.DrainAsync();
        Assert.All(await Task.WhenAll(jobs.Select(bench.ReloadAsync)), job =>
            Assert.Equal(JobStatus.Succeeded, job.Status)
        );
    }

    [Fact]
    public async Task An_overdue_scheduled_job_is_part_of_the_backlog()
    {
        await using var bench = await Workbench.StartAsync();
        await bench.SubmitAsync(Workbench.Quote() with { RunAt = bench.Clock.GetUtcNow().AddHours(1) });
        await bench.SubmitAsync(Workbench.Quote() with { RunAt = bench.Clock.GetUtcNow().AddHours(3) });

        bench.Clock.Advance(TimeSpan.FromMinutes(75));

        var backlog = await bench.Get<Overview>().BacklogAsync();
        Assert.Equal(1, backlog.OpenJobs);
        Assert.Equal(900, backlog.OldestJobSeconds);
    }

    [Fact]
    public async Task The_age_is_the_oldest_jobs_even_where_the_count_stops()
    {
        await using var bench = await Workbench.StartAsync(configure: Quick.AddTo);
        await SubmitAsync(bench, 1, ofOneCustomer: false);
        bench.Clock.Advance(TimeSpan.FromHours(1));
        await SubmitAsync(bench, 60, ofOneCustomer: false);
        var overview = new Overview(
            bench.Get<StorageAccount>(),
            bench.Get<JobStore>(),
            bench.Get<PauseSwitch>(),
            bench.Clock
        )
        {
            MostCountedInAPartition = 1,
        };

        Assert.Equal(3600, (await overview.BacklogAsync()).OldestJobSeconds);
    }

    [Fact]
    public async Task The_timer_leaves_an_idle_app_within_its_billed_second_and_stays_while_a_job_is_open()
    {
        await using var bench = await Workbench.StartAsync();
        var start = bench.Clock.GetUtcNow();
        await bench.SubmitAsync(Workbench.Quote() with { RunAt = start.AddDays(1) });
        var idle = bench.Get<MinuteTimer>().Tick(new(), default);
        bench.Clock.Advance(TimeSpan.FromMilliseconds(900));
        await idle.WaitAsync(TimeSpan.FromSeconds(60));

        var job = await bench.SubmitAsync();
        var doomed = bench.Neighbour();
        doomed.CrashAt("/order.json");
        await Record.ExceptionAsync(() => doomed.DeliverNextAsync(StorageNames.SmallQueue));
        var watching = bench.Get<MinuteTimer>().Tick(new(), default);
        await Wait.UntilAsync(() =>
        {
            bench.Clock.Advance(TimeSpan.FromMilliseconds(250));
            return watching.IsCompleted;
        });

        Assert.Contains((await bench.ReloadAsync(job)).History, entry =>
            entry.Error?.Code == "workerLost" && entry.At < start.AddSeconds(60)
        );
    }

    [Fact]
    public async Task The_timer_has_old_jobs_removed_once_an_hour()
    {
        await using var bench = await Workbench.StartAsync();
        var old = await bench.RunAsync();
        bench.Clock.Advance(TimeSpan.FromDays(91) + TimeSpan.FromMinutes(17));

        await Task.WhenAll(
            new[] { bench, bench.Neighbour() }.Select(instance =>
                instance.Get<MinuteTimer>().Tick(new(), new CancellationToken(true))
            )
        );

        Assert.Single(await bench.Get<JobStore>().ReadIndexAsync(JobIndex.Due, 10));
        await bench.DrainAsync();
        Assert.Null(await bench.Get<JobStore>().FindAsync(old.Id));
    }

    private static Task<Job[]> SubmitAsync(Workbench bench, int count, bool ofOneCustomer) =>
        bench.SubmitEachAsync(
            Enumerable
                .Range(0, count)
                .Select(number => ScriptedKind.Job with { Customer = ofOneCustomer ? "one" : $"{number}" })
        );
}
