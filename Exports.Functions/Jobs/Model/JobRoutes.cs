using Exports.Functions.Storage;

namespace Exports.Functions.Jobs;

/// <summary>Which queue a waiting job's message goes to.</summary>
internal static class JobRoutes
{
    /// <summary>A queue can hide a message for 7 days. A later job has none until the sweeper sends it.</summary>
    public static readonly TimeSpan LongestDelay = TimeSpan.FromDays(6);

    public static string Of(JobLane lane) =>
        lane switch
        {
            JobLane.Small => StorageNames.SmallQueue,
            JobLane.Large => StorageNames.LargeQueue,
            _ => StorageNames.FollowUpQueue,
        };

    public static string Of(Job job)
    {
        if (job.GivenUp is not null)
        {
            return Of(job.Lane) + StorageNames.Poison;
        }

        if (!job.IsOverflow)
        {
            return Of(job.Lane);
        }

        var isSmall = job.Lane == JobLane.Small && !job.IsHeavy;
        return isSmall ? StorageNames.SmallOverflowQueue : StorageNames.LargeOverflowQueue;
    }

    public static bool IsOverflow(string queue) =>
        queue is StorageNames.SmallOverflowQueue or StorageNames.LargeOverflowQueue;
}
