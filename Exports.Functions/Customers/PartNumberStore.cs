using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Exports.Functions.Storage;
using Exports.Quoting;
using Exports.Quoting.Revising;

namespace Exports.Functions.Customers;

/// <summary>Each customer's own part numbers, in one blob, since a quote needs them all at once.</summary>
public sealed class PartNumberStore(StorageAccount storage, CustomerStore customers)
{
    internal const int MaxNumbers = 50_000;

    private readonly BlobContainerClient container = storage.Container(StorageNames.PartNumbersContainer);

    internal async Task<List<PartNumber>> ReadAsync(string customer, CancellationToken cancellation = default)
    {
        var loaded = await LoadAsync(customer, cancellation);
        return loaded.Numbers;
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

    internal Task DeleteAsync(string customer) => BlobOf(customer).DeleteIfExistsAsync();

    /// <summary>Applies a change, and applies it again if another writer came first.</summary>
    private async Task<List<PartNumber>> UpdateAsync(
        string customer,
        Func<List<PartNumber>, IEnumerable<PartNumber>> change
    )
    {
        for (var tries = 0; tries < CustomerStore.MaxTries; tries++)
        {
            var loaded = await LoadAsync(customer, default);
            var numbers = Tidy(change(loaded.Numbers));
            RefuseTooMany(numbers);

            // The mark comes first: a crash after it costs a quote one needless read, and never hides a number.
            if (numbers.Count > 0)
            {
                await customers.UpdateAsync(customer, entry => entry with { HasPartNumbers = true });
            }

            if (numbers.SequenceEqual(loaded.Numbers) || await TrySaveAsync(customer, numbers, loaded.Version))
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

    private async Task<Loaded> LoadAsync(string customer, CancellationToken cancellation)
    {
        try
        {
            BlobDownloadResult blob = await BlobOf(customer).DownloadContentAsync(cancellation);
            var stored = Json.Read<StoredNumbers>(blob.Content.ToString());
            return new Loaded(stored.Items, blob.Details.ETag);
        }
        catch (RequestFailedException missing) when (missing.Status == 404)
        {
            return new Loaded([], Version: null);
        }
    }

    /// <returns>False if another writer came first.</returns>
    private async Task<bool> TrySaveAsync(string customer, List<PartNumber> numbers, ETag? version)
    {
        var conditions = new BlobRequestConditions { IfMatch = version };
        if (version is null)
        {
            conditions.IfNoneMatch = ETag.All;
        }

        try
        {
            var content = new BinaryData(Json.Write(new StoredNumbers(numbers)));
            await BlobOf(customer).UploadAsync(content, new BlobUploadOptions { Conditions = conditions });
            return true;
        }
        catch (RequestFailedException conflict) when (conflict.Status is 409 or 412)
        {
            return false;
        }
    }

    private BlobClient BlobOf(string customer) => container.GetBlobClient(Rows.HashName(customer));

    private sealed record StoredNumbers(List<PartNumber> Items, int FormatVersion = 1);

    /// <param name="Version">Null if the customer has no blob.</param>
    private sealed record Loaded(List<PartNumber> Numbers, ETag? Version);
}
