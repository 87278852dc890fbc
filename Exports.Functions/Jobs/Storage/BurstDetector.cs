namespace Exports.Functions.Jobs;

/// <summary>
/// Notices a customer who submits faster than a person would, so that the rest of their burst never stands in front of
/// anyone else. It sees only this instance's submissions. Workers catch what it misses.
/// </summary>
/// <remarks>A leaky bucket for each customer, measured in the time that it takes to run empty.</remarks>
internal sealed class BurstDetector
{
    private const int MaxCustomers = 10_000;

    // Eight jobs at once and then two a second, or two heavy ones and then one every two seconds.
    private static readonly TimeSpan BucketSize = TimeSpan.FromSeconds(4);
    private static readonly TimeSpan LightJob = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan HeavyJob = TimeSpan.FromSeconds(2);

    private readonly Dictionary<string, DateTimeOffset> emptyAt = [];

    /// <summary>Counts the job, too.</summary>
    public bool IsPartOfBurst(Job job, DateTimeOffset now)
    {
        lock (emptyAt)
        {
            if (emptyAt.Count >= MaxCustomers)
            {
                emptyAt.Clear();
            }

            var level = job.IsHeavy ? HeavyJob : LightJob;
            if (emptyAt.TryGetValue(job.FairnessKey, out var time) && time > now)
            {
                level += time - now;
            }

            var overflows = level > BucketSize;
            emptyAt[job.FairnessKey] = now + (overflows ? BucketSize : level);
            return overflows;
        }
    }
}
