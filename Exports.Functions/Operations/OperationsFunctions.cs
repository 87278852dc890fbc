using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Functions.Telemetry;

namespace Exports.Functions.Operations;

public sealed class OperationsFunctions(Overview overview, PauseSwitch pause, Sweeper sweeper, DeadLetterAlerts alerts)
{
    [Function(nameof(GetOverview)), Allow(Role.Operator)]
    public async Task<IResult> GetOverview([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/operations/overview")] HttpRequest request)
    {
        var (backlog, (hours, truncated)) = (await overview.BacklogAsync(), await overview.ThroughputAsync());
        return Reply.Ok(
            new
            {
                backlog.Paused,
                backlog.Queues,
                backlog.OpenJobs,
                backlog.OldestJobSeconds,
                backlog.DeadLetters,
                Hours = hours,
                HoursTruncated = truncated,
            }
        );
    }

    [Function(nameof(PauseProcessing)), Allow(Role.Operator)]
    public async Task<IResult> PauseProcessing(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/operations/pause")] HttpRequest request
    )
    {
        await pause.SetAsync(true);
        return Reply.Ok(new { Paused = true });
    }

    [Function(nameof(ResumeProcessing)), Allow(Role.Operator)]
    public async Task<IResult> ResumeProcessing(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/operations/resume")] HttpRequest request
    )
    {
        await pause.SetAsync(false);
        await sweeper.NudgeAllAsync();
        return Reply.Ok(new { Paused = false });
    }

    /// <summary>Azure has no metric for a single queue, so the app publishes its own.</summary>
    [Function(nameof(Watch))]
    public async Task Watch([TimerTrigger("5,35 * * * * *", UseMonitor = false)] TimerInfo timer)
    {
        var backlog = await overview.BacklogAsync();
        Metrics.Backlog(backlog.Queues.Select(queue => (queue.Name, queue.Depth)), backlog.DeadLetters, backlog.OldestJobSeconds);
        await alerts.CheckAsync();
    }
}
