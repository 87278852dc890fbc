namespace Exports.Functions.Storage;

/// <summary>
/// Those who ask for a key while a call for it is under way share the next one. Nobody gets the answer to a call that began before
/// they asked, so unlike a cache's it is never stale.
/// </summary>
/// <param name="call">Is given the key, and how many share the call.</param>
internal sealed class SharedCalls<TKey, TAnswer>(Func<TKey, int, Task<TAnswer>> call)
    where TKey : notnull
{
    // A call that hangs must not hold up those behind it. This is the network's time, so it is not the injected clock's.
    private static readonly TimeSpan LongestWait = TimeSpan.FromMilliseconds(200);

    private readonly Dictionary<TKey, Party> latest = [];

    /// <returns>The answer, and this caller's place among those who share it, from 1.</returns>
    public async Task<(TAnswer Answer, int Place)> JoinAsync(TKey key, CancellationToken cancellation)
    {
        Party party;
        int place;
        lock (latest)
        {
            var last = latest.GetValueOrDefault(key);
            party = latest[key] = last is { HasLeft: false }
                ? last
                : new(next => CallAsync(key, next, last?.Answer ?? Task.CompletedTask));
            place = ++party.Size;
        }

        return (await party.Answer.WaitAsync(cancellation), place);
    }

    private async Task<TAnswer> CallAsync(TKey key, Party party, Task previous)
    {
        // Yields even with no wait, since its first caller is still to be counted.
        await previous
            .WaitAsync(LongestWait)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
        lock (latest)
        {
            party.HasLeft = true;
        }

        try
        {
            return await call(key, party.Size);
        }
        finally
        {
            lock (latest)
            {
                if (latest.GetValueOrDefault(key) == party)
                {
                    latest.Remove(key);
                }
            }
        }
    }

    private sealed class Party
    {
        public Party(Func<Party, Task<TAnswer>> call) => Answer = call(this);

        public Task<TAnswer> Answer { get; }

        public int Size { get; set; }

        public bool HasLeft { get; set; }
    }
}
