using Exports.Functions.Jobs;
using Exports.Functions.Storage;

namespace Exports.Functions.Tests.Jobs;

public sealed class RetryTests
{
    private readonly ScriptedKind kind = new(_ => throw new InvalidOperationException("password=hunter2"));

    [Fact]
    public async Task Backs_off_for_fifteen_minutes_then_keeps_a_dead_letter_that_replays_from_the_failed_step()
    {
        await using var bench = await Workbench.StartAsync(configure: kind.AddTo);
        var job = await bench.SubmitAsync(ScriptedKind.Job with { MailTo = ["buyer@example.com"] });
        for (var minutes = 1; minutes <= 8; minutes *= 2)
        {
            await bench.DeliverAsync(job);
            var wait = (await bench.ReloadAsync(job)).NotBefore - bench.Clock.GetUtcNow();
            Assert.InRange(wait.TotalMinutes, minutes, minutes * 1.25);

            // A duplicate that comes early changes nothing.
            await bench.DeliverAsync(job);
            bench.Clock.Advance(wait);
        }

        await bench.SettleAsync();

        var dead = Assert.Single(await bench.DeadLettersAsync());
        Assert.Equal(5, dead.Attempts);
        Assert.Equal(5, dead.History.Count(entry => entry.What == "attemptFailed"));
        Assert.Equal("second", dead.Step);
        Assert.DoesNotContain(
            "hunter2",
            Json.Write(JobView.Of(dead, bench.Get<FileLinks>())) + Assert.Single(bench.SendGrid.Calls).Body,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "hunter2",
            Json.Write(JobView.Of(dead, bench.Get<FileLinks>(), withDetail: true)),
            StringComparison.Ordinal
        );

        kind.Second = _ => Task.CompletedTask;
        await bench.Get<JobLifecycle>().ReplayAsync(dead);
        await bench.SettleAsync();

        Assert.Equal(JobStatus.Succeeded, (await bench.ReloadAsync(job)).Status);
        Assert.Equal(1, kind.FirstRuns);
        Assert.Empty(await bench.DeadLettersAsync());
    }

    [Fact]
    public async Task A_graceful_shutdown_costs_no_attempt()
    {
        using var stopping = new CancellationTokenSource();
        kind.Second = async run =>
        {
            await stopping.CancelAsync();
            await Task.Delay(Timeout.Infinite, run.Cancellation);
        };
        await using var bench = await Workbench.StartAsync(configure: kind.AddTo);
        var job = await bench.SubmitAsync(ScriptedKind.Job);

        await bench.DeliverAsync(job, stopping.Token);

        job = await bench.ReloadAsync(job);
        Assert.Equal(JobStatus.Queued, job.Status);
        Assert.Equal(0, job.Attempts);
        Assert.Equal(0, job.Failures);
        Assert.Equal(bench.Clock.GetUtcNow(), job.NotBefore);
    }

    [Fact]
    public async Task An_attempt_that_never_ends_is_stopped_and_counted()
    {
        await using var bench = await Workbench.StartAsync(configure: kind.AddTo);
        kind.Second = run =>
        {
            bench.Clock.Advance(TimeSpan.FromMinutes(26));
            return Task.Delay(Timeout.Infinite, run.Cancellation);
        };
        var job = await bench.SubmitAsync(ScriptedKind.Job);

        await bench.DeliverAsync(job);

        Assert.Equal(1, (await bench.ReloadAsync(job)).Failures);
    }

    [Fact]
    public async Task A_message_that_the_listener_poisoned_costs_its_job_one_attempt()
    {
        await using var bench = await Workbench.StartAsync();
        var job = await bench.SubmitAsync();

        await bench.Get<PoisonHandler>().HandleAsync(Json.Write(JobMessage.For(job)), "message", JobLane.Small);
        await bench.SettleAsync();

        job = await bench.ReloadAsync(job);
        Assert.Equal(JobStatus.Succeeded, job.Status);
        Assert.Equal(1, job.Failures);
    }

    [Fact]
    public async Task Messages_are_base64_and_never_expire_and_plain_JSON_is_read_too()
    {
        await using var bench = await Workbench.StartAsync();
        var job = await bench.SubmitAsync();

        var message = (await bench.Get<StorageAccount>().Queue(StorageNames.SmallQueue).ReceiveMessageAsync()).Value;
        var plain = Encoding.UTF8.GetString(Convert.FromBase64String(message.MessageText));
        await bench.Get<JobRunner>().HandleAsync(plain);

        Assert.Equal(job.Id, JsonElement.Parse(plain).Text("jobId"));
        Assert.Equal(9999, message.ExpiresOn!.Value.Year);
        Assert.Equal(
            "none",
            JsonElement
                .Parse(File.ReadAllText(Repository.PathOf("host.json")))
                .Text("extensions.queues.messageEncoding")
        );
        Assert.Equal(JobStatus.Succeeded, (await bench.ReloadAsync(job)).Status);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(24 * 30)]
    public async Task RunAt_delays_a_job_also_beyond_the_queues_seven_days(int hours)
    {
        await using var bench = await Workbench.StartAsync();
        var job = await bench.SubmitAsync(Workbench.Quote() with { RunAt = bench.Clock.GetUtcNow().AddHours(hours) });

        await bench.PassAsync(TimeSpan.FromHours(hours) - TimeSpan.FromMinutes(1));
        await bench.DeliverAsync(job);
        Assert.Equal(JobStatus.Scheduled, (await bench.ReloadAsync(job)).Status);

        await bench.PassAsync(TimeSpan.FromMinutes(2));
        Assert.Equal(JobStatus.Succeeded, (await bench.ReloadAsync(job)).Status);
    }
}
