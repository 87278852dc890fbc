using Exports.Local;

namespace Exports.Harness;

/// <summary>One Azurite in memory for this process, which ends with it, and an empty account on it for whoever asks.</summary>
public static class ScratchStorage
{
    private static readonly Lazy<Task<Azurite>> Emulator = new(() =>
        Azurite.StartAsync(folder: null, accounts: Enumerable.Range(1, 400).Select(number => $"account{number}"))
    );
    private static int accountsUsed;

    /// <returns>A connection string.</returns>
    public static async Task<string> NewAccountAsync() =>
        (await Emulator.Value).ConnectionString($"account{Interlocked.Increment(ref accountsUsed)}");
}
