using System.IO.Compression;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Fonts.Standard14Fonts;
using UglyToad.PdfPig.Writer;

namespace Exports.Functions.Tests.Support;

/// <summary>PDFs as buyers might send them.</summary>
public static class Pdfs
{
    /// <summary>Each page's lines from the top, with a bar between cells. The cells begin 130 points apart.</summary>
    public static byte[] Of(params string[] pages)
    {
        using var builder = new PdfDocumentBuilder();
        var font = builder.AddStandard14Font(Standard14Font.Helvetica);
        foreach (var text in pages)
        {
            var page = builder.AddPage(PageSize.A4);
            foreach (var (row, line) in text.Split('\n').Index())
            {
                foreach (var (column, cell) in line.Split('|').Index().Where(cell => cell.Item.Length > 0))
                {
                    page.AddText(cell, 9, new PdfPoint(40 + (130 * column), 800 - (14 * row)), font);
                }
            }
        }

        return builder.Build();
    }

    /// <summary>Pages that each hold one picture and no text.</summary>
    public static byte[] Scan(int pages)
    {
        var picture = Stream(
            "/Subtype/Image/Width 400/Height 400/ColorSpace/DeviceGray/BitsPerComponent 8",
            new string('x', 160_000)
        );
        return Raw("q 595 0 0 842 0 0 cm /X Do Q", picture, pages);
    }

    /// <param name="drawn">The object that the content knows as /X.</param>
    public static byte[] Raw(string content, string drawn = "null", int pages = 1, string trailer = "")
    {
        string[] objects =
        [
            "<</Type/Catalog/Pages 2 0 R>>",
            $"<</Type/Pages/Count {pages}/Kids[{string.Concat(Enumerable.Range(5, pages).Select(page => $"{page} 0 R "))}]>>",
            Stream("", content),
            drawn,
            .. Enumerable.Repeat(
                "<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Contents 3 0 R/Resources<</XObject<</X 4 0 R>>>>>>",
                pages
            ),
        ];
        var file = new StringBuilder("%PDF-1.4\n");
        var table = new StringBuilder("0000000000 65535 f \n");
        foreach (var (place, body) in objects.Index())
        {
            table.Append(FormattableString.Invariant($"{file.Length:D10} 00000 n \n"));
            file.Append(FormattableString.Invariant($"{place + 1} 0 obj\n{body}\nendobj\n"));
        }

        return Encoding.Latin1.GetBytes(
            $"{file}xref\n0 {objects.Length + 1}\n{table}trailer\n<</Size {objects.Length + 1}/Root 1 0 R{trailer}>>\nstartxref\n{file.Length}\n%%EOF"
        );
    }

    public static string Stream(string entries, string content)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        {
            zlib.Write(Encoding.Latin1.GetBytes(content));
        }

        return $"<<{entries}/Filter/FlateDecode/Length {packed.Length}>>\nstream\n{Encoding.Latin1.GetString(packed.ToArray())}\nendstream";
    }
}
