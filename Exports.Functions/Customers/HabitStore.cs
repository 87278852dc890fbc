using Exports.Functions.Storage;
using Exports.Quoting.Orders;

namespace Exports.Functions.Customers;

/// <summary>What staff have settled for each customer, the newest first.</summary>
public sealed class HabitStore(StorageAccount storage, CustomerStore customers)
{
    internal const int MaxHabits = 1000;

    private readonly CustomerBlobs<Habit> blobs = new(storage, prefix: "habits/");

    internal async Task<List<Habit>> ReadAsync(string customer, CancellationToken cancellation = default)
    {
        var loaded = await blobs.LoadAsync(customer, cancellation);
        return loaded.Items;
    }

    /// <summary>Safe to repeat. Beyond the limit the oldest go, which only means that staff are asked again.</summary>
    internal Task AddAsync(string customer, IReadOnlyList<Habit> added) =>
        UpdateAsync(customer, known => added.Concat(known).DistinctBy(habit => habit.Key).Take(MaxHabits));

    internal Task RemoveAsync(string customer, string id) =>
        UpdateAsync(customer, known => known.Where(habit => habit.Id != id));

    internal Task DeleteAsync(string customer) => blobs.DeleteAsync(customer);

    /// <summary>Applies a change, and applies it again if another writer came first.</summary>
    private async Task UpdateAsync(string customer, Func<List<Habit>, IEnumerable<Habit>> change)
    {
        for (var tries = 0; tries < CustomerStore.MaxTries; tries++)
        {
            var loaded = await blobs.LoadAsync(customer);
            var habits = change(loaded.Items).ToList();

            // The mark comes first: a crash after it costs a quote one needless read, and never hides a habit.
            if (habits.Count > 0)
            {
                await customers.UpdateAsync(customer, entry => entry with { HasHabits = true });
            }

            if (habits.SequenceEqual(loaded.Items) || await blobs.TrySaveAsync(customer, habits, loaded.Version))
            {
                return;
            }
        }

        throw CustomerStore.TooManyWriters();
    }
}
