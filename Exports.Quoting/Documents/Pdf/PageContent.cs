using System.Buffers;
using System.IO.Compression;
using System.Text;

namespace Exports.Quoting.Documents.Pdf;

/// <summary>
/// Drawing operators for a page, with y running down from the top. They are written directly because PDFsharp's
/// DrawString looks up and measures every character again, which is most of the time that a long quote takes.
/// </summary>
internal sealed class PageContent(double pageHeight, UsedGlyphs usedGlyphs)
{
    private readonly ArrayBufferWriter<byte> bytes = new(32 * 1024);
    private (EmbeddedFont Font, double Size)? currentFont;
    private int? currentColor;

    public void Text(string text, double x, double baseline, TextStyle style)
    {
        SetColor(style.Color);
        bytes.Write("BT "u8);
        Numbers(x, pageHeight - baseline);
        bytes.Write("Td "u8);
        var open = false;
        foreach (var character in text.EnumerateRunes())
        {
            var glyph = style.Typeface[character];
            if (glyph is { Width: 0, Character.Value: ' ' })
            {
                continue;
            }

            usedGlyphs.Add(glyph);
            if (currentFont != (glyph.Font, style.Size))
            {
                bytes.Write(open ? ">Tj/"u8 : "/"u8);
                Encoding.ASCII.GetBytes(glyph.Font.Name, bytes);
                bytes.Write(" "u8);
                Numbers(style.Size);
                bytes.Write("Tf"u8);
                (currentFont, open) = ((glyph.Font, style.Size), false);
            }

            var hex = bytes.GetSpan(5);
            hex[0] = (byte)'<';
            var digits = hex[(open ? 0 : 1)..];
            for (var place = 0; place < 4; place++)
            {
                digits[place] = "0123456789ABCDEF"u8[(glyph.Index >> (12 - (4 * place))) & 15];
            }

            bytes.Advance(open ? 4 : 5);
            open = true;
        }

        bytes.Write(open ? ">Tj ET\n"u8 : "ET\n"u8);
    }

    public void TextEndingAt(string text, double right, double baseline, TextStyle style) => Text(text, right - style.Width(text), baseline, style);

    public void Box(double x, double top, double width, double height, int color)
    {
        SetColor(color);
        Numbers(x, pageHeight - top - height, width, height);
        bytes.Write("re f\n"u8);
    }

    public void Image(string name, double x, double top, double width, double height)
    {
        bytes.Write("q "u8);
        Numbers(width, 0, 0, height, x, pageHeight - top - height);
        Encoding.ASCII.GetBytes($"cm /{name} Do Q\n", bytes);
    }

    /// <summary>Compresses what was drawn and starts afresh. PDFsharp's own compression leaves out the checksum, and validators warn of it.</summary>
    public byte[] TakeCompressed()
    {
        using var output = new MemoryStream();
        using (var zlib = new ZLibStream(output, new ZLibCompressionOptions { CompressionLevel = 3 }))
        {
            zlib.Write(bytes.WrittenSpan);
        }

        bytes.ResetWrittenCount();
        (currentFont, currentColor) = (null, null);
        return output.ToArray();
    }

    private void SetColor(int color)
    {
        if (currentColor != color)
        {
            Numbers((color >> 16) / 255.0, ((color >> 8) & 255) / 255.0, (color & 255) / 255.0);
            bytes.Write("rg "u8);
            currentColor = color;
        }
    }

    private void Numbers(params ReadOnlySpan<double> numbers)
    {
        foreach (var number in numbers)
        {
            var thousandths = (int)Math.Round(number * 1000);
            var span = bytes.GetSpan(16);
            new decimal(Math.Abs(thousandths), 0, 0, thousandths < 0, 3).TryFormat(span, out var written, default, CultureInfo.InvariantCulture);
            span[written] = (byte)' ';
            bytes.Advance(written + 1);
        }
    }
}

/// <summary>The characters that a document drew, so that only those are embedded.</summary>
internal sealed class UsedGlyphs
{
    private readonly HashSet<Glyph> glyphs = new(ReferenceEqualityComparer.Instance);

    public void Add(Glyph glyph) => glyphs.Add(glyph);

    public IEnumerable<(EmbeddedFont Font, string Characters)> ByFont() =>
        glyphs.GroupBy(glyph => glyph.Font).Select(font => (font.Key, string.Concat(font.Select(glyph => glyph.Character).Distinct().Order())));
}
