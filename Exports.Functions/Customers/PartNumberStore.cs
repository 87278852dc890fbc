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
    internal const int Most = 50_000;

    private readonly BlobContainerClient container = storage.Container(StorageNames.PartNumbersContainer);

    internal async Task<List<PartNumber>> ReadAsync(string customer, CancellationToken cancellation = default) =>
        (await LoadAsync(customer, cancellation)).Items;

    /// <summary>A text that is there already takes the new SKU.</summary>
    internal Task<List<PartNumber>> AddAsync(string customer, IEnumerable<PartNumber> added) =>
        UpdateAsync(customer, known => known.Concat(added));

    internal async Task<List<PartNumber>> UpdateAsync(
        string customer,
        Func<List<PartNumber>, IEnumerable<PartNumber>> change
    )
    {
        // The mark comes first: a crash after it costs a quote one needless read, and never hides a number.
        await customers.UpdateAsync(customer, entry => entry with { HasPartNumbers = true });
        for (var tries = 1; ; tries++)
        {
            var (known, version) = await LoadAsync(customer, default);
            List<PartNumber> items =
            [
                .. change(known)
                    .Reverse()
                    .DistinctBy(item => SkuText.Key(item.AsWritten))
                    .OrderBy(item => item.AsWritten, StringComparer.OrdinalIgnoreCase),
            ];
            if (items.Count > Most)
            {
                throw new InputException("tooManyRows", $"A customer may have {Wording.Count(Most, "part number")}.");
            }

            try
            {
                var conditions = version is null
                    ? new BlobRequestConditions { IfNoneMatch = ETag.All }
                    : new BlobRequestConditions { IfMatch = version };
                await BlobOf(customer)
                    .UploadAsync(
                        new BinaryData(Json.Write(new Stored(items))),
                        new BlobUploadOptions { Conditions = conditions }
                    );
                return items;
            }
            catch (RequestFailedException conflict) when (conflict.Status is 409 or 412 && tries < 20) { }
        }
    }

    internal Task DeleteAsync(string customer) => BlobOf(customer).DeleteIfExistsAsync();

    private BlobClient BlobOf(string customer) => container.GetBlobClient(Rows.HashName(customer));

    private async Task<(List<PartNumber> Items, ETag? Version)> LoadAsync(
        string customer,
        CancellationToken cancellation
    )
    {
        try
        {
            var blob = (await BlobOf(customer).DownloadContentAsync(cancellation)).Value;
            return (Json.Read<Stored>(blob.Content.ToString()).Items, blob.Details.ETag);
        }
        catch (RequestFailedException missing) when (missing.Status == 404)
        {
            return ([], null);
        }
    }

    private sealed record Stored(List<PartNumber> Items, int FormatVersion = 1);
}
