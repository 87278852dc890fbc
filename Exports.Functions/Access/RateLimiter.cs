using Azure;
using Azure.Storage.Blobs.Models;
using Azure.Storage.Blobs.Specialized;
using Exports.Functions.Http;
using Exports.Functions.Settings;
using Exports.Functions.Storage;

namespace Exports.Functions.Access;

public sealed class RateLimitSettings : ISettings
{
    public int PerMinute { get; init; } = 120;

    public IEnumerable<Rule> Rules() => [Rule.Between(PerMinute, 1, int.MaxValue, nameof(PerMinute))];
}

/// <summary>
/// Counts each caller's submissions in each clock minute, across instances. An append blob answers an append with its
/// number of blocks: an atomic counter in one call, where a table row would need retries whenever requests race.
/// </summary>
public sealed class RateLimiter(StorageAccount storage, RateLimitSettings settings, TimeProvider clock)
{
    // An append blob holds no more blocks, so a higher limit is no limit.
    private const int MostThatCanBeCounted = 50_000;

    public Task CountAsync(Caller caller, CancellationToken cancellation) =>
        CountAsync(Rows.Hash(caller.Id), settings.PerMinute, "submissions", cancellation);

    /// <summary>A page previews on every change, so previews have a higher limit of their own.</summary>
    public Task CountPreviewAsync(Caller caller, CancellationToken cancellation) =>
        CountAsync($"{Rows.Hash(caller.Id)}-previews", 10L * settings.PerMinute, "previews", cancellation);

    /// <summary>Counts one more in the current period. A counter is named for its last minute, so that it is not removed before.</summary>
    internal async Task<bool> IsOverAsync(string name, long limit, int minutes, CancellationToken cancellation)
    {
        var lastMinute = (((clock.GetUtcNow().ToUnixTimeSeconds() / 60 / minutes) + 1) * minutes) - 1;
        var counter = storage.Container(StorageNames.RateLimitsContainer).GetAppendBlobClient($"{lastMinute}/{name}");
        return limit < MostThatCanBeCounted && await IncrementAsync(counter, cancellation) > limit;
    }

    public async Task DeleteOldCountersAsync()
    {
        var container = storage.Container(StorageNames.RateLimitsContainer);
        var recent = $"{(clock.GetUtcNow().ToUnixTimeSeconds() / 60) - 5}";
        await Parallel.ForEachAsync(
            container.GetBlobsAsync().TakeWhile(counter => string.CompareOrdinal(counter.Name, recent) < 0),
            new ParallelOptions { MaxDegreeOfParallelism = 8 },
            async (counter, cancellation) => await container.DeleteBlobIfExistsAsync(counter.Name, cancellationToken: cancellation)
        );
    }

    private async Task CountAsync(string name, long limit, string what, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        if (await IsOverAsync(name, limit, minutes: 1, cancellation))
        {
            throw new ProblemException(429, "rateLimited", $"At most {limit} {what} a minute are accepted.", TimeSpan.FromSeconds(60 - now.Second));
        }
    }

    private static async Task<int> IncrementAsync(AppendBlobClient counter, CancellationToken cancellation)
    {
        try
        {
            return (await counter.AppendBlockAsync(new MemoryStream([0]), cancellationToken: cancellation)).Value.BlobCommittedBlockCount;
        }
        catch (RequestFailedException missing) when (missing.ErrorCode == BlobErrorCode.BlobNotFound)
        {
            await counter.CreateIfNotExistsAsync(cancellationToken: cancellation);
            return await IncrementAsync(counter, cancellation);
        }
        catch (RequestFailedException full) when (full.ErrorCode == BlobErrorCode.BlockCountExceedsLimit)
        {
            return MostThatCanBeCounted;
        }
    }
}
