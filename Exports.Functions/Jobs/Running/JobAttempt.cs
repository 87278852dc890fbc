using System.Diagnostics;
using Exports.Functions.Storage;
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
        await using var lease = new JobLease(claimed, lifecycle, settings.Lease, clock);
        var garbage = new Garbage();
        try
        {
            await RunToEndAsync(lease, steps, stopping);
        }
        catch (LeaseLostException)
        {
            logger.LogInformation("Job {JobId} was cancelled or taken over while it ran here", claimed.Id);
        }

        if (claimed.IsHeavy)
        {
            garbage.CollectIfMuch();
        }
    }

    private async Task RunToEndAsync(JobLease lease, IReadOnlyList<JobStep> steps, CancellationToken stopping)
    {
        using var timeLimit = new CancellationTokenSource(TimeLimit, clock);
        using var cancellation = CancellationTokenSource.CreateLinkedTokenSource(stopping, lease.Lost, timeLimit.Token);
        using var checkpoints = new Checkpoints(lease);
        try
        {
            await RunStepsAsync(new JobRun(lease, checkpoints, blobs, cancellation.Token), checkpoints, steps);
            await TryTwiceAsync(() => checkpoints.SaveAsync(Succeeded));
        }
        catch (Exception) when (lease.Lost.IsCancellationRequested)
        {
            throw new LeaseLostException();
        }
        catch (Exception error)
        {
            var outcome = OutcomeOf(error, checkpoints.Job, stopping.IsCancellationRequested);
            await SaveFinishedStepsAsync(checkpoints);
            await TryTwiceAsync(() =>
                lease.WriteAsync(job => ValueTask.FromResult(new JobWrite(outcome(job with { IsSuspect = false }))))
            );
        }
    }

    private async Task RunStepsAsync(JobRun run, Checkpoints checkpoints, IReadOnlyList<JobStep> steps)
    {
        var isCheckpointDue = false;
        foreach (var step in steps)
        {
            if (!step.AppliesTo(run.Job))
            {
                continue;
            }

            if (!step.IsHidden && run.Job.Step != step.Name)
            {
                var now = clock.GetUtcNow();
                checkpoints.Add(job => job.AtStep(step.Name, now));
            }

            // One write ends the last step and starts this one. The last step of all shares the write that ends the job.
            if (isCheckpointDue)
            {
                await checkpoints.SaveAsync();
            }

            await RunStepAsync(run, step);
            isCheckpointDue = step.CheckpointIf(run.Job);
        }
    }

    private async Task RunStepAsync(JobRun run, JobStep step)
    {
        run.Cancellation.ThrowIfCancellationRequested();
        var job = run.Job;
        var garbage = new Garbage();
        var started = clock.GetTimestamp();
        using var span = Tracing.Start(step.Name, job.Id);
        span?.SetStatus(ActivityStatusCode.Error);

        await step.Run(run);

        span?.SetStatus(ActivityStatusCode.Ok);
        Metrics.StepTook(job.Kind, step.Name, clock.GetElapsedTime(started));
        run.FinishStep(step.Name);
        if (job.IsHeavy)
        {
            garbage.CollectIfMuch();
        }
    }

    // A write of its own, so that the failure is recorded even when the steps' rows cannot be.
    private async Task SaveFinishedStepsAsync(Checkpoints checkpoints)
    {
        try
        {
            if (checkpoints.HasUnsavedWork)
            {
                await checkpoints.SaveAsync();
            }
        }
        catch (Exception error) when (error is not LeaseLostException)
        {
            logger.LogWarning(
                "Job {JobId} could not record its finished steps, and will run them again: {ErrorType}",
                checkpoints.Job.Id,
                error.GetType().Name
            );
        }
    }

    // An unwritten outcome may mean a second mail. If the second try fails too, the lease runs out as after a crash.
    private static async Task TryTwiceAsync(Func<Task> write)
    {
        try
        {
            await write();
        }
        catch (Exception error) when (StorageAccount.IsOutage(error))
        {
            await write();
        }
    }

    private Job Succeeded(Job job) => (job with { IsSuspect = false }).Ended(JobStatus.Succeeded, clock.GetUtcNow());

    /// <summary>What a step's exception does to its job.</summary>
    private Func<Job, Job> OutcomeOf(Exception error, Job attempted, bool isStopping)
    {
        if (error is InputException input)
        {
            return job => job.Ended(JobStatus.Failed, clock.GetUtcNow(), StepErrors.OfBadInput(input));
        }

        if (error is JobWaitException wait)
        {
            return job => job.Released("waiting", wait.Until, clock.GetUtcNow());
        }

        var fault = error as JobFaultException;
        if (fault is null && isStopping)
        {
            var now = clock.GetUtcNow();
            return job => job.Released("interruptedByShutdown", now, now);
        }

        // A reported fault's detail may hold users' text, so only an unexpected exception is logged whole.
        var cause = StepErrors.OfFault(error);
        logger.LogWarning(
            fault is null ? error : null,
            "Job {JobId} failed attempt {Attempt} at step {Step}: {ErrorCode}",
            attempted.Id,
            attempted.Attempts,
            attempted.Step,
            cause.Code
        );
        if (fault is { NeedsRepair: true })
        {
            return job => job.AttemptFailed(cause, delay: null, clock.GetUtcNow());
        }

        return job => job.AttemptFailed(cause, lifecycle.NextDelay(job, fault?.RetryAfter), clock.GetUtcNow());
    }
}
