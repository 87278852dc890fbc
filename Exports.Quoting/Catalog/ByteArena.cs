namespace Exports.Quoting.Pricing;

/// <summary>Holds many short runs of bytes in a few arrays. Unlike a stream it never copies them to grow, and they never move.</summary>
internal sealed class ByteArena
{
    private const int SmallestChunk = 4096;
    private const int LargestChunk = 1 << 20;

    private readonly List<ArraySegment<byte>> fullChunks = [];
    private byte[] chunk = [];
    private int usedOfChunk;

    public int Length { get; private set; }

    /// <returns>The arena's copy.</returns>
    public ArraySegment<byte> Keep(ReadOnlySpan<byte> bytes)
    {
        if (usedOfChunk + bytes.Length > chunk.Length)
        {
            StartChunk(bytes.Length);
        }

        var kept = new ArraySegment<byte>(chunk, usedOfChunk, bytes.Length);
        bytes.CopyTo(kept);
        usedOfChunk += bytes.Length;
        Length = checked(Length + bytes.Length);
        return kept;
    }

    public void WriteTo(Stream output)
    {
        foreach (var full in fullChunks)
        {
            output.Write(full);
        }

        output.Write(chunk, 0, usedOfChunk);
    }

    private void StartChunk(int atLeast)
    {
        fullChunks.Add(new ArraySegment<byte>(chunk, 0, usedOfChunk));
        var doubled = Math.Clamp(2 * chunk.Length, SmallestChunk, LargestChunk);
        chunk = new byte[Math.Max(atLeast, doubled)];
        usedOfChunk = 0;
    }
}
