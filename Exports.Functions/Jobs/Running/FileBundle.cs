using System.Buffers;

namespace Exports.Functions.Jobs;

/// <summary>Gathers an attempt's small files, to store them in one call. A crash before that loses only work that no row names.</summary>
internal sealed class FileBundle(JobBlobs blobs, string folder)
{
    public const int LargestFile = 256 * 1024;

    private readonly Queue<(string Blob, ReadOnlyMemory<byte> Content)> closed = [];
    private ArrayBufferWriter<byte> open = new();
    private int number;

    private string OpenBlob => $"{folder}/bundle.{number}";

    public StoredFile Add(ReadOnlySpan<byte> content)
    {
        lock (closed)
        {
            var file = new StoredFile(OpenBlob, content.Length) { Offset = open.WrittenCount };
            open.Write(content);
            return file;
        }
    }

    /// <summary>Stores all that was added before the call. One caller at a time.</summary>
    public async Task StoreAsync()
    {
        lock (closed)
        {
            if (open.WrittenCount > 0)
            {
                closed.Enqueue((OpenBlob, open.WrittenMemory));
                (open, number) = (new(), number + 1);
            }
        }

        while (closed.TryPeek(out var next))
        {
            await blobs.SaveAsync(next.Blob, next.Content, CancellationToken.None);
            closed.Dequeue();
        }
    }
}
