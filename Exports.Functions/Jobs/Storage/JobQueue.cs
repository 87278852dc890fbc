using Exports.Functions.Storage;

namespace Exports.Functions.Jobs;

public sealed class JobQueue(StorageAccount storage, TimeProvider clock, ILogger<JobQueue> logger)
{
    /// <summary>A queue can hide a message for 7 days. A later job has none until the sweeper sends it.</summary>
    public static readonly TimeSpan LongestDelay = TimeSpan.FromDays(6);

    private static readonly TimeSpan NeverExpires = TimeSpan.FromSeconds(-1);

    public static string NameOf(JobLane lane) =>
        lane switch
        {
            JobLane.Small => StorageNames.SmallQueue,
            JobLane.Large => StorageNames.LargeQueue,
            _ => StorageNames.FollowUpQueue,
        };

    /// <summary>Never fails: the job's row is already written, and the sweeper makes up for a lost message.</summary>
    public async Task NudgeAsync(Job job, TimeSpan? after = null)
    {
        var delay = after ?? job.NotBefore - clock.GetUtcNow();
        try
        {
            if (delay <= LongestDelay)
            {
                await SendAsync(NameOf(job.Lane) + (job.GivenUp is null ? "" : StorageNames.Poison), Json.Write(JobMessage.For(job)), delay);
            }
        }
        catch (Exception error) when (StorageAccount.IsOutage(error))
        {
            logger.LogWarning(error, "Job {JobId} could not be queued; the sweeper will queue it", job.Id);
        }
    }

    public Task SendAsync(string queue, string body, TimeSpan delay = default) =>
        storage.Queue(queue).SendMessageAsync(body, TimeSpan.FromSeconds(Math.Max(0, Math.Ceiling(delay.TotalSeconds))), NeverExpires);
}
