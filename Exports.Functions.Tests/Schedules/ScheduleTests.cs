using System.Globalization;
using Exports.Functions.Jobs;
using Exports.Functions.Reports;
using Exports.Functions.Schedules;

namespace Exports.Functions.Tests.Schedules;

public sealed class ScheduleTests
{
    [Fact]
    public async Task An_occurrence_runs_once_however_many_instances_there_are_and_mails_its_period()
    {
        await using var bench = await Workbench.StartAsync();
        await bench.RunAsync(Workbench.Quote(email: null));
        await bench.Get<Scheduler>().AddAsync(Weekly("0 7 * * MON"));
        bench.Clock.SetUtcNow(Time("2026-03-09T05:30Z"));
        await bench.RunAsync(Workbench.Quote(email: null));
        bench.Clock.SetUtcNow(Time("2026-03-09T06:00:02Z"));

        await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => bench.Neighbour().Get<Scheduler>().RunDueAsync()));
        await bench.SettleAsync();

        Assert.Contains(
            "1 quote with 2 lines",
            Assert.Single(bench.Mails).Body("text/plain"),
            StringComparison.Ordinal
        );
        Assert.Equal(Time("2026-03-16T06:00Z"), (await bench.Get<Scheduler>().ListAsync()).Single().NextRunAt);
    }

    [Theory]
    [InlineData("2026-03-28T12:00Z")]
    [InlineData("2026-10-24T12:00Z")]
    public async Task A_time_that_a_clock_change_skips_or_repeats_runs_once(string eve)
    {
        await using var bench = await Workbench.StartAsync();
        bench.Clock.SetUtcNow(Time(eve));
        await bench.Get<Scheduler>().AddAsync(Weekly("30 2 * * *"));

        for (var halfHours = 0; halfHours < 48; halfHours++)
        {
            bench.Clock.Advance(TimeSpan.FromMinutes(30));
            await bench.Get<Scheduler>().RunDueAsync();
        }

        Assert.Single(await ExportsAsync(bench));
    }

    [Fact]
    public async Task After_downtime_there_is_one_catch_up_run_even_if_it_crashes_half_way()
    {
        await using var bench = await Workbench.StartAsync();
        await bench.Get<Scheduler>().AddAsync(Weekly("0 7 * * MON"));
        bench.Clock.SetUtcNow(Time("2026-04-01T00:00Z"));
        bench.Tap.Around = (call, proceed) =>
            call.StartsWith("PUT", StringComparison.Ordinal) && call.Contains("/state", StringComparison.Ordinal)
                ? throw new Azure.RequestFailedException("Injected.")
                : proceed();
        await bench.Get<Scheduler>().RunDueAsync();
        bench.Tap.Reset();

        await bench.Get<Scheduler>().RunDueAsync();
        await bench.Get<Scheduler>().RunDueAsync();

        var period = Assert.Single(await ExportsAsync(bench)).Input.As<ExportRequest>().Filter!;
        Assert.Equal(Time("2026-03-22T23:00Z"), period.From);
        Assert.Equal(Time("2026-03-29T22:00Z"), period.Before);
    }

    [Fact]
    public async Task A_paused_schedule_does_not_run_or_catch_up()
    {
        await using var bench = await Workbench.StartAsync();
        var scheduler = bench.Get<Scheduler>();
        var schedule = await scheduler.AddAsync(Weekly("0 7 * * *"));
        await scheduler.SetPausedAsync(schedule.Id, true);
        bench.Clock.Advance(TimeSpan.FromDays(3));

        await scheduler.RunDueAsync();
        await scheduler.SetPausedAsync(schedule.Id, false);
        await scheduler.RunDueAsync();

        Assert.Empty(await ExportsAsync(bench));
    }

    [Fact]
    public async Task Operators_create_list_pause_and_delete_schedules()
    {
        var ops = (await Shared.AppAsync()).Operator;
        var request = new
        {
            name = "Weekly",
            cron = "0 7 29 2 *",
            timeZone = "Europe/Berlin",
            period = "last week",
            recipients = new[] { "boss@example.com" },
        };

        var id = (await ops.PostAsync("/api/schedules", request)).Json(201).Text("id");

        Assert.Contains(id, (await ops.ReadAsync("/api/schedules")).Each("items", "id"));
        Assert.Equal("True", (await ops.PostAsync($"/api/schedules/{id}/pause")).Json().Text("paused"));
        Assert.EndsWith(
            "-02-29T06:00:00Z",
            (await ops.PostAsync($"/api/schedules/{id}/resume")).Json().Text("nextRunAt"),
            StringComparison.Ordinal
        );
        Assert.Equal(204, (await ops.SendAsync("DELETE", $"/api/schedules/{id}")).Status);
        Assert.Equal("404 notFound", (await ops.SendAsync("DELETE", $"/api/schedules/{id}")).Problem);
        foreach (
            var wrong in new[]
            {
                request with
                {
                    cron = "often",
                },
                request with
                {
                    cron = "0 0 30 2 *",
                },
                request with
                {
                    timeZone = "Mars",
                },
                request with
                {
                    period = "soon",
                },
            }
        )
        {
            Assert.Equal("400 invalidRequest", (await ops.PostAsync("/api/schedules", wrong)).Problem);
        }
    }

    private static Schedule Weekly(string cron) =>
        new(
            JobId.New(DateTimeOffset.UnixEpoch),
            "Weekly",
            cron,
            "Europe/Berlin",
            ExportPeriod.LastWeek,
            ExportFormat.Csv,
            null,
            ["boss@example.com"]
        );

    private static DateTimeOffset Time(string text) => DateTimeOffset.Parse(text, CultureInfo.InvariantCulture);

    private static async Task<IReadOnlyList<Job>> ExportsAsync(Workbench bench) =>
        (await bench.Get<JobFinder>().ListAsync(new JobFilter { Kind = ExportJob.Kind }, 10)).Items;
}
