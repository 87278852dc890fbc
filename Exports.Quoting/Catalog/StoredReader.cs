using System.Buffers.Binary;
using System.Text;

namespace Exports.Quoting.Pricing;

/// <summary>Reads values in a BinaryWriter's layout, from any offset. Unlike a BinaryReader it allocates nothing, and every lookup needs one.</summary>
internal struct StoredReader(byte[] bytes, int offset)
{
    public readonly int Offset => offset;

    public byte ReadByte() => bytes[offset++];

    public bool ReadBoolean() => ReadByte() != 0;

    public int ReadInt32() => BinaryPrimitives.ReadInt32LittleEndian(Take(sizeof(int)));

    public decimal ReadDecimal() => new([ReadInt32(), ReadInt32(), ReadInt32(), ReadInt32()]);

    public string ReadString() => Encoding.UTF8.GetString(ReadUtf8());

    public ReadOnlySpan<byte> ReadUtf8() => Take(Read7BitEncodedInt());

    public int Read7BitEncodedInt()
    {
        var number = 0;
        for (var shift = 0; shift == 0 || bytes[offset - 1] >= 0x80; shift += 7)
        {
            number |= (bytes[offset++] & 0x7F) << shift;
        }

        return number;
    }

    private ReadOnlySpan<byte> Take(int length) => bytes.AsSpan((offset += length) - length, length);
}
