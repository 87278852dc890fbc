using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Exports.Functions.Storage;

namespace Exports.Functions.Customers;

/// <param name="Version">Null if the customer has no blob.</param>
internal sealed record LoadedList<T>(List<T> Items, ETag? Version);

/// <summary>A list for each customer, in one blob, since a quote needs all of it at once.</summary>
/// <param name="prefix">Of the blobs' names.</param>
internal sealed class CustomerBlobs<T>(StorageAccount storage, string prefix)
{
    private readonly BlobContainerClient container = storage.Container(StorageNames.PartNumbersContainer);

    public async Task<LoadedList<T>> LoadAsync(string customer, CancellationToken cancellation = default)
    {
        try
        {
            BlobDownloadResult blob = await BlobOf(customer).DownloadContentAsync(cancellation);
            var stored = Json.Read<StoredList>(blob.Content.ToString());
            return new LoadedList<T>(stored.Items, blob.Details.ETag);
        }
        catch (RequestFailedException missing) when (missing.Status == 404)
        {
            return new LoadedList<T>([], Version: null);
        }
    }

    /// <returns>False if another writer came first.</returns>
    public async Task<bool> TrySaveAsync(string customer, List<T> items, ETag? version)
    {
        var conditions = new BlobRequestConditions { IfMatch = version };
        if (version is null)
        {
            conditions.IfNoneMatch = ETag.All;
        }

        try
        {
            var content = new BinaryData(Json.Write(new StoredList(items)));
            await BlobOf(customer).UploadAsync(content, new BlobUploadOptions { Conditions = conditions });
            return true;
        }
        catch (RequestFailedException conflict) when (conflict.Status is 409 or 412)
        {
            return false;
        }
    }

    public Task DeleteAsync(string customer) => BlobOf(customer).DeleteIfExistsAsync();

    private BlobClient BlobOf(string customer) => container.GetBlobClient(prefix + Rows.HashName(customer));

    private sealed record StoredList(List<T> Items, int FormatVersion = 1);
}
