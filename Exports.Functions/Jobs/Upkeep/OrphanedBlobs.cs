using System.Globalization;
using Exports.Functions.Storage;

namespace Exports.Functions.Jobs;

/// <summary>
/// Removes the uploads whose job was never written. Blobs are named by job id, and so by time: each window of time is
/// looked through once, a day after it has closed.
/// </summary>
internal sealed class OrphanedBlobs(JobStore store, JobBlobs blobs, StateTable state, TimeProvider clock)
{
    private const string CursorPartition = "retention";
    private const string CursorKey = "orphans";

    // Ids that share their first six digits were made within the same 4.7 hours.
    private const int WindowDigits = 6;

    private static readonly ParallelOptions AFewAtOnce = new() { MaxDegreeOfParallelism = 8 };

    public async Task RemoveAsync(CancellationToken cancellation)
    {
        if (await FirstWindowAsync(cancellation) is not { } first)
        {
            return;
        }

        var yesterday = WindowOf(JobId.TimeDigits(clock.GetUtcNow().AddDays(-1)));
        for (var window = first; window < yesterday; window++)
        {
            var prefix = window.ToString($"x{WindowDigits}", CultureInfo.InvariantCulture);
            await Parallel.ForEachAsync(blobs.JobIdsAsync(prefix), AFewAtOnce, async (id, _) =>
                await RemoveIfOrphanedAsync(id, cancellation)
            );
            await state.PutAsync(CursorPartition, CursorKey, new Cursor(window + 1));
        }
    }

    private static int WindowOf(string id) => Convert.ToInt32(id[..WindowDigits], 16);

    /// <returns>Null if there has never been a blob.</returns>
    private async Task<int?> FirstWindowAsync(CancellationToken cancellation)
    {
        var cursor = await state.FindAsync<Cursor>(CursorPartition, CursorKey, cancellation);
        if (cursor is not null)
        {
            return cursor.NextWindow;
        }

        var oldestId = await blobs.JobIdsAsync("").FirstOrDefaultAsync(cancellation);
        return oldestId is null ? null : WindowOf(oldestId);
    }

    private async Task RemoveIfOrphanedAsync(string id, CancellationToken cancellation)
    {
        if (await store.FindAsync(id, cancellation) is null)
        {
            await blobs.DeleteAllAsync(id);
        }
    }

    private sealed record Cursor(int NextWindow);
}
