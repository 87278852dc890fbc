using Exports.Functions.Jobs;
using Exports.Functions.Storage;

namespace Exports.Functions.Tests.Jobs;

/// <summary>One release put up to four turns in a message. None is written any more, but one may still be in a queue.</summary>
public sealed class SharedMessageTests
{
    private const string Overflow = StorageNames.SmallOverflowQueue;

    private readonly ScriptedKind kind = new(_ => Task.CompletedTask);

    [Fact]
    public async Task Jobs_queued_at_the_same_moment_each_get_a_message()
    {
        await using var bench = await Workbench.StartAsync(configure: kind.AddTo);
        var jobs = await OverflowedWithoutMessagesAsync(bench, 14);

        await Task.WhenAll(jobs.Select(job => bench.Get<JobQueue>().NudgeAsync(job)));

        var messages = await bench.MessagesInAsync(Overflow);
        Assert.Equal(jobs.Select(job => job.Id).Order(), messages.Select(message => message.JobId).Order());
        Assert.All(messages, message => Assert.Null(message.MoreTurns));
    }

    [Fact]
    public async Task Every_turn_of_a_stored_message_is_taken_with_no_sweep()
    {
        await using var bench = await Workbench.StartAsync(configure: kind.AddTo);
        var jobs = await OverflowedWithoutMessagesAsync(bench, 4);

        await bench.Get<JobRunner>().HandleAsync(SharedMessageFor(jobs));

        Assert.Equal(4, await CountSucceededAsync(bench, jobs));
    }

    [Fact]
    public async Task A_poisoned_message_costs_each_of_its_turns_one_attempt_and_drops_none()
    {
        await using var bench = await StartWithNoBackOffAsync();
        var jobs = await OverflowedWithoutMessagesAsync(bench, 4);

        await bench.Get<PoisonHandler>().HandleAsync(SharedMessageFor(jobs), "message", JobLane.Small);
        await bench.DrainAsync();

        Assert.Equal(4, await CountSucceededAsync(bench, jobs));
        Assert.All(await Task.WhenAll(jobs.Select(bench.ReloadAsync)), job => Assert.Equal(1, job.Failures));
    }

    [Fact]
    public async Task A_poisoned_turn_whose_job_ran_on_another_goes_to_the_job_that_is_left()
    {
        await using var bench = await StartWithNoBackOffAsync();
        var jobs = await OverflowedWithoutMessagesAsync(bench, JobId.Partitions + 1);
        var neighbours = jobs.GroupBy(job => JobId.PartitionOf(job.Id)).First(group => group.Count() > 1).ToArray();
        await bench.Get<JobRunner>().HandleAsync(SharedMessageFor([neighbours[0]]));
        var reloaded = await Task.WhenAll(neighbours.Select(bench.ReloadAsync));
        var done = reloaded.Single(job => job.Status == JobStatus.Succeeded);

        await bench.Get<PoisonHandler>().HandleAsync(SharedMessageFor([done]), "message", JobLane.Small);
        await bench.DrainAsync();

        Assert.Equal(2, await CountSucceededAsync(bench, neighbours));
    }

    [Fact]
    public async Task A_pause_stops_the_turns_that_are_left()
    {
        await using var bench = await Workbench.StartAsync(configure: kind.AddTo);
        var jobs = await OverflowedWithoutMessagesAsync(bench, 4);
        kind.Second = _ => bench.Get<PauseSwitch>().SetAsync(true);

        await bench.Get<JobRunner>().HandleAsync(SharedMessageFor(jobs));

        Assert.Equal(1, await CountSucceededAsync(bench, jobs));
        kind.Second = _ => Task.CompletedTask;
        await bench.Get<PauseSwitch>().SetAsync(false);
        await bench.Get<Sweeper>().NudgeAllAsync();
        await bench.DrainAsync();
        Assert.Equal(4, await CountSucceededAsync(bench, jobs));
    }

    [Fact]
    public async Task A_worker_that_shuts_down_hands_back_every_turn()
    {
        await using var bench = await Workbench.StartAsync(configure: kind.AddTo);
        var jobs = await OverflowedWithoutMessagesAsync(bench, 4);
        var leaving = bench.Neighbour(kind.AddTo);
        await leaving.Get<JobRunner>().StopAsync(default);

        await leaving.Get<JobRunner>().HandleAsync(SharedMessageFor(jobs));

        Assert.Equal(0, await CountSucceededAsync(bench, jobs));
        await Wait.ForAsync(() => bench.MessagesInAsync(Overflow), messages => messages.Count == 4);
        await bench.DrainAsync();
        Assert.Equal(4, await CountSucceededAsync(bench, jobs));
    }

    [Fact]
    public async Task The_sweeper_makes_up_for_turns_that_were_lost()
    {
        await using var bench = await Workbench.StartAsync(configure: kind.AddTo);
        var jobs = await OverflowedWithoutMessagesAsync(bench, 4);

        await bench.PassAsync(TimeSpan.FromMinutes(1));

        Assert.Equal(4, await CountSucceededAsync(bench, jobs));
    }

    [Fact]
    public async Task A_turn_that_cannot_be_sent_fails_no_submission_and_loses_no_job()
    {
        await using var bench = await Workbench.StartAsync(configure: kind.AddTo);
        bench.FailCallsContaining(Overflow);
        var jobs = await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => bench.SubmitAsync(ScriptedKind.Job)));
        bench.Tap.Reset();
        Assert.Empty(await bench.MessagesInAsync(Overflow));

        await bench.PassAsync(TimeSpan.FromMinutes(1));

        Assert.Equal(20, await CountSucceededAsync(bench, jobs));
    }

    [Theory]
    [InlineData("\"fedcba9876543210fedcba9876543210\"", 2)]
    [InlineData("\"next\"", null)]
    [InlineData("null", null)]
    public void A_message_is_read_only_if_each_of_its_turns_names_a_job(string more, int? turns)
    {
        var body =
            $$"""{"formatVersion":1,"jobId":"0123456789abcdef0123456789abcdef","turnIn":"{{Overflow}}","moreTurns":[{{more}}]}""";

        Assert.Equal(turns, JobMessage.Parse(body)?.JobIds.Count());
    }

    private static string SharedMessageFor(Job[] jobs)
    {
        var others = jobs.Skip(1).Select(job => job.Id).ToList();
        var message = JobMessage.For(jobs[0]) with { TurnIn = Overflow, MoreTurns = others };
        return message.Encode();
    }

    private static async Task<int> CountSucceededAsync(Workbench bench, Job[] jobs)
    {
        var reloaded = await Task.WhenAll(jobs.Select(bench.ReloadAsync));
        return reloaded.Count(job => job.Status == JobStatus.Succeeded);
    }

    // A customer's first eight jobs do not overflow.
    private static async Task<Job[]> OverflowedWithoutMessagesAsync(Workbench bench, int count)
    {
        await bench.SubmitEachAsync(Enumerable.Repeat(ScriptedKind.Job, 8));
        await bench.DrainAsync();
        var jobs = await bench.SubmitEachAsync(Enumerable.Repeat(ScriptedKind.Job, count));
        await bench.Get<StorageAccount>().Queue(Overflow).ClearMessagesAsync();
        return jobs;
    }

    private Task<Workbench> StartWithNoBackOffAsync() =>
        Workbench.StartAsync(new() { ["Retry:BaseDelay"] = "00:00:00" }, kind.AddTo);
}
