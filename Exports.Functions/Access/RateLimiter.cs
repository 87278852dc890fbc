using Exports.Functions.Http;
using Exports.Functions.Settings;
using Exports.Functions.Storage;

namespace Exports.Functions.Access;

public sealed class RateLimitSettings : ISettings
{
    public int PerMinute { get; init; } = 120;

    public IEnumerable<Rule> Rules() => [Rule.Between(PerMinute, 1, int.MaxValue, nameof(PerMinute))];
}

/// <summary>Counts each caller's submissions in each clock minute, across instances.</summary>
public sealed class RateLimiter(StorageAccount storage, RateLimitSettings settings, TimeProvider clock)
{
    private readonly Counters counters = new(storage.Container(StorageNames.RateLimitsContainer));

    public Task CountAsync(Caller caller, CancellationToken cancellation) =>
        CountAsync(Rows.Hash(caller.Id), settings.PerMinute, "submissions", cancellation);

    /// <summary>A page previews on every change, so previews have a higher limit of their own.</summary>
    public Task CountPreviewAsync(Caller caller, CancellationToken cancellation) =>
        CountAsync($"{Rows.Hash(caller.Id)}-previews", 10L * settings.PerMinute, "previews", cancellation);

    /// <summary>Counts one more in the current period. A counter is named for its last minute, so that it is not removed before.</summary>
    internal async Task<bool> IsOverAsync(string name, long limit, int minutes, CancellationToken cancellation)
    {
        var lastMinute = (((clock.GetUtcNow().ToUnixTimeSeconds() / 60 / minutes) + 1) * minutes) - 1;
        return limit < Counters.Most && await counters.IncrementAsync($"{lastMinute}/{name}", cancellation) > limit;
    }

    public async Task DeleteOldCountersAsync()
    {
        var container = storage.Container(StorageNames.RateLimitsContainer);
        var recent = $"{(clock.GetUtcNow().ToUnixTimeSeconds() / 60) - 5}";
        await Parallel.ForEachAsync(
            container.GetBlobsAsync().TakeWhile(counter => string.CompareOrdinal(counter.Name, recent) < 0),
            new ParallelOptions { MaxDegreeOfParallelism = 8 },
            async (counter, cancellation) =>
                await container.DeleteBlobIfExistsAsync(counter.Name, cancellationToken: cancellation)
        );
    }

    private async Task CountAsync(string name, long limit, string what, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        if (await IsOverAsync(name, limit, minutes: 1, cancellation))
        {
            throw new ProblemException(
                429,
                "rateLimited",
                $"At most {limit} {what} a minute are accepted.",
                TimeSpan.FromSeconds(60 - now.Second)
            );
        }
    }
}
