using Azure.Storage.Blobs.Specialized;

namespace Exports.Functions.Storage;

/// <summary>A blob that is sent before it is known to be wanted. Until it is committed nobody sees it, and storage drops it after a week.</summary>
internal sealed class StagedBlob(BlockBlobClient blob, IReadOnlyList<string> blocks)
{
    private const int BlockSize = 8 * 1024 * 1024;

    public static async Task<StagedBlob> SendAsync(BlockBlobClient blob, byte[] content, CancellationToken cancellation)
    {
        List<string> blocks = [];
        for (var start = 0; start < content.Length; start += BlockSize)
        {
            // Named by their place, so that two attempts at the same content can commit each other's blocks.
            blocks.Add(Convert.ToBase64String(BitConverter.GetBytes(start)));
            using var block = new MemoryStream(content, start, Math.Min(BlockSize, content.Length - start));
            await blob.StageBlockAsync(blocks[^1], block, cancellationToken: cancellation);
        }

        return new(blob, blocks);
    }

    public Task CommitAsync(CancellationToken cancellation) =>
        blob.CommitBlockListAsync(blocks, cancellationToken: cancellation);
}
