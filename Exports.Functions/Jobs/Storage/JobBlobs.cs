using System.Text.Json;
using Azure;
using Azure.Storage;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Exports.Functions.Storage;

namespace Exports.Functions.Jobs;

/// <summary>A job's files, all under its id. A blob counts only once the job's row names it.</summary>
public sealed class JobBlobs(StorageAccount storage)
{
    private const int BlockSize = 4 * 1024 * 1024;
    private const int MaxSingleUpload = 4 * BlockSize;

    private readonly BlobContainerClient container = storage.Container(StorageNames.JobsContainer);

    public Task SaveAsync(string blob, ReadOnlyMemory<byte> content, CancellationToken cancellation)
    {
        var transfer = new StorageTransferOptions
        {
            InitialTransferSize = MaxSingleUpload,
            MaximumTransferSize = BlockSize,
        };
        var options = new BlobUploadOptions { TransferOptions = transfer };
        return container.GetBlobClient(blob).UploadAsync(new BinaryData(content), options, cancellation);
    }

    /// <summary>Holds one block in memory at a time.</summary>
    /// <returns>The number of bytes written.</returns>
    public async Task<long> WriteAsync(string blob, Func<Stream, Task> write, CancellationToken cancellation)
    {
        var options = new BlobOpenWriteOptions { BufferSize = BlockSize };
        await using var stream = await container
            .GetBlobClient(blob)
            .OpenWriteAsync(overwrite: true, options, cancellation);
        await write(stream);
        return stream.Position;
    }

    public async Task<Stream> OpenAsync(StoredFile file, CancellationToken cancellation = default)
    {
        if (file.Content is not null)
        {
            return new MemoryStream(file.Content, writable: false);
        }

        var options = new BlobDownloadOptions();
        if (file.Offset is { } offset)
        {
            options.Range = new HttpRange(offset, file.Length);
        }

        var download = await container.GetBlobClient(file.Blob).DownloadStreamingAsync(options, cancellation);
        return download.Value.Content;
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
        var value = await JsonSerializer.DeserializeAsync<T>(stream, Json.Options, cancellation);
        return value!;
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
