using Exports.Functions.Access;

namespace Exports.Functions.Jobs;

/// <summary>Retention as a job, since it may take longer than the timer's minute.</summary>
internal sealed class CleanUpJob(Retention retention, RateLimiter rateLimiter) : IJobKind
{
    public const string Kind = "clean-up";

    public string Name => Kind;

    public IReadOnlyList<JobStep> Steps => [new("clean", CleanAsync)];

    /// <summary>One for each hour, however often it is submitted.</summary>
    public static NewJob For(DateTimeOffset now)
    {
        var hour = now.ToUnixTimeSeconds() / TimeSpan.SecondsPerHour;
        return new NewJob(Kind, "") { IsFollowUp = true, IdempotencyKey = $"{Kind}/{hour}" };
    }

    private Task CleanAsync(JobRun run) =>
        Task.WhenAll(retention.RunAsync(run.Cancellation), rateLimiter.DeleteOldCountersAsync());
}
