using Exports.Functions.Jobs;
using Exports.Functions.Storage;

namespace Exports.Functions.Tests.Jobs;

public sealed class FairnessTests
{
    [Theory]
    [InlineData(2, "normal")]
    [InlineData(30_000, "high")]
    public async Task Behind_one_customers_crowd_anothers_quote_waits_for_one_call_at_most(int lines, string priority)
    {
        var answers = new SemaphoreSlim(0);
        var concurrency = lines == 2 ? 4 : 1;
        await using var pricing = await Peer.StartAsync(async call =>
        {
            if (call.Json.Text("customer") == "crowd")
            {
                await answers.WaitAsync(call.Context.RequestAborted);
            }

            return Peer.Prices(call);
        });
        await using var app = await RunningApp.StartAsync(
            new()
            {
                ["Pricing__Source"] = "http",
                ["Pricing__Url"] = pricing.Url,
                ["Pricing__Concurrency"] = $"{concurrency}",
                ["Pricing__Timeout"] = "00:02:00",
            }
        );
        var order =
            "sku,qty\n" + string.Join('\n', Enumerable.Range(0, lines).Select(line => $"A-{line % 300:000000},1"));
        for (var reference = 0; reference < 24; reference++)
        {
            await app.Shop.SubmitAsync(
                order,
                new
                {
                    customer = "crowd",
                    reference,
                    priority,
                }
            );
        }

        // No worker idles while the crowd is alone.
        await Wait.UntilAsync(() => pricing.Calls.Count == concurrency);
        var id = await app.As("othershop").SubmitAsync("sku,qty\nA,1\nB,2");
        await app.Operator.JobWhenAsync(id, job => job.Text("step") == "price" && job.Text("progress.total") == "2");
        await Wait.ForAsync(
            () => app.Operator.ReadAsync("/api/operations/overview"),
            now => now.Text("openJobs") == "25"
        );
        answers.Release();

        await app.Operator.FinishAsync(id);
        await app.Operator.PostAsync("/api/operations/pause");
        answers.Release(1000);
    }

    [Fact]
    public async Task Two_crowds_take_turns()
    {
        await using var bench = await Workbench.StartAsync(configure: new ScriptedKind(_ => Task.CompletedTask).AddTo);
        var jobs = new List<Job>();
        foreach (var (customer, count) in new[] { ("first", 88), ("second", 16) })
        {
            jobs.AddRange(
                await bench.SubmitEachAsync(Enumerable.Repeat(ScriptedKind.Job with { Customer = customer }, count))
            );
        }

        // In the order of their messages, none of the second's eight would be among these.
        for (var turn = 0; turn < 64; turn++)
        {
            bench.Clock.Advance(TimeSpan.FromSeconds(1));
            await bench.DeliverNextAsync(StorageNames.SmallOverflowQueue);
        }

        var second = await Task.WhenAll(
            jobs.Where(job => job is { Customer: "second", IsOverflow: true }).Select(bench.ReloadAsync)
        );
        Assert.InRange(second.Count(job => job.Status == JobStatus.Succeeded), 5, 8);

        // Every job is reached with no sweep, so no turn was wasted.
        await bench.DrainAsync();
        Assert.Empty(await bench.Get<JobStore>().ReadIndexAsync(JobIndex.Due, 1));
    }

    [Fact]
    public async Task A_crowd_that_is_alone_gets_every_turn_of_every_instance()
    {
        var kind = new ScriptedKind(_ => Task.CompletedTask);
        await using var bench = await Workbench.StartAsync(configure: kind.AddTo);
        await bench.SubmitEachAsync(Enumerable.Repeat(ScriptedKind.Job with { Customer = "crowd" }, 136));

        var neighbour = bench.Neighbour(kind.AddTo);
        for (var round = 0; round < 48; round++)
        {
            await bench.DeliverNextAsync(StorageNames.SmallOverflowQueue);
            await neighbour.DeliverNextAsync(StorageNames.SmallOverflowQueue);
        }

        Assert.Equal(96, kind.FirstRuns);
        await bench.DrainAsync();
        Assert.Equal(136, kind.FirstRuns);
    }

    [Fact]
    public async Task A_heavy_job_that_finds_its_worker_busy_goes_back_for_another_instance()
    {
        var release = new TaskCompletionSource();
        var kind = new ScriptedKind(run => run.Job.Customer == "first" ? release.Task : Task.CompletedTask);
        await using var bench = await Workbench.StartAsync(configure: kind.AddTo);
        Task<Job> Submit(string customer) =>
            bench.SubmitAsync(ScriptedKind.Job with { Customer = customer, IsHeavy = true });
        var first = await Submit("first");
        var second = await Submit("second");
        var running = bench.DeliverNextAsync(StorageNames.LargeQueue);
        await Wait.ForAsync(() => bench.ReloadAsync(first), job => job.Status == JobStatus.Running);

        var waiting = bench.DeliverNextAsync(StorageNames.LargeQueue);
        await Wait.UntilAsync(() =>
        {
            bench.Clock.Advance(TimeSpan.FromMilliseconds(200));
            return waiting.IsCompleted;
        });
        var queue = bench.Get<StorageAccount>().Queue(StorageNames.LargeQueue);
        await Wait.ForAsync(() => queue.PeekMessagesAsync(), messages => messages.Value.Length == 1);
        await bench.Neighbour(kind.AddTo).DeliverNextAsync(StorageNames.LargeQueue);

        second = await bench.ReloadAsync(second);
        Assert.Equal(JobStatus.Succeeded, second.Status);
        Assert.Equal(JobStatus.Running, (await bench.ReloadAsync(first)).Status);
        Assert.InRange(second.EndedAt!.Value - second.CreatedAt, TimeSpan.FromSeconds(3), TimeSpan.FromSeconds(15));
        release.SetResult();
        await running;
    }

    [Fact]
    public async Task A_free_heavy_seat_goes_to_the_customer_who_has_had_none()
    {
        await using var bench = await Workbench.StartAsync();
        var gate = bench.Get<WorkGate>();
        var job = await bench.SubmitAsync();
        Task<IDisposable> Enter(string customer) =>
            gate.EnterAsync(job with { IsHeavy = true, Customer = customer }, default);
        var inside = await Enter("crowd");
        var again = Enter("CROWD");
        var other = Enter("other");

        inside.Dispose();

        Assert.Same(other, await Task.WhenAny(again, other));
        (await other).Dispose();
        (await again).Dispose();
    }
}
