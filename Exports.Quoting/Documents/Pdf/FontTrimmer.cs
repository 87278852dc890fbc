using System.IO.Compression;
using PdfSharp.Pdf;
using PdfSharp.Pdf.IO;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Exports.Quoting.Documents.Pdf;

/// <summary>PDFsharp's subsets keep the side bearings of dropped glyphs: 20 to 30 KB of an Asian font. Zeroed, they deflate away.</summary>
internal static class FontTrimmer
{
    /// <summary>Works on a saved file, because PDFsharp makes its subsets only as it saves.</summary>
    public static void Rewrite(Stream saved, Stream output)
    {
        using var document = PdfReader.Open(saved, PdfDocumentOpenMode.Modify);
        document.Options.Layout = PdfWriterLayout.Compact;
        foreach (
            var file in document
                .Internals.GetAllObjects()
                .OfType<PdfDictionary>()
                .Select(item => item.Elements.GetDictionary("/FontFile2"))
        )
        {
            if (file?.Stream.UnfilteredValue is { } font)
            {
                ZeroUnusedBearings(font);
                file.Stream.Value = Deflate(font);
            }
        }

        document.Save(output, closeStream: false);
    }

    private static void ZeroUnusedBearings(Span<byte> font)
    {
        var metricsEntry = DirectoryEntry(font, "hmtx"u8);
        var metrics = Table(font, "hmtx"u8);
        var outlineOffsets = Table(font, "loca"u8);
        var offsetSize = ReadInt16BigEndian(Table(font, "head"u8)[50..]) == 0 ? 2 : 4;
        int glyphsWithWidths = ReadUInt16BigEndian(Table(font, "hhea"u8)[34..]);
        var checksum = ReadUInt32BigEndian(metricsEntry[4..]);
        for (var glyph = 0; glyph < glyphsWithWidths; glyph++)
        {
            var offsets = outlineOffsets.Slice(glyph * offsetSize, 2 * offsetSize);
            if (offsets[..offsetSize].SequenceEqual(offsets[offsetSize..]))
            {
                var bearing = metrics.Slice((4 * glyph) + 2, 2);
                checksum -= ReadUInt16BigEndian(bearing);
                bearing.Clear();
            }
        }

        WriteUInt32BigEndian(metricsEntry[4..], checksum);
    }

    private static Span<byte> Table(Span<byte> font, ReadOnlySpan<byte> tag)
    {
        var entry = DirectoryEntry(font, tag);
        return font.Slice(ReadInt32BigEndian(entry[8..]), ReadInt32BigEndian(entry[12..]));
    }

    // Entries of 16 bytes follow a header of 12: tag, checksum, offset and length.
    private static Span<byte> DirectoryEntry(Span<byte> font, ReadOnlySpan<byte> tag)
    {
        var entries = font.Slice(12, 16 * ReadUInt16BigEndian(font[4..]));
        while (!entries.StartsWith(tag))
        {
            entries = entries[16..];
        }

        return entries[..16];
    }

    private static byte[] Deflate(byte[] content)
    {
        using var packed = new MemoryStream();
        using (var deflater = new ZLibStream(packed, CompressionLevel.Optimal))
        {
            deflater.Write(content);
        }

        return packed.ToArray();
    }
}
