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

    public static string Of(Job job) =>
        job switch
        {
            { GivenUp: not null } => Of(job.Lane) + StorageNames.Poison,
            { IsOverflow: false } => Of(job.Lane),
            { IsHeavy: false, Lane: JobLane.Small } => StorageNames.SmallOverflowQueue,
            _ => StorageNames.LargeOverflowQueue,
        };

    public static bool IsOverflow(string queue) =>
        queue is StorageNames.SmallOverflowQueue or StorageNames.LargeOverflowQueue;
}
