using Azure.Storage;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Exports.Functions.Storage;

namespace Exports.Functions.Jobs;

/// <summary>A job's files, all under its id. A blob counts only once the job's row names it.</summary>
public sealed class JobBlobs(StorageAccount storage)
{
    private const int BlockSize = 4 * 1024 * 1024;

    private readonly BlobContainerClient container = storage.Container(StorageNames.JobsContainer);

    public Task SaveAsync(string blob, ReadOnlyMemory<byte> content, CancellationToken cancellation) =>
        container
            .GetBlobClient(blob)
            .UploadAsync(
                new BinaryData(content),
                new BlobUploadOptions
                {
                    TransferOptions = new StorageTransferOptions
                    {
                        InitialTransferSize = 4 * BlockSize,
                        MaximumTransferSize = BlockSize,
                    },
                },
                cancellation
            );

    /// <returns>The number of bytes written.</returns>
    public async Task<long> WriteAsync(string blob, Func<Stream, Task> write, CancellationToken cancellation)
    {
        await using var stream = await container
            .GetBlobClient(blob)
            .OpenWriteAsync(overwrite: true, new BlobOpenWriteOptions { BufferSize = BlockSize }, cancellation);
        await write(stream);
        return stream.Position;
    }

    public async Task<Stream> OpenAsync(StoredFile file, CancellationToken cancellation = default)
    {
        if (file.Content is { } inRow)
        {
            return new MemoryStream(inRow, writable: false);
        }

        var options = new BlobDownloadOptions
        {
            Range = file.Offset is { } offset ? new(offset, file.Length) : default,
        };
        return (await container.GetBlobClient(file.Blob).DownloadStreamingAsync(options, cancellation)).Value.Content;
    }

    public async Task<byte[]> ReadAsync(StoredFile file, CancellationToken cancellation = default)
    {
        await using var stream = await OpenAsync(file, cancellation);
        var content = new byte[file.Length];
        await stream.ReadExactlyAsync(content, cancellation);
        return content;
    }

    public async Task<T> ReadJsonAsync<T>(StoredFile file, CancellationToken cancellation = default)
    {
        await using var stream = await OpenAsync(file, cancellation);
        return (await System.Text.Json.JsonSerializer.DeserializeAsync<T>(stream, Json.Options, cancellation))!;
    }

    internal Task DeleteAsync(StoredFile file) => container.DeleteBlobIfExistsAsync(file.Blob);

    public async Task DeleteAllAsync(string jobId)
    {
        await foreach (var blob in container.GetBlobsAsync(new GetBlobsOptions { Prefix = $"{jobId}/" }))
        {
            await container.DeleteBlobIfExistsAsync(blob.Name);
        }
    }

    /// <summary>The ids that have blobs and begin with a prefix, oldest first.</summary>
    public IAsyncEnumerable<string> JobIdsAsync(string prefix) =>
        container
            .GetBlobsByHierarchyAsync(new GetBlobsByHierarchyOptions { Prefix = prefix, Delimiter = "/" })
            .Where(item => item.IsPrefix)
            .Select(item => item.Prefix.TrimEnd('/'))
            .Where(JobId.IsValid);
}
