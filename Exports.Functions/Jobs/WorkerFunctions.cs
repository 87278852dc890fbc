using Exports.Functions.Access;
using static Exports.Functions.Storage.StorageNames;

namespace Exports.Functions.Jobs;

/// <summary>Each queue has its own function, and on Flex Consumption its own instances.</summary>
public sealed class WorkerFunctions(
    JobRunner runner,
    PoisonHandler poison,
    Sweeper sweeper,
    Retention retention,
    RateLimiter rateLimiter
)
{
    // A trigger that leaves it to the default is reported not to wake an app that has a managed identity.
    private const string Account = Storage.StorageAccount.Setting;

    [Function(nameof(RunSmallJob))]
    public Task RunSmallJob([QueueTrigger(SmallQueue, Connection = Account)] string body, CancellationToken stopping) =>
        runner.HandleAsync(body, stopping);

    [Function(nameof(RunLargeJob))]
    public Task RunLargeJob([QueueTrigger(LargeQueue, Connection = Account)] string body, CancellationToken stopping) =>
        runner.HandleAsync(body, stopping);

    [Function(nameof(RunFollowUp))]
    public Task RunFollowUp(
        [QueueTrigger(FollowUpQueue, Connection = Account)] string body,
        CancellationToken stopping
    ) => runner.HandleAsync(body, stopping);

    [Function(nameof(RunSmallOverflow))]
    public Task RunSmallOverflow(
        [QueueTrigger(SmallOverflowQueue, Connection = Account)] string body,
        CancellationToken stopping
    ) => runner.HandleAsync(body, stopping);

    [Function(nameof(RunLargeOverflow))]
    public Task RunLargeOverflow(
        [QueueTrigger(LargeOverflowQueue, Connection = Account)] string body,
        CancellationToken stopping
    ) => runner.HandleAsync(body, stopping);

    [Function(nameof(PoisonedSmallJob))]
    public Task PoisonedSmallJob([QueueTrigger(SmallQueue + Poison, Connection = Account)] string body, string id) =>
        poison.HandleAsync(body, id, JobLane.Small);

    [Function(nameof(PoisonedLargeJob))]
    public Task PoisonedLargeJob([QueueTrigger(LargeQueue + Poison, Connection = Account)] string body, string id) =>
        poison.HandleAsync(body, id, JobLane.Large);

    [Function(nameof(PoisonedFollowUp))]
    public Task PoisonedFollowUp([QueueTrigger(FollowUpQueue + Poison, Connection = Account)] string body, string id) =>
        poison.HandleAsync(body, id, JobLane.FollowUp);

    [Function(nameof(PoisonedSmallOverflow))]
    public Task PoisonedSmallOverflow(
        [QueueTrigger(SmallOverflowQueue + Poison, Connection = Account)] string body,
        string id
    ) => poison.HandleAsync(body, id, JobLane.Small);

    [Function(nameof(PoisonedLargeOverflow))]
    public Task PoisonedLargeOverflow(
        [QueueTrigger(LargeOverflowQueue + Poison, Connection = Account)] string body,
        string id
    ) => poison.HandleAsync(body, id, JobLane.Large);

    [Obsolete("The minute timer does this.")]
    public Task Sweep(TimerInfo timer) => sweeper.SweepAsync();

    [Obsolete("The minute timer does this.")]
    public Task CleanUp(TimerInfo timer, CancellationToken stopping) =>
        Task.WhenAll(retention.RunAsync(stopping), rateLimiter.DeleteOldCountersAsync());
}
