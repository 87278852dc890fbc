using System.IO.Compression;
using Exports.Quoting.Documents.Fonts;

namespace Exports.Quoting.Documents.Pdf;

/// <summary>
/// Drawing operators for a page, with y running down from the top. They are written directly because PDFsharp's
/// DrawString looks up and measures every character again, which is most of the time that a long quote takes.
/// </summary>
internal sealed class PageContent(double pageHeight, UsedGlyphs usedGlyphs, bool isJapanese)
{
    private readonly Operators shapes = new();

    // All text is one object above the shapes, and each piece is placed relative to the last: rows then look alike, and compress well.
    private readonly Operators text = new();
    private (int X, int Y) pen;
    private (EmbeddedFont? Font, double Size) current;

    public void Text(string characters, double x, double baseline, TextStyle style)
    {
        var toX = Operators.Hundredths(x);
        var toY = Operators.Hundredths(pageHeight - baseline);
        text.SetColor(style.Color);
        text.Write("Td"u8, toX - pen.X, toY - pen.Y);
        pen = (toX, toY);

        var run = characters.Length <= 256 ? stackalloc ushort[characters.Length] : new ushort[characters.Length];
        var length = 0;
        for (var at = 0; at < characters.Length; )
        {
            var glyph = style.Typeface.Next(characters, ref at);
            if (glyph is { Width: 0, Character.Value: ' ' })
            {
                continue;
            }

            glyph = isJapanese && glyph.Font.IsAsian ? Typeface.InJapaneseForm(glyph) : glyph;
            usedGlyphs.Add(glyph);
            if (current.Font != glyph.Font || current.Size != style.Size)
            {
                text.Show(run[..length]);
                text.WriteName(glyph.Font.Name);
                text.Write("Tf"u8, Operators.Hundredths(style.Size));
                current = (glyph.Font, style.Size);
                length = 0;
            }

            run[length++] = glyph.Index;
        }

        text.Show(run[..length]);
    }

    public void TextEndingAt(string characters, double right, double baseline, TextStyle style) =>
        Text(characters, right - style.Width(characters), baseline, style);

    public void Box(double x, double top, double width, double height, int color)
    {
        shapes.SetColor(color);
        shapes.Write(
            "re f"u8,
            Operators.Hundredths(x),
            Operators.Hundredths(pageHeight - top - height),
            Operators.Hundredths(width),
            Operators.Hundredths(height)
        );
    }

    public void Image(string name, double x, double top, double width, double height)
    {
        shapes.Write("q"u8);
        shapes.Write(
            "cm"u8,
            Operators.Hundredths(width),
            0,
            0,
            Operators.Hundredths(height),
            Operators.Hundredths(x),
            Operators.Hundredths(pageHeight - top - height)
        );
        shapes.WriteName(name);
        shapes.Write("Do Q"u8);
    }

    /// <summary>Compresses what was drawn and starts afresh. PDFsharp's own compression leaves out the checksum, and validators warn of it.</summary>
    public byte[] TakeCompressed()
    {
        shapes.Write("BT"u8);
        text.Write("ET"u8);
        using var output = new MemoryStream();
        using (var zlib = new ZLibStream(output, CompressionLevel.Fastest))
        {
            shapes.MoveTo(zlib);
            text.MoveTo(zlib);
        }

        pen = default;
        current = default;
        return output.ToArray();
    }
}
