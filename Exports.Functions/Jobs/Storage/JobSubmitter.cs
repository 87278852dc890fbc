using Exports.Functions.Http;
using Exports.Functions.Storage;

namespace Exports.Functions.Jobs;

public sealed class JobSubmitter(
    JobStore store,
    JobBlobs blobs,
    JobQueue queue,
    TimeProvider clock,
    ILogger<JobSubmitter> logger
)
{
    private readonly Bursts bursts = new();

    /// <returns>The new job, or the earlier one that this submission repeats.</returns>
    public async Task<Job> SubmitAsync(NewJob request, CancellationToken cancellation = default)
    {
        var identity = request.Identity();
        var job = await AddOrFindAsync(request, identity, cancellation);
        return job.Fingerprint == identity.Fingerprint
            ? job
            : throw new ProblemException(
                422,
                "idempotencyKeyReused",
                "This Idempotency-Key was used for a different request. Use a new key for each new request."
            );
    }

    /// <summary>For the app's own jobs: whichever instance first uses the key decides what the job is.</summary>
    public Task<Job> SubmitOnceAsync(NewJob request) => AddOrFindAsync(request, request.Identity(), default);

    /// <summary>
    /// Upload, then row, then message. A crash after the first leaves an orphan for retention; after the second, a job
    /// for the sweeper. The row and its unique key are one transaction, so of two racing requests exactly one makes a job.
    /// </summary>
    private async Task<Job> AddOrFindAsync(
        NewJob request,
        (string Fingerprint, string? UniqueKey) identity,
        CancellationToken cancellation
    )
    {
        var (fingerprint, uniqueKey) = identity;
        while (true)
        {
            var now = clock.GetUtcNow();
            var job = request.ToJob(JobId.New(now, besides: uniqueKey), now, fingerprint) with
            {
                UniqueKey = uniqueKey,
            };
            if (job is { IsFollowUp: false, Status: JobStatus.Queued } && bursts.IsPartOfOne(job, now))
            {
                job = job.Overflowed(now);
            }

            if (UploadBlobOf(job) is { } blob)
            {
                await blobs.SaveAsync(blob, request.Upload, cancellation);
            }

            if (await store.TryAddAsync(job, cancellation) is { } added)
            {
                logger.LogInformation("Job {JobId} ({Kind}) was accepted", added.Id, added.Kind);

                // The job is safe by now, so its caller need not wait long for a slow queue.
                await Task.WhenAny(
                    queue.NudgeAsync(added),
                    Task.Delay(TimeSpan.FromSeconds(3), CancellationToken.None)
                );
                return added;
            }

            await DiscardUploadAsync(job);
            if (uniqueKey is not null && await store.FindByUniqueKeyAsync(uniqueKey, cancellation) is { } earlier)
            {
                return earlier;
            }
        }
    }

    private static string? UploadBlobOf(Job job) =>
        job.Files.GetValueOrDefault(Job.Upload) is { Content: null } upload ? upload.Blob : null;

    private async Task DiscardUploadAsync(Job refused)
    {
        try
        {
            await (UploadBlobOf(refused) is null ? Task.CompletedTask : blobs.DeleteAllAsync(refused.Id));
        }
        catch (Exception error) when (StorageAccount.IsOutage(error))
        {
            // Retention removes orphans.
        }
    }
}
