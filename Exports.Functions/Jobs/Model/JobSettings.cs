using Exports.Functions.Settings;

namespace Exports.Functions.Jobs;

public sealed class JobSettings : ISettings
{
    /// <summary>How long a silent worker keeps its job.</summary>
    public TimeSpan Lease { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>Heavy jobs at once in one worker. A 2 GB instance has one core, so a second would add only memory.</summary>
    public int HeavyConcurrency { get; init; } = 1;

    public IEnumerable<Rule> Rules() =>
        [
            Rule.Between(Lease, TimeSpan.FromSeconds(3), TimeSpan.FromMinutes(10), nameof(Lease)),
            Rule.Between(HeavyConcurrency, 1, 32, nameof(HeavyConcurrency)),
        ];
}

public sealed class RetrySettings : ISettings
{
    private const double MaxJitter = 0.25;

    private static readonly TimeSpan LongestWait = TimeSpan.FromHours(1);

    public TimeSpan BaseDelay { get; init; } = TimeSpan.FromMinutes(1);

    public int MaxAttempts { get; init; } = 5;

    /// <summary>Doubles each time. Jitter only adds, so the defaults always span 1 + 2 + 4 + 8 minutes.</summary>
    public TimeSpan DelayAfter(int failures, TimeSpan? askedFor = null)
    {
        var doubled = BaseDelay.TotalSeconds * Math.Pow(2, failures - 1);
        var wanted = Math.Max(doubled, askedFor?.TotalSeconds ?? 0);
        var seconds = Math.Min(wanted, LongestWait.TotalSeconds);
        var jitter = seconds * MaxJitter * Random.Shared.NextDouble();
        return TimeSpan.FromSeconds(seconds + jitter);
    }

    public IEnumerable<Rule> Rules() =>
        [
            Rule.Between(BaseDelay, TimeSpan.Zero, LongestWait, nameof(BaseDelay)),
            Rule.Between(MaxAttempts, 1, 1000, nameof(MaxAttempts)),
        ];
}

public sealed class RetentionSettings : ISettings
{
    /// <summary>How long a job is kept after it has ended. 0 keeps jobs for ever.</summary>
    public int Days { get; init; } = 90;

    public IEnumerable<Rule> Rules() => [Rule.Between(Days, 0, 18_000, nameof(Days))];
}
