using Exports.Functions.Storage;

namespace Exports.Functions.Jobs;

/// <summary>While paused, jobs are accepted and running ones finish, but none starts.</summary>
public sealed class PauseSwitch(StateTable state, TimeProvider clock)
{
    private const string Partition = "switches";
    private const string Key = "pause";

    // Every job asks, so an instance trusts "not paused" for this long. Pausing waits as long before it answers.
    private static readonly TimeSpan TrustedFor = TimeSpan.FromSeconds(1);

    private volatile Reading? lastSeenRunning;

    public async Task<bool> IsPausedAsync()
    {
        if (lastSeenRunning is { } reading && clock.GetElapsedTime(reading.Timestamp) < TrustedFor)
        {
            return false;
        }

        var askedAt = clock.GetTimestamp();
        var position = await state.FindAsync<Position>(Partition, Key);
        var isPaused = position is { Paused: true };
        lastSeenRunning = isPaused ? null : new Reading(askedAt);
        return isPaused;
    }

    /// <summary>Once this has returned, every instance acts on it.</summary>
    public async Task SetAsync(bool paused)
    {
        await state.PutAsync(Partition, Key, new Position(paused));
        if (paused)
        {
            // The wait is for other instances, so it is not on the injected clock.
            await Task.Delay(TrustedFor);
            lastSeenRunning = null;
        }
    }

    private sealed record Position(bool Paused);

    private sealed record Reading(long Timestamp);
}
