namespace Exports.Quoting.Pricing;

/// <summary>Holds many short runs of bytes in a few arrays. Unlike a stream it never copies them to grow, and they never move.</summary>
internal sealed class ByteArena
{
    private const int LargestChunk = 1 << 20;

    private readonly List<ArraySegment<byte>> full = [];
    private byte[] open = [];
    private int used;

    public int Length { get; private set; }

    public ArraySegment<byte> Keep(ReadOnlySpan<byte> bytes)
    {
        if (used + bytes.Length > open.Length)
        {
            full.Add(new(open, 0, used));
            (open, used) = (new byte[Math.Max(bytes.Length, Math.Clamp(2 * open.Length, 4096, LargestChunk))], 0);
        }

        var kept = new ArraySegment<byte>(open, used, bytes.Length);
        bytes.CopyTo(kept);
        (used, Length) = (used + bytes.Length, checked(Length + bytes.Length));
        return kept;
    }

    public void WriteTo(Stream output)
    {
        full.ForEach(chunk => output.Write(chunk));
        output.Write(open, 0, used);
    }
}
