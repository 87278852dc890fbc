using System.Globalization;
using Exports.Functions.Storage;

namespace Exports.Functions.Jobs;

/// <summary>Removes old jobs and uploads that never became one. Dead letters are kept until an operator decides.</summary>
public sealed class Retention(
    JobStore store,
    JobBlobs blobs,
    StateTable state,
    RetentionSettings settings,
    IEnumerable<IJobKeeper> keepers,
    TimeProvider clock
)
{
    // Ids that share their first six digits were made within the same 4.7 hours.
    private const int WindowDigits = 6;

    private static readonly ParallelOptions AFewAtOnce = new() { MaxDegreeOfParallelism = 8 };

    public async Task RunAsync(CancellationToken cancellation = default)
    {
        var cutOff = clock.GetUtcNow().AddDays(-settings.Days);
        foreach (var (list, until) in new[] { (JobIndex.Ended, cutOff), (JobIndex.Kept, clock.GetUtcNow()) })
        {
            while (
                settings.Days > 0
                && await store.ReadIndexAsync(list, list + JobId.TimeDigits(until), 250) is [_, ..] expired
            )
            {
                cancellation.ThrowIfCancellationRequested();
                await Parallel.ForEachAsync(expired, AFewAtOnce, async (entry, _) =>
                    await RemoveAsync(entry.JobId, cutOff)
                );
            }
        }

        await RemoveOrphansAsync(cancellation);
    }

    // The row is marked first, so that a replay cannot start on files that are going. A crash leaves it in the index for the next run.
    private async Task RemoveAsync(string id, DateTimeOffset cutOff)
    {
        if (
            await store.FindAsync(id) is { } found
            && await store.WriteAsync(found, job => DecideAsync(job, cutOff)) is { IsExpired: true } emptied
        )
        {
            await Task.WhenAll(keepers.Select(keeper => keeper.ForgetAsync(emptied)));
            await blobs.DeleteAllAsync(id);
            await store.TryDeleteAsync(emptied);
        }
    }

    private async ValueTask<JobWrite?> DecideAsync(Job job, DateTimeOffset cutOff)
    {
        if (job.EndedAt is not { } endedAt || job.IsDeadLetter || (endedAt >= cutOff && job.KeptUntil is null))
        {
            return null;
        }

        var wishes = job.IsExpired ? [] : await Task.WhenAll(keepers.Select(keeper => keeper.KeepUntilAsync(job)));
        var until = wishes.Append(endedAt.AddDays(settings.Days)).Max();
        return new(
            until > clock.GetUtcNow() && !job.IsExpired
                ? job with
                {
                    KeptUntil = until,
                }
                : job with
                {
                    Files = [],
                    IsExpired = true,
                }
        );
    }

    // Each window of blobs is looked through once, a day after it has closed.
    private async Task RemoveOrphansAsync(CancellationToken cancellation)
    {
        static int WindowOf(string digits) => Convert.ToInt32(digits[..WindowDigits], 16);
        var first = (await state.FindAsync<OrphanCursor>("retention", "orphans", cancellation))?.NextWindow
            ?? (
                await blobs.JobIdsAsync("").FirstOrDefaultAsync(cancellation) is { } oldest
                    ? WindowOf(oldest)
                    : int.MaxValue
            );
        for (var window = first; window < WindowOf(JobId.TimeDigits(clock.GetUtcNow().AddDays(-1))); window++)
        {
            await Parallel.ForEachAsync(
                blobs.JobIdsAsync(window.ToString($"x{WindowDigits}", CultureInfo.InvariantCulture)),
                AFewAtOnce,
                async (id, _) =>
                {
                    if (await store.FindAsync(id, cancellation) is null)
                    {
                        await blobs.DeleteAllAsync(id);
                    }
                }
            );
            await state.PutAsync("retention", "orphans", new OrphanCursor(window + 1));
        }
    }

    private sealed record OrphanCursor(int NextWindow);
}
