using System.Collections.Concurrent;
using Exports.Local;

namespace Exports.Harness;

/// <summary>An empty account for whoever asks, on an Azurite in memory that ends with this process.</summary>
public static class ScratchStorage
{
    // Azurite searches the blobs and messages of all its accounts on every call, and has one thread.
    private const int AccountsOnAnEmulator = 30;

    private static readonly ConcurrentDictionary<int, Lazy<Task<Azurite>>> Emulators = [];
    private static int accountsUsed = -1;

    /// <returns>A connection string.</returns>
    public static async Task<string> NewAccountAsync()
    {
        var (emulator, account) = int.DivRem(Interlocked.Increment(ref accountsUsed), AccountsOnAnEmulator);
        return (await Emulators.GetOrAdd(emulator, _ => new(StartAsync)).Value).ConnectionString($"account{account}");
    }

    private static Task<Azurite> StartAsync() =>
        Azurite.StartAsync(
            folder: null,
            accounts: Enumerable.Range(0, AccountsOnAnEmulator).Select(number => $"account{number}")
        );
}
