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

    /// <summary>Seven bits a byte, lowest first. The top bit says that another byte follows.</summary>
    public int Read7BitEncodedInt()
    {
        var number = 0;
        var shift = 0;
        byte next;
        do
        {
            next = ReadByte();
            number |= (next & 0x7F) << shift;
            shift += 7;
        } while (next >= 0x80);

        return number;
    }

    private ReadOnlySpan<byte> Take(int length)
    {
        var taken = bytes.AsSpan(offset, length);
        offset += length;
        return taken;
    }
}
