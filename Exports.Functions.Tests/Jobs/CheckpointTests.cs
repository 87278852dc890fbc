using Azure;
using Azure.Data.Tables;
using Exports.Functions.Jobs;
using Exports.Functions.Storage;
using Exports.Quoting;
using Microsoft.Extensions.DependencyInjection;

namespace Exports.Functions.Tests.Jobs;

public sealed class CheckpointTests
{
    private const string NoteKey = "note";

    [Theory]
    [InlineData(true, 1)]
    [InlineData(false, 2)]
    public async Task A_crash_runs_a_finished_step_again_only_if_no_checkpoint_followed_it(bool hasCheckpoint, int runs)
    {
        var kind = new ScriptedKind(run => run.SaveAsync("second.txt", [1])) { FirstHasCheckpoint = hasCheckpoint };
        await using var bench = await Workbench.StartAsync(configure: kind.AddTo);
        var job = await bench.SubmitAsync(ScriptedKind.Job);
        var doomed = bench.Neighbour(kind.AddTo);
        doomed.CrashAt("/second.txt");
        await Assert.ThrowsAsync<RequestFailedException>(() => doomed.DeliverAsync(job));

        await bench.SettleAsync();

        Assert.Equal(JobStatus.Succeeded, (await bench.ReloadAsync(job)).Status);
        Assert.Equal(runs, kind.FirstRuns);
    }

    [Fact]
    public async Task A_step_with_no_checkpoint_is_recorded_when_a_later_one_fails()
    {
        var kind = new ScriptedKind(_ => throw new IOException()) { FirstHasCheckpoint = false };
        await using var bench = await Workbench.StartAsync(configure: kind.AddTo);
        var job = await bench.SubmitAsync(ScriptedKind.Job);

        await bench.DeliverAsync(job);

        job = await bench.ReloadAsync(job);
        Assert.Equal(JobStatus.Queued, job.Status);
        Assert.Equal(["first"], job.DoneSteps);
        Assert.Equal("second", job.Step);
    }

    [Fact]
    public async Task The_heartbeat_renews_the_lease_and_records_no_step()
    {
        var reached = new TaskCompletionSource();
        var release = new TaskCompletionSource();
        var kind = new ScriptedKind(_ =>
        {
            reached.SetResult();
            return release.Task;
        })
        {
            FirstHasCheckpoint = false,
        };
        await using var bench = await Workbench.StartAsync(configure: kind.AddTo);
        var job = await bench.SubmitAsync(ScriptedKind.Job);
        var running = bench.DeliverAsync(job);
        await reached.Task;

        bench.Clock.Advance(TimeSpan.FromSeconds(10));

        var renewedUntil = bench.Clock.GetUtcNow().AddSeconds(30);
        var renewed = await Wait.ForAsync(() => bench.ReloadAsync(job), now => now.Lease!.Until == renewedUntil);
        Assert.Empty(renewed.DoneSteps);
        release.SetResult();
        await running;
        Assert.Equal(["first", "second"], (await bench.ReloadAsync(job)).DoneSteps);
    }

    [Fact]
    public async Task A_steps_rows_and_new_jobs_are_written_with_the_jobs_end()
    {
        var kind = new ScriptedKind(AddNoteWithStep) { FirstHasCheckpoint = false };
        await using var bench = await Workbench.StartAsync(configure: kind.AddTo);
        var job = await bench.SubmitAsync(ScriptedKind.Job);

        var calls = await bench.CallsOfAsync(() => bench.DeliverAsync(job));

        var claimAndEnd = 2;
        Assert.Equal(claimAndEnd, calls.Count(call => call.Contains("$batch", StringComparison.Ordinal)));
        Assert.NotNull(await FindNoteAsync(bench, job));
        var followUp = Assert.Single(await bench.MessagesInAsync(StorageNames.FollowUpQueue));
        Assert.Equal("later", (await bench.Get<JobStore>().FindAsync(followUp.JobId))?.Kind);
    }

    [Fact]
    public async Task The_rows_of_a_step_that_throws_are_dropped()
    {
        var kind = new ScriptedKind(async run =>
        {
            await AddNoteWithStep(run);
            throw new InputException("bad", "Bad.");
        });
        await using var bench = await Workbench.StartAsync(configure: kind.AddTo);

        var job = await bench.RunAsync(ScriptedKind.Job);

        Assert.Equal(JobStatus.Failed, job.Status);
        Assert.Null(await FindNoteAsync(bench, job));
    }

    [Fact]
    public async Task A_worker_whose_job_was_cancelled_writes_no_rows()
    {
        var kind = new ScriptedKind(_ => Task.CompletedTask);
        await using var bench = await Workbench.StartAsync(configure: kind.AddTo);
        kind.Second = async run =>
        {
            await AddNoteWithStep(run);
            await bench.Get<JobLifecycle>().CancelAsync(run.Job);
        };

        var job = await bench.RunAsync(ScriptedKind.Job);

        Assert.Equal(JobStatus.Cancelled, job.Status);
        Assert.Null(await FindNoteAsync(bench, job));
    }

    [Fact]
    public async Task Rows_that_cannot_be_prepared_fail_the_job_and_leave_their_step_undone()
    {
        var kind = new ScriptedKind(run =>
        {
            run.RecordRowsWithStep(_ => throw new InputException("gone", "It is gone."));
            return Task.CompletedTask;
        });
        await using var bench = await Workbench.StartAsync(configure: kind.AddTo);

        var job = await bench.RunAsync(ScriptedKind.Job);

        Assert.Equal("gone", job.Error?.Code);
        Assert.Equal(["first"], job.DoneSteps);
    }

    [Fact]
    public async Task An_observers_rows_follow_a_job_through_its_dead_letter_replay_and_cancellation()
    {
        var kind = ScriptedKind.ThatNeedsRepair();
        await using var bench = await Workbench.StartAsync(configure: services =>
        {
            kind.AddTo(services);
            services.AddSingleton<IJobObserver, StatusObserver>();
        });
        var lifecycle = bench.Get<JobLifecycle>();

        var job = await bench.RunAsync(ScriptedKind.Job);
        Assert.Equal("failed", await FindNoteAsync(bench, job));

        await lifecycle.ReplayAsync(job);
        Assert.Equal("queued", await FindNoteAsync(bench, job));

        await lifecycle.CancelAsync(await bench.ReloadAsync(job));
        Assert.Equal("cancelled", await FindNoteAsync(bench, job));
    }

    private static Task AddNoteWithStep(JobRun run)
    {
        run.RecordRowsWithStep(job =>
        {
            var followUp = new NewJob("later", "").ToFollowUpOf(job, job.CreatedAt);
            return ValueTask.FromResult(new JobWrite(job) { Rows = [Note(job, "written")], NewJobs = [followUp] });
        });
        return Task.CompletedTask;
    }

    private static TableTransactionAction Note(Job job, string text) =>
        new(TableTransactionActionType.UpsertReplace, Rows.Pack(JobId.PartitionOf(job.Id), NoteKey, text));

    private static async Task<string?> FindNoteAsync(Workbench bench, Job job)
    {
        var table = bench.Get<StorageAccount>().Table(StorageNames.JobsTable);
        var row = await table.FindRowAsync(JobId.PartitionOf(job.Id), NoteKey, default);
        return row is null ? null : Rows.Unpack<string>(row);
    }

    private sealed class StatusObserver : IJobObserver
    {
        public ValueTask<IReadOnlyList<TableTransactionAction>> RowsForAsync(Job before, Job after) =>
            new([Note(after, after.Status.Name())]);
    }
}
