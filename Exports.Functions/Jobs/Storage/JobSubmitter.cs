using Exports.Functions.Http;
using Exports.Functions.Storage;

namespace Exports.Functions.Jobs;

/// <summary>
/// Accepts new jobs: upload, then row, then message. A crash after the first leaves an orphan for retention; after the
/// second, a job for the sweeper.
/// </summary>
public sealed class JobSubmitter(
    JobStore store,
    JobBlobs blobs,
    JobQueue queue,
    TimeProvider clock,
    ILogger<JobSubmitter> logger
)
{
    // The job is safe once its row is written, so its caller need not wait long for a slow queue.
    private static readonly TimeSpan MaxWaitForQueue = TimeSpan.FromSeconds(3);

    private readonly BurstDetector bursts = new();

    /// <returns>The new job, or the earlier one that this submission repeats.</returns>
    public async Task<Job> SubmitAsync(NewJob request, CancellationToken cancellation = default)
    {
        var fingerprint = request.Fingerprint();
        var job = await AddOrFindAsync(request, fingerprint, cancellation);
        if (job.Fingerprint != fingerprint)
        {
            throw new ProblemException(
                422,
                "idempotencyKeyReused",
                "This Idempotency-Key was used for a different request. Use a new key for each new request."
            );
        }

        return job;
    }

    /// <summary>For the app's own jobs: whichever instance first uses the key decides what the job is.</summary>
    public Task<Job> SubmitOnceAsync(NewJob request) =>
        AddOrFindAsync(request, request.Fingerprint(), CancellationToken.None);

    // The row and its unique key are one transaction, so of two racing requests exactly one makes a job.
    private async Task<Job> AddOrFindAsync(NewJob request, string fingerprint, CancellationToken cancellation)
    {
        var uniqueKey = request.UniqueKey(fingerprint);
        while (true)
        {
            var added = await TryAddAsync(request, CreateJob(request, fingerprint, uniqueKey), cancellation);
            if (added is not null)
            {
                logger.LogInformation("Job {JobId} ({Kind}) was accepted", added.Id, added.Kind);
                await Task.WhenAny(queue.NudgeAsync(added), Task.Delay(MaxWaitForQueue, CancellationToken.None));
                return added;
            }

            // With no earlier job, either the code was taken or that job has just ended. A new id settles both.
            if (uniqueKey is not null && await store.FindByUniqueKeyAsync(uniqueKey, cancellation) is { } earlier)
            {
                return earlier;
            }
        }
    }

    private Job CreateJob(NewJob request, string fingerprint, string? uniqueKey)
    {
        var now = clock.GetUtcNow();
        var id = uniqueKey is null ? JobId.New(now) : JobId.NewInPartitionOf(uniqueKey, now);
        var job = request.ToJob(id, now, fingerprint) with { UniqueKey = uniqueKey };
        var mayOverflow = !job.IsFollowUp && job.Status == JobStatus.Queued;
        if (mayOverflow && bursts.IsPartOfBurst(job, now))
        {
            return job.MovedToOverflow(now);
        }

        return job;
    }

    private async Task<Job?> TryAddAsync(NewJob request, Job job, CancellationToken cancellation)
    {
        if (request.Upload is null)
        {
            return await store.TryAddAsync(job, cancellation);
        }

        await blobs.SaveAsync(job.Files[Job.Upload].Blob, request.Upload, cancellation);
        var added = await store.TryAddAsync(job, cancellation);
        if (added is null)
        {
            await DiscardUploadAsync(job);
        }

        return added;
    }

    private async Task DiscardUploadAsync(Job refused)
    {
        try
        {
            await blobs.DeleteAllAsync(refused.Id);
        }
        catch (Exception error) when (StorageAccount.IsOutage(error))
        {
            // Retention removes orphans.
        }
    }
}
