using Exports.Functions.Storage;
using Exports.Quoting;
using Exports.Quoting.Revising;

namespace Exports.Functions.Customers;

/// <summary>Each customer's own part numbers.</summary>
public sealed class PartNumberStore(StorageAccount storage, CustomerStore customers)
{
    internal const int MaxNumbers = 50_000;

    private readonly CustomerBlobs<PartNumber> blobs = new(storage, prefix: "");

    internal async Task<List<PartNumber>> ReadAsync(string customer, CancellationToken cancellation = default)
    {
        var loaded = await blobs.LoadAsync(customer, cancellation);
        return loaded.Items;
    }

    /// <summary>A text that is there already takes the new SKU. Adding the same numbers again changes nothing.</summary>
    /// <exception cref="InputException">The customer would have too many. None is added.</exception>
    internal Task<List<PartNumber>> AddAsync(string customer, IEnumerable<PartNumber> added) =>
        UpdateAsync(customer, known => known.Concat(added));

    /// <summary>Throws what <see cref="AddAsync"/> would throw, and stores nothing.</summary>
    internal async Task EnsureRoomAsync(
        string customer,
        IEnumerable<PartNumber> added,
        CancellationToken cancellation = default
    )
    {
        var known = await ReadAsync(customer, cancellation);
        RefuseTooMany(Tidy(known.Concat(added)));
    }

    internal Task<List<PartNumber>> ReplaceAsync(string customer, IEnumerable<PartNumber> numbers) =>
        UpdateAsync(customer, _ => numbers);

    internal Task RemoveAsync(string customer, string asWritten)
    {
        var key = SkuText.Key(asWritten);
        return UpdateAsync(customer, known => known.Where(number => SkuText.Key(number.AsWritten) != key));
    }

    internal Task DeleteAsync(string customer) => blobs.DeleteAsync(customer);

    /// <summary>Applies a change, and applies it again if another writer came first.</summary>
    private async Task<List<PartNumber>> UpdateAsync(
        string customer,
        Func<List<PartNumber>, IEnumerable<PartNumber>> change
    )
    {
        for (var tries = 0; tries < CustomerStore.MaxTries; tries++)
        {
            var loaded = await blobs.LoadAsync(customer);
            var numbers = Tidy(change(loaded.Items));
            RefuseTooMany(numbers);

            // The mark comes first: a crash after it costs a quote one needless read, and never hides a number.
            if (numbers.Count > 0)
            {
                await customers.UpdateAsync(customer, entry => entry with { HasPartNumbers = true });
            }

            if (numbers.SequenceEqual(loaded.Items) || await blobs.TrySaveAsync(customer, numbers, loaded.Version))
            {
                return numbers;
            }
        }

        throw CustomerStore.TooManyWriters();
    }

    /// <summary>Sorted, and with only the last SKU that each text was given.</summary>
    private static List<PartNumber> Tidy(IEnumerable<PartNumber> numbers)
    {
        var byText = new Dictionary<string, PartNumber>();
        foreach (var number in numbers)
        {
            byText[SkuText.Key(number.AsWritten)] = number;
        }

        return byText.Values.OrderBy(number => number.AsWritten, StringComparer.OrdinalIgnoreCase).ToList();
    }

    private static void RefuseTooMany(List<PartNumber> numbers)
    {
        if (numbers.Count > MaxNumbers)
        {
            throw new InputException(
                "tooManyRows",
                $"A customer may have {Wording.Count(MaxNumbers, "part number")}, and this one would have more. "
                    + "Delete some of theirs first."
            );
        }
    }
}
