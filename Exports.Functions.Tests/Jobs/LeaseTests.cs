using Exports.Functions.Jobs;
using Exports.Functions.Quotes;

namespace Exports.Functions.Tests.Jobs;

public sealed class LeaseTests
{
    [Fact]
    public async Task One_message_delivered_many_times_at_once_and_in_turn_gives_one_result_and_one_mail()
    {
        await using var bench = await Workbench.StartAsync();
        var job = await bench.SubmitAsync();

        await Task.WhenAll(
            new[] { bench, bench.Neighbour(), bench, bench.Neighbour() }.Select(worker => worker.DeliverAsync(job))
        );
        await bench.DeliverAsync(job);

        job = await bench.ReloadAsync(job);
        Assert.Equal(JobStatus.Succeeded, job.Status);
        Assert.Equal(1, job.Attempts);
        Assert.Single(bench.Mails);
    }

    [Theory]
    [InlineData("/upload", false)]
    [InlineData("/quote.pdf", false)]
    [InlineData("/order.json", true)]
    [InlineData("/quote.json", true)]
    public async Task A_stalled_worker_that_wakes_after_its_lease_has_gone_changes_nothing(
        string stallsAt,
        bool isHeavy
    )
    {
        await using var bench = await Workbench.StartAsync();
        var stalled = bench.Neighbour();
        var asleep = new TaskCompletionSource();
        var wake = new TaskCompletionSource();
        stalled.Tap.Around = async (call, proceed) =>
        {
            if (call.EndsWith(stallsAt, StringComparison.Ordinal))
            {
                asleep.TrySetResult();
            }

            if (asleep.Task.IsCompleted)
            {
                await wake.Task;
            }

            await proceed();
        };
        var job = await bench.SubmitAsync(Workbench.Quote() with { IsHeavy = isHeavy });
        var zombie = stalled.DeliverAsync(job);
        await asleep.Task.WaitAsync(TimeSpan.FromSeconds(60));

        await bench.PassAsync(TimeSpan.FromSeconds(45));
        var finished = await bench.ReloadAsync(job);
        var pdf = await bench.Get<JobBlobs>().ReadAsync(finished.Files[QuoteJob.PdfFile]);
        wake.SetResult();
        await zombie;

        Assert.Equal(JobStatus.Succeeded, finished.Status);
        Assert.Equal(finished.ETag, (await bench.ReloadAsync(job)).ETag);
        Assert.Equal(pdf, await bench.Get<JobBlobs>().ReadAsync(finished.Files[QuoteJob.PdfFile]));
        Assert.Single(bench.Mails);
    }

    [Fact]
    public async Task A_living_worker_keeps_its_lease_and_shows_progress_until_the_job_is_cancelled()
    {
        var kind = new ScriptedKind(run =>
        {
            run.Report(3, 10);
            return Task.Delay(Timeout.Infinite, run.Cancellation);
        });
        await using var bench = await Workbench.StartAsync(configure: kind.AddTo);
        var job = await bench.SubmitAsync(ScriptedKind.Job);
        var running = bench.DeliverAsync(job);
        await Wait.ForAsync(() => bench.ReloadAsync(job), current => current.Step == "second");

        for (var beats = 0; beats < 4; beats++)
        {
            bench.Clock.Advance(TimeSpan.FromSeconds(20));
            await Wait.ForAsync(
                () => bench.ReloadAsync(job),
                current => current.Lease!.Until == bench.Clock.GetUtcNow().AddSeconds(30)
            );
            await bench.Get<Sweeper>().SweepAsync();
        }

        job = await bench.ReloadAsync(job);
        Assert.Equal(JobStatus.Running, job.Status);
        Assert.Equal(1, job.Attempts);
        Assert.Equal(new JobProgress(3, 10), job.Progress);

        await bench.Get<JobLifecycle>().CancelAsync(job);
        bench.Clock.Advance(TimeSpan.FromSeconds(5));
        await running.WaitAsync(TimeSpan.FromSeconds(60));
        Assert.Equal(JobStatus.Cancelled, (await bench.ReloadAsync(job)).Status);
    }

    [Fact]
    public async Task A_job_that_kills_its_worker_every_time_is_dead_lettered_without_its_neighbours()
    {
        await using var bench = await Workbench.StartAsync();
        Job[] jobs =
        [
            await bench.SubmitAsync(ScriptedKind.Job with { Reference = "killer" }),
            await bench.SubmitAsync(ScriptedKind.Job),
            await bench.SubmitAsync(ScriptedKind.Job),
        ];

        await CrashWithAllRunningAsync(bench, jobs);
        for (var crash = 0; crash < 5; crash++)
        {
            await CrashOnKillerAsync(bench, killer: jobs[0], neighbours: jobs[1..]);
        }

        await bench.DrainAsync();

        var letter = Assert.Single(await bench.DeadLettersAsync());
        Assert.Equal("killer", letter.Reference);
        Assert.Equal("workerLost", letter.Error!.Code);
        var neighbours = await Task.WhenAll(jobs.Skip(1).Select(bench.ReloadAsync));
        Assert.All(neighbours, job => Assert.Equal(JobStatus.Succeeded, job.Status));
        Assert.All(neighbours, job => Assert.Equal(0, job.Failures));
    }

    [Fact]
    public async Task A_suspect_runs_alone_and_heavy_jobs_few_at_a_time()
    {
        await using var bench = await Workbench.StartAsync(new() { ["Jobs:HeavyConcurrency"] = "2" });
        var gate = bench.Get<WorkGate>();
        var job = await bench.SubmitAsync();
        Task<IDisposable> Enter(bool heavy = false, bool suspect = false) =>
            gate.EnterAsync(job with { IsHeavy = heavy, IsSuspect = suspect }, default);

        IDisposable[] inside = [await Enter(heavy: true), await Enter(heavy: true), await Enter()];
        var thirdHeavy = Enter(heavy: true);
        var suspect = Enter(suspect: true);
        Assert.False(thirdHeavy.IsCompleted);
        Assert.False(suspect.IsCompleted);

        Array.ForEach(inside, seat => seat.Dispose());
        using (await suspect)
        {
            Assert.False(thirdHeavy.IsCompleted);
        }

        (await thirdHeavy).Dispose();
    }

    private static async Task CrashWithAllRunningAsync(Workbench bench, Job[] jobs)
    {
        var running = 0;
        var died = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var kind = new ScriptedKind(_ => Task.CompletedTask);
        var worker = bench.Neighbour(kind.AddTo);
        kind.Second = _ =>
        {
            if (Interlocked.Increment(ref running) == jobs.Length)
            {
                worker.Crash();
                died.SetResult();
            }

            return died.Task;
        };

        await Task.WhenAll(jobs.Select(async job => await Record.ExceptionAsync(() => worker.DeliverAsync(job))));
        await LetLeasesRunOutAsync(bench);
    }

    private static async Task CrashOnKillerAsync(Workbench bench, Job killer, Job[] neighbours)
    {
        var kind = new ScriptedKind(_ => Task.CompletedTask);
        var worker = bench.Neighbour(kind.AddTo);
        kind.Second = run =>
        {
            if (run.Job.Id == killer.Id)
            {
                worker.Crash();
            }

            return Task.CompletedTask;
        };

        // Neighbours first, as they would be after some crash or other.
        await Task.WhenAll(neighbours.Select(job => worker.DeliverAsync(job)));
        await Record.ExceptionAsync(() => worker.DeliverAsync(killer));
        await LetLeasesRunOutAsync(bench);
    }

    private static Task LetLeasesRunOutAsync(Workbench bench)
    {
        bench.Clock.Advance(TimeSpan.FromSeconds(45));
        return bench.Get<Sweeper>().SweepAsync();
    }
}
