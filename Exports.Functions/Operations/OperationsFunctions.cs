using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.Jobs;

namespace Exports.Functions.Operations;

public sealed class OperationsFunctions(Overview overview, PauseSwitch pause, Sweeper sweeper, DeadLetterAlerts alerts)
{
    [Function(nameof(GetOverview)), Allow(Role.Operator)]
    public async Task<IResult> GetOverview(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/operations/overview")] HttpRequest request
    )
    {
        var backlog = await overview.BacklogAsync();
        var (hours, truncated) = await overview.ThroughputAsync();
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

    [Obsolete("The minute timer does this.")]
    public Task Watch(TimerInfo timer) => Task.WhenAll(overview.PublishAsync(), alerts.CheckAsync());
}
