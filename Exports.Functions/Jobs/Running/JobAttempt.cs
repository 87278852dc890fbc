using System.Diagnostics;
using Exports.Functions.Telemetry;
using Exports.Quoting;

namespace Exports.Functions.Jobs;

/// <summary>Runs a claimed job's remaining steps, and writes what came of it.</summary>
public sealed class JobAttempt(
    JobBlobs blobs,
    JobLifecycle lifecycle,
    JobSettings settings,
    TimeProvider clock,
    ILogger<JobAttempt> logger
)
{
    // Below host.json's functionTimeout, which looks like a shutdown from here and would cost no attempt, for ever.
    private static readonly TimeSpan TimeLimit = TimeSpan.FromMinutes(25);

    public async Task RunAsync(Job claimed, IReadOnlyList<JobStep> steps, CancellationToken stopping)
    {
        await using var lease = new JobLease(claimed, lifecycle, blobs, settings.Lease, clock);
        using var timeLimit = new CancellationTokenSource(TimeLimit, clock);
        using var cancellation = CancellationTokenSource.CreateLinkedTokenSource(stopping, lease.Lost, timeLimit.Token);
        Func<Job, DateTimeOffset, Job>? setback = null;
        var garbage = new Garbage();
        try
        {
            await RunStepsAsync(new JobRun(lease, blobs, cancellation.Token), lease, steps);
        }
        catch (Exception error)
        {
            setback = lease.Lost.IsCancellationRequested
                ? null
                : OutcomeOf(error, lease.Settled, stopping.IsCancellationRequested);
        }

        try
        {
            await EndAsync(lease, setback);
        }
        catch (LeaseLostException)
        {
            logger.LogInformation("Job {JobId} was cancelled or taken over while it ran here", claimed.Id);
        }

        CollectAfterHeavyWork(claimed, garbage);
    }

    private async Task RunStepsAsync(JobRun run, JobLease lease, IReadOnlyList<JobStep> steps)
    {
        foreach (var step in steps.Where(step => step.When?.Invoke(run.Job) != false))
        {
            if (run.Job.Step != step.Name && !step.IsUnannounced)
            {
                var now = clock.GetUtcNow();
                lease.Owe(job => (job with { Step = step.Name }).Noting(now, "step"));
                await (run.IsInQuickStep ? Task.CompletedTask : lease.WriteAsync(job => job));
            }

            run.IsInQuickStep = step.IsQuick;
            run.Cancellation.ThrowIfCancellationRequested();
            using var span = Tracing.Start(step.Name, lease.Job.Id);
            var (started, garbage) = (clock.GetTimestamp(), new Garbage());
            span?.SetStatus(ActivityStatusCode.Error);
            await step.Run(run);
            span?.SetStatus(ActivityStatusCode.Ok);
            Metrics.StepTook(lease.Job.Kind, step.Name, clock.GetElapsedTime(started));
            run.FinishStep(step.Name);
            CollectAfterHeavyWork(run.Job, garbage);
        }
    }

    private static void CollectAfterHeavyWork(Job job, Garbage garbage)
    {
        if (job.IsHeavy)
        {
            garbage.CollectIfMuch();
        }
    }

    // Tried twice, because an unwritten outcome may mean a second mail. After that the lease runs out, as after a crash.
    private static async Task EndAsync(JobLease lease, Func<Job, DateTimeOffset, Job>? setback)
    {
        var outcome = setback ?? ((job, now) => job.Ended(JobStatus.Succeeded, now));
        Task Write() =>
            lease.EndAsync((job, now) => outcome(job with { IsSuspect = false }, now), needsSteps: setback is null);
        try
        {
            await Write();
        }
        catch (Exception error) when (Storage.StorageAccount.IsOutage(error))
        {
            await Write();
        }
    }

    private Func<Job, DateTimeOffset, Job> OutcomeOf(Exception error, Job attempted, bool isStopping)
    {
        switch (error)
        {
            case InputException input:
                var refusal = new JobError(input.Code, Wording.Shorten(input.Message, 4000))
                {
                    Needs = input.Needs,
                    Choices = input.Needs is null ? null : input.Choices,
                };
                return (job, now) => job.Ended(JobStatus.Failed, now, refusal);
            case JobWaitException wait:
                return (job, now) => job.Released("waiting", wait.Until, now);
            case not JobFaultException when isStopping:
                return (job, now) => job.Released("interruptedByShutdown", now, now);
        }

        var fault = error as JobFaultException;
        var cause = new JobError(
            fault?.Code ?? "internalError",
            fault?.Message ?? "Something went wrong on our side.",
            Wording.Shorten(fault?.Detail ?? $"{error.GetType().Name}: {error.Message}", 600)
        );
        logger.LogWarning(
            fault is null ? error : null,
            "Job {JobId} failed attempt {Attempt} at step {Step}: {ErrorCode}",
            attempted.Id,
            attempted.Attempts,
            attempted.Step,
            cause.Code
        );
        return (job, now) =>
            job.AttemptFailed(
                cause,
                fault?.NeedsRepair == true ? null : lifecycle.NextDelay(job, fault?.RetryAfter),
                now
            );
    }
}
