using Exports.Functions.Jobs;
using Exports.Functions.Storage;

namespace Exports.Functions.Tests.Jobs;

public sealed class SharedMessageTests
{
    private const string Overflow = StorageNames.SmallOverflowQueue;

    private readonly ScriptedKind kind = new(_ => Task.CompletedTask);

    [Fact]
    public async Task Jobs_queued_together_share_messages_of_at_most_four_turns_and_all_run_with_no_sweep()
    {
        await using var bench = await Workbench.StartAsync(configure: kind.AddTo);
        var jobs = await UnqueuedAsync(bench, 14);
        var allHaveAsked = new TaskCompletionSource();
        bench.Tap.Around = async (_, proceed) =>
        {
            await allHaveAsked.Task;
            await proceed();
        };

        var nudging = Task.WhenAll(jobs.Select(job => bench.Get<JobQueue>().NudgeAsync(job)));
        allHaveAsked.SetResult();
        await nudging;

        var messages = await bench.MessagesInAsync(Overflow);
        Assert.Equal(jobs.Select(job => job.Id).Order(), messages.SelectMany(message => message.JobIds).Order());
        Assert.Equal(4, messages.Max(message => message.JobIds.Count()));
        await bench.DrainAsync();
        Assert.Equal(14, await SucceededAsync(bench, jobs));
    }

    [Fact]
    public async Task Turns_behind_a_slow_job_go_back_singly_for_another_instance()
    {
        await using var bench = await Workbench.StartAsync(configure: kind.AddTo);
        var (jobs, reached, release) = (
            await InOneMessageAsync(bench, 4),
            new TaskCompletionSource(),
            new TaskCompletionSource()
        );
        kind.Second = _ => reached.TrySetResult() ? release.Task : Task.CompletedTask;
        var holding = bench.DeliverNextAsync(Overflow);
        await reached.Task;

        bench.Clock.Advance(TimeSpan.FromSeconds(1));

        var givenBack = await Wait.ForAsync(() => bench.MessagesInAsync(Overflow), messages => messages.Count == 3);
        Assert.Equal(jobs[1..].Select(job => job.Id), givenBack.SelectMany(message => message.JobIds));
        await bench.Neighbour(kind.AddTo).DrainAsync();
        Assert.Equal(3, await SucceededAsync(bench, jobs));
        release.SetResult();
        await holding;
        Assert.Equal(4, await SucceededAsync(bench, jobs));
    }

    [Fact]
    public async Task A_pause_stops_the_turns_that_a_worker_already_holds()
    {
        await using var bench = await Workbench.StartAsync(configure: kind.AddTo);
        var jobs = await InOneMessageAsync(bench, 4);
        kind.Second = _ => bench.Get<PauseSwitch>().SetAsync(true);

        await bench.DeliverNextAsync(Overflow);

        Assert.Equal(1, await SucceededAsync(bench, jobs));
        kind.Second = _ => Task.CompletedTask;
        await bench.Get<PauseSwitch>().SetAsync(false);
        await bench.Get<Sweeper>().NudgeAllAsync();
        await bench.DrainAsync();
        Assert.Equal(4, await SucceededAsync(bench, jobs));
    }

    [Fact]
    public async Task A_worker_that_shuts_down_hands_back_every_turn_that_it_holds()
    {
        await using var bench = await Workbench.StartAsync(configure: kind.AddTo);
        var jobs = await InOneMessageAsync(bench, 4);
        var leaving = bench.Neighbour(kind.AddTo);
        await leaving.Get<JobRunner>().StopAsync(default);

        await leaving.DeliverNextAsync(Overflow);

        Assert.Equal(0, await SucceededAsync(bench, jobs));
        await Wait.ForAsync(() => bench.MessagesInAsync(Overflow), messages => messages.Count == 4);
        await bench.DrainAsync();
        Assert.Equal(4, await SucceededAsync(bench, jobs));
    }

    [Fact]
    public async Task The_sweeper_makes_up_for_the_turns_that_die_with_a_worker()
    {
        await using var bench = await Workbench.StartAsync(configure: kind.AddTo);
        var (jobs, doomed) = (await InOneMessageAsync(bench, 4), bench.Neighbour(kind.AddTo));
        doomed.CrashAt("$batch");
        await Record.ExceptionAsync(() => doomed.DeliverNextAsync(Overflow));
        Assert.Equal(0, await SucceededAsync(bench, jobs));

        await bench.PassAsync(TimeSpan.FromMinutes(1));

        Assert.Equal(4, await SucceededAsync(bench, jobs));
    }

    [Fact]
    public async Task A_shared_message_that_cannot_be_sent_fails_no_submission_and_loses_no_job()
    {
        await using var bench = await Workbench.StartAsync(configure: kind.AddTo);
        bench.Tap.Around = (call, proceed) =>
            call.Contains(Overflow, StringComparison.Ordinal)
                ? throw new Azure.RequestFailedException(503, "Busy")
                : proceed();
        var jobs = await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => bench.SubmitAsync(ScriptedKind.Job)));
        bench.Tap.Reset();
        Assert.Empty(await bench.MessagesInAsync(Overflow));

        await bench.PassAsync(TimeSpan.FromMinutes(1));

        Assert.Equal(20, await SucceededAsync(bench, jobs));
    }

    [Theory]
    [InlineData("\"fedcba9876543210fedcba9876543210\"", 2)]
    [InlineData("\"next\"", null)]
    [InlineData("null", null)]
    public void A_message_is_read_only_if_each_of_its_turns_names_a_job(string more, int? turns) =>
        Assert.Equal(
            turns,
            JobMessage
                .Parse(
                    $$"""{"formatVersion":1,"jobId":"0123456789abcdef0123456789abcdef","turnIn":"{{Overflow}}","moreTurns":[{{more}}]}"""
                )
                ?.JobIds.Count()
        );

    private static async Task<int> SucceededAsync(Workbench bench, Job[] jobs) =>
        (await Task.WhenAll(jobs.Select(bench.ReloadAsync))).Count(job => job.Status == JobStatus.Succeeded);

    // A customer's first eight jobs do not overflow.
    private static async Task<Job[]> UnqueuedAsync(Workbench bench, int count)
    {
        await bench.SubmitEachAsync(Enumerable.Repeat(ScriptedKind.Job, 8));
        await bench.DrainAsync();
        var jobs = await bench.SubmitEachAsync(Enumerable.Repeat(ScriptedKind.Job, count));
        await bench.Get<StorageAccount>().Queue(Overflow).ClearMessagesAsync();
        return jobs;
    }

    private static async Task<Job[]> InOneMessageAsync(Workbench bench, int count)
    {
        var jobs = await UnqueuedAsync(bench, count);
        var message = JobMessage.For(jobs[0]) with
        {
            TurnIn = Overflow,
            MoreTurns = [.. jobs[1..].Select(job => job.Id)],
        };
        await bench.Get<JobQueue>().SendAsync(Overflow, message.Encode());
        return jobs;
    }
}
