using System.Globalization;
using Exports.Functions.Storage;

namespace Exports.Functions.Jobs;

/// <summary>Removes old jobs and uploads that never became one. Dead letters are kept until an operator decides.</summary>
public sealed class Retention(JobStore store, JobBlobs blobs, StateTable state, RetentionSettings settings, TimeProvider clock)
{
    // Ids that share their first six digits were made within the same 4.7 hours.
    private const int WindowDigits = 6;

    private static readonly ParallelOptions AFewAtOnce = new() { MaxDegreeOfParallelism = 8 };

    public async Task RunAsync(CancellationToken cancellation = default)
    {
        var cutOff = clock.GetUtcNow().AddDays(-settings.Days);
        while (settings.Days > 0 && await store.ReadIndexAsync(JobIndex.Ended, JobIndex.Ended + JobId.TimeDigits(cutOff), 250) is [_, ..] expired)
        {
            cancellation.ThrowIfCancellationRequested();
            await Parallel.ForEachAsync(expired, AFewAtOnce, async (entry, _) => await RemoveAsync(entry.JobId, cutOff));
        }

        await RemoveOrphansAsync(cancellation);
    }

    // The row is marked first, so that a replay cannot start on files that are going. A crash leaves it in the index for the next run.
    private async Task RemoveAsync(string id, DateTimeOffset cutOff)
    {
        if (
            await store.FindAsync(id) is { } found
            && await store.UpdateAsync(found, job => job.EndedAt < cutOff && !job.IsDeadLetter ? job with { Files = [], IsExpired = true } : null)
                is { } emptied
        )
        {
            await blobs.DeleteAllAsync(id);
            await store.TryDeleteAsync(emptied);
        }
    }

    // Each window of blobs is looked through once, a day after it has closed.
    private async Task RemoveOrphansAsync(CancellationToken cancellation)
    {
        static int WindowOf(string digits) => Convert.ToInt32(digits[..WindowDigits], 16);
        var first = (await state.FindAsync<OrphanCursor>("retention", "orphans", cancellation))?.NextWindow
            ?? (await blobs.JobIdsAsync("").FirstOrDefaultAsync(cancellation) is { } oldest ? WindowOf(oldest) : int.MaxValue);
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
