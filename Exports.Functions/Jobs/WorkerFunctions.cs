using Exports.Functions.Access;
using static Exports.Functions.Storage.StorageNames;

namespace Exports.Functions.Jobs;

/// <summary>Each queue has its own function, and on Flex Consumption its own instances.</summary>
public sealed class WorkerFunctions(JobRunner runner, PoisonHandler poison, Sweeper sweeper, Retention retention, RateLimiter rateLimiter)
{
    [Function(nameof(RunSmallJob))]
    public Task RunSmallJob([QueueTrigger(SmallQueue)] string body, CancellationToken stopping) => runner.HandleAsync(body, stopping);

    [Function(nameof(RunLargeJob))]
    public Task RunLargeJob([QueueTrigger(LargeQueue)] string body, CancellationToken stopping) => runner.HandleAsync(body, stopping);

    [Function(nameof(RunFollowUp))]
    public Task RunFollowUp([QueueTrigger(FollowUpQueue)] string body, CancellationToken stopping) => runner.HandleAsync(body, stopping);

    [Function(nameof(PoisonedSmallJob))]
    public Task PoisonedSmallJob([QueueTrigger(SmallQueue + Poison)] string body, string id) => poison.HandleAsync(body, id, JobLane.Small);

    [Function(nameof(PoisonedLargeJob))]
    public Task PoisonedLargeJob([QueueTrigger(LargeQueue + Poison)] string body, string id) => poison.HandleAsync(body, id, JobLane.Large);

    [Function(nameof(PoisonedFollowUp))]
    public Task PoisonedFollowUp([QueueTrigger(FollowUpQueue + Poison)] string body, string id) => poison.HandleAsync(body, id, JobLane.FollowUp);

    [Function(nameof(Sweep))]
    public Task Sweep([TimerTrigger("*/10 * * * * *", UseMonitor = false)] TimerInfo timer) => sweeper.SweepAsync();

    [Function(nameof(CleanUp))]
    public Task CleanUp([TimerTrigger("0 17 * * * *", UseMonitor = false)] TimerInfo timer, CancellationToken stopping) =>
        Task.WhenAll(retention.RunAsync(stopping), rateLimiter.DeleteOldCountersAsync());
}
