using Azure;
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
        Assert.Equal((JobStatus.Succeeded, 1, 1), (job.Status, job.Attempts, bench.Mails.Count));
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
        var (asleep, wake) = (new TaskCompletionSource(), new TaskCompletionSource());
        stalled.Tap.Around = async (call, proceed) =>
        {
            await (
                asleep.Task.IsCompleted || (call.EndsWith(stallsAt, StringComparison.Ordinal) && asleep.TrySetResult())
                    ? wake.Task
                    : Task.CompletedTask
            );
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
        Assert.Equal((JobStatus.Running, 1, new JobProgress(3, 10)), (job.Status, job.Attempts, job.Progress));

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

        for (var life = 0; life < 6; life++)
        {
            // In the first life all three are surely running when the worker dies. From then on its calls reach nothing.
            var (dead, together) = (false, new CountdownEvent(life == 0 ? 3 : 0));
            var worker = bench.Neighbour(
                new ScriptedKind(run =>
                    Task.Run(() =>
                    {
                        dead |= run.Job.Reference == "killer" && life > 0;
                        if (life == 0)
                        {
                            together.Signal();
                            together.Wait();
                            dead = true;
                        }
                    })
                ).AddTo
            );
            worker.Tap.Around = (_, proceed) =>
                dead ? throw new RequestFailedException(503, "The worker is dead.") : proceed();
            Task Deliver(Job job) => worker.DeliverAsync(job).ContinueWith(_ => { }, TaskScheduler.Default);

            // Neighbours first, as they would be in some life or other.
            await (
                life == 0
                    ? Task.WhenAll(jobs.Select(Deliver))
                    : Task.WhenAll(jobs.Skip(1).Select(Deliver))
                        .ContinueWith(_ => Deliver(jobs[0]), TaskScheduler.Default)
                        .Unwrap()
            );
            bench.Clock.Advance(TimeSpan.FromSeconds(45));
            await bench.Get<Sweeper>().SweepAsync();
        }

        await bench.DrainAsync();

        var letter = Assert.Single(await bench.DeadLettersAsync());
        Assert.Equal(("killer", "workerLost"), (letter.Reference, letter.Error!.Code));
        Assert.All(await Task.WhenAll(jobs.Skip(1).Select(bench.ReloadAsync)), job =>
            Assert.Equal((JobStatus.Succeeded, 0), (job.Status, job.Failures))
        );
    }

    [Fact]
    public async Task A_suspect_runs_alone_and_heavy_jobs_few_at_a_time()
    {
        await using var bench = await Workbench.StartAsync(new() { ["Jobs:HeavyConcurrency"] = "2" });
        var (gate, job) = (bench.Get<WorkGate>(), await bench.SubmitAsync());
        Task<IDisposable> Enter(bool heavy = false, bool suspect = false) =>
            gate.EnterAsync(job with { IsHeavy = heavy, IsSuspect = suspect }, default);

        IDisposable[] inside = [await Enter(heavy: true), await Enter(heavy: true), await Enter()];
        var (thirdHeavy, suspect) = (Enter(heavy: true), Enter(suspect: true));
        Assert.False(thirdHeavy.IsCompleted || suspect.IsCompleted);

        Array.ForEach(inside, seat => seat.Dispose());
        using (await suspect)
        {
            Assert.False(thirdHeavy.IsCompleted);
        }

        (await thirdHeavy).Dispose();
    }
}
