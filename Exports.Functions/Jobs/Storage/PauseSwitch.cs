using Exports.Functions.Storage;

namespace Exports.Functions.Jobs;

/// <summary>While paused, jobs are accepted and running ones finish, but none starts.</summary>
public sealed class PauseSwitch(StateTable state)
{
    public async Task<bool> IsPausedAsync() => (await state.FindAsync<Position>("switches", "pause"))?.Paused == true;

    public Task SetAsync(bool paused) => state.PutAsync("switches", "pause", new Position(paused));

    private sealed record Position(bool Paused);
}
