using System.Globalization;
using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Azure.Storage.Blobs.Specialized;
using Exports.Functions.Storage;

namespace Exports.Functions.Access;

/// <summary>
/// Counters that instances share. Each is an append blob with a byte for each count. An append is answered with where it began:
/// an atomic increment in one call, where a table row would need retries whenever requests race.
/// </summary>
internal sealed class Counters(BlobContainerClient container)
{
    /// <summary>An append blob holds no more blocks.</summary>
    public const int Most = 50_000;

    private readonly SharedCalls<string, long> appends = new(
        (name, count) => AppendAsync(container.GetAppendBlobClient(name), count)
    );

    public async Task<long> IncrementAsync(string name, CancellationToken cancellation)
    {
        var (before, place) = await appends.JoinAsync(name, cancellation);
        return before + place;
    }

    private static async Task<long> AppendAsync(AppendBlobClient counter, int count)
    {
        try
        {
            return long.Parse(
                (await counter.AppendBlockAsync(new MemoryStream(new byte[count]))).Value.BlobAppendOffset,
                CultureInfo.InvariantCulture
            );
        }
        catch (RequestFailedException missing) when (missing.ErrorCode == BlobErrorCode.BlobNotFound)
        {
            await counter.CreateIfNotExistsAsync();
            return await AppendAsync(counter, count);
        }
        catch (RequestFailedException full) when (full.ErrorCode == BlobErrorCode.BlockCountExceedsLimit)
        {
            return Most;
        }
    }
}
