using System.Buffers.Binary;
using System.Text;

namespace Exports.Quoting.Pricing;

/// <summary>Writes one record at a time as <see cref="StoredReader"/> reads it. A BinaryWriter would take several times as long.</summary>
internal sealed class StoredWriter
{
    private byte[] bytes = new byte[256];
    private int length;

    /// <summary>What was written since the last call. It is good until the next write.</summary>
    public ReadOnlySpan<byte> Take()
    {
        var record = bytes.AsSpan(0, length);
        length = 0;
        return record;
    }

    public void Write(byte value) => Reserve(1)[0] = value;

    public void Write(int value) => BinaryPrimitives.WriteInt32LittleEndian(Reserve(sizeof(int)), value);

    public void Write(decimal value)
    {
        Span<int> parts = stackalloc int[4];
        decimal.GetBits(value, parts);
        foreach (var part in parts)
        {
            Write(part);
        }
    }

    public void Write(string text)
    {
        var count = Encoding.UTF8.GetByteCount(text);
        Write7BitEncodedInt(count);
        Encoding.UTF8.GetBytes(text, Reserve(count));
    }

    public void WriteUtf8(ReadOnlySpan<byte> text)
    {
        Write7BitEncodedInt(text.Length);
        text.CopyTo(Reserve(text.Length));
    }

    public void Write7BitEncodedInt(int value)
    {
        var rest = (uint)value;
        while (rest >= 0x80)
        {
            Write((byte)(rest | 0x80));
            rest >>= 7;
        }

        Write((byte)rest);
    }

    private Span<byte> Reserve(int count)
    {
        if (length + count > bytes.Length)
        {
            Array.Resize(ref bytes, 2 * (length + count));
        }

        var reserved = bytes.AsSpan(length, count);
        length += count;
        return reserved;
    }
}
