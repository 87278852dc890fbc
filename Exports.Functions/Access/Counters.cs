using System.Globalization;
using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Azure.Storage.Blobs.Specialized;

namespace Exports.Functions.Access;

/// <summary>
/// Counters that instances share. Each is an append blob with a byte for each count. An append is answered with where it began:
/// an atomic increment in one call, where a table row would need retries whenever requests race.
/// </summary>
internal sealed class Counters(BlobContainerClient container)
{
    /// <summary>An append blob holds no more blocks.</summary>
    public const int Most = 50_000;

    /// <returns>The count, with this one.</returns>
    public async Task<long> IncrementAsync(string name, CancellationToken cancellation)
    {
        var counter = container.GetAppendBlobClient(name);
        try
        {
            using var oneByte = new MemoryStream([0]);
            var appended = await counter.AppendBlockAsync(oneByte, cancellationToken: cancellation);
            return long.Parse(appended.Value.BlobAppendOffset, CultureInfo.InvariantCulture) + 1;
        }
        catch (RequestFailedException missing) when (missing.ErrorCode == BlobErrorCode.BlobNotFound)
        {
            await counter.CreateIfNotExistsAsync(cancellationToken: cancellation);
            return await IncrementAsync(name, cancellation);
        }
        catch (RequestFailedException full) when (full.ErrorCode == BlobErrorCode.BlockCountExceedsLimit)
        {
            return Most + 1;
        }
    }
}
