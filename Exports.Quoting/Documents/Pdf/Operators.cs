using System.Buffers;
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
            (room[length], room[length + 1], room[length + 2]) = ((byte)'.', (byte)('0' + (fraction / 10)), (byte)('0' + (fraction % 10)));
            length += fraction == 0 ? 0 : 3;
            room[length++] = (byte)' ';
        }

        name.CopyTo(room[length..]);
        room[length + name.Length] = (byte)'\n';
        bytes.Advance(length + name.Length + 1);
    }

    public void WriteName(string name) => Encoding.ASCII.GetBytes($"/{name} ", bytes);

    /// <summary>Two bytes of a literal string, which the first glyph opens.</summary>
    public void WriteGlyph(ushort index, bool first)
    {
        var room = bytes.GetSpan(5);
        room[0] = (byte)'(';
        var length = first ? 1 : 0;
        for (var shift = 8; shift >= 0; shift -= 8)
        {
            var value = (byte)(index >> shift);
            if (value is (byte)'(' or (byte)')' or (byte)'\\' or (byte)'\r' or (byte)'\n')
            {
                room[length++] = (byte)'\\';
                value = value switch
                {
                    (byte)'\r' => (byte)'r',
                    (byte)'\n' => (byte)'n',
                    _ => value,
                };
            }

            room[length++] = value;
        }

        bytes.Advance(length);
    }

    public void SetColor(int color)
    {
        if (currentColor != color)
        {
            Write("rg"u8, Hundredths((color >> 16) / 255.0), Hundredths(((color >> 8) & 255) / 255.0), Hundredths((color & 255) / 255.0));
            currentColor = color;
        }
    }

    public void MoveTo(Stream output)
    {
        output.Write(bytes.WrittenSpan);
        bytes.ResetWrittenCount();
        currentColor = null;
    }
}
