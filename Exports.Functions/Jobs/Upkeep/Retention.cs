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
    private const int PageSize = 250;

    private static readonly ParallelOptions AFewAtOnce = new() { MaxDegreeOfParallelism = 8 };

    private readonly OrphanedBlobs orphans = new(store, blobs, state, clock);

    public async Task RunAsync(CancellationToken cancellation = default)
    {
        if (settings.Days > 0)
        {
            var now = clock.GetUtcNow();
            var cutOff = now.AddDays(-settings.Days);
            await WorkOffAsync(JobIndex.Ended, until: cutOff, cutOff, cancellation);
            await WorkOffAsync(JobIndex.Kept, until: now, cutOff, cancellation);
        }

        await orphans.RemoveAsync(cancellation);
    }

    // Each job leaves that part of the list, whether it is removed or kept, so every page is read from the start.
    private async Task WorkOffAsync(
        string list,
        DateTimeOffset until,
        DateTimeOffset cutOff,
        CancellationToken cancellation
    )
    {
        while (true)
        {
            var entries = await store.ReadIndexAsync(list, list + JobId.TimeDigits(until), PageSize);
            if (entries.Count == 0)
            {
                return;
            }

            cancellation.ThrowIfCancellationRequested();
            await Parallel.ForEachAsync(entries, AFewAtOnce, async (entry, _) =>
                await RemoveOrKeepAsync(entry.JobId, cutOff)
            );
        }
    }

    private async Task RemoveOrKeepAsync(string id, DateTimeOffset cutOff)
    {
        var job = await store.FindAsync(id);
        if (job is null)
        {
            return;
        }

        // The row is marked first, so that a replay cannot start on files that are going.
        var decided = await store.WriteAsync(job, current => DecideAsync(current, cutOff));
        if (decided is null || !decided.IsExpired)
        {
            return;
        }

        // A crash from here on leaves the job in the index, for the next run.
        await Task.WhenAll(keepers.Select(keeper => keeper.ForgetAsync(decided)));
        await blobs.DeleteAllAsync(id);
        await store.TryDeleteAsync(decided);
    }

    /// <returns>The job, marked as expired or as kept. Null if it was replayed since the index was read.</returns>
    private async ValueTask<JobWrite?> DecideAsync(Job job, DateTimeOffset cutOff)
    {
        if (job.EndedAt is not { } endedAt || job.IsDeadLetter)
        {
            return null;
        }

        if (endedAt >= cutOff && job.KeptUntil is null)
        {
            return null;
        }

        if (!job.IsExpired)
        {
            var wishes = await Task.WhenAll(keepers.Select(keeper => keeper.KeepUntilAsync(job)));
            var keepUntil = wishes.Append(endedAt.AddDays(settings.Days)).Max();
            if (keepUntil > clock.GetUtcNow())
            {
                return new JobWrite(job with { KeptUntil = keepUntil });
            }
        }

        return new JobWrite(job with { Files = [], IsExpired = true });
    }
}
