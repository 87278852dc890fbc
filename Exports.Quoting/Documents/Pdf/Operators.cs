using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;

namespace Exports.Quoting.Documents.Pdf;

/// <summary>PDF content syntax: operands in hundredths, then their operator.</summary>
internal sealed class Operators
{
    private readonly ArrayBufferWriter<byte> bytes = new(16 * 1024);
    private int? currentColor;

    public static int Hundredths(double number) => (int)Math.Round(number * 100);

    public void Write(ReadOnlySpan<byte> name, params ReadOnlySpan<int> operands)
    {
        var room = bytes.GetSpan((16 * operands.Length) + name.Length + 1);
        var length = 0;
        foreach (var operand in operands)
        {
            room[length] = (byte)'-';
            length += operand < 0 ? 1 : 0;
            var (whole, fraction) = Math.DivRem(Math.Abs(operand), 100);
            whole.TryFormat(room[length..], out var digits, default, CultureInfo.InvariantCulture);
            length += digits;
            (room[length], room[length + 1], room[length + 2]) = (
                (byte)'.',
                (byte)('0' + (fraction / 10)),
                (byte)('0' + (fraction % 10))
            );
            length += fraction == 0 ? 0 : 3;
            room[length++] = (byte)' ';
        }

        name.CopyTo(room[length..]);
        room[length + name.Length] = (byte)'\n';
        bytes.Advance(length + name.Length + 1);
    }

    public void WriteName(string name)
    {
        var room = bytes.GetSpan(name.Length + 2);
        (room[0], room[name.Length + 1]) = ((byte)'/', (byte)' ');
        bytes.Advance(Encoding.ASCII.GetBytes(name, room[1..]) + 2);
    }

    /// <summary>Draws glyphs, as a literal string with two bytes for each.</summary>
    public void Show(ReadOnlySpan<ushort> glyphs)
    {
        if (glyphs.IsEmpty)
        {
            return;
        }

        var room = bytes.GetSpan((4 * glyphs.Length) + 1);
        room[0] = (byte)'(';
        var length = 1;
        foreach (var glyph in glyphs)
        {
            length = Escape((byte)glyph, room, Escape((byte)(glyph >> 8), room, length));
        }

        bytes.Advance(length);
        bytes.Write(")Tj\n"u8);
    }

    public void SetColor(int color)
    {
        if (currentColor != color)
        {
            Write(
                "rg"u8,
                Hundredths((color >> 16) / 255.0),
                Hundredths(((color >> 8) & 255) / 255.0),
                Hundredths((color & 255) / 255.0)
            );
            currentColor = color;
        }
    }

    public void MoveTo(Stream output)
    {
        output.Write(bytes.WrittenSpan);
        bytes.ResetWrittenCount();
        currentColor = null;
    }

    /// <returns>The place after it.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Escape(byte value, Span<byte> room, int at)
    {
        if (value is (byte)'(' or (byte)')' or (byte)'\\' or (byte)'\r' or (byte)'\n')
        {
            room[at++] = (byte)'\\';
            value = value switch
            {
                (byte)'\r' => (byte)'r',
                (byte)'\n' => (byte)'n',
                _ => value,
            };
        }

        room[at] = value;
        return at + 1;
    }
}
