using Exports.Quoting.Documents.Fonts;
using PdfSharp.Drawing;
using PdfSharp.Pdf;
using PdfSharp.Pdf.Advanced;

namespace Exports.Quoting.Documents.Pdf;

/// <summary>Has PDFsharp turn drawn pages into a file, with its fonts subset and its text searchable.</summary>
internal static class PdfAssembler
{
    public const string LogoName = "Logo";

    /// <param name="pages">Each page's compressed content streams.</param>
    public static void Write(
        Stream output,
        IReadOnlyList<byte[][]> pages,
        PageFlow flow,
        byte[]? logo,
        (string Title, string Author, DateOnly Day, string Language) about
    )
    {
        var size = flow.Size;
        var glyphs = flow.Glyphs;
        using var document = new PdfDocument();
        document.Info.Title = about.Title;
        document.Info.Author = about.Author;
        document.Info.Creator = "Exports";
        document.Info.CreationDate = about.Day.ToDateTime(TimeOnly.MinValue, DateTimeKind.Utc);
        document.Options.CompressContentStreams = false;
        document.Options.Layout = PdfSharp.Pdf.IO.PdfWriterLayout.Compact;
        document.Language = about.Language;

        MakeRoom(output, pages);
        using var untrimmed = glyphs.ByFont().Any(used => used.Font.IsAsian) ? new MemoryStream() : null;
        lock (EmbeddedFont.PdfSharpLock)
        {
            var resources = Resources(document, glyphs, logo);
            foreach (var streams in pages)
            {
                var page = document.AddPage();
                page.Width = XUnit.FromPoint(size.Width);
                page.Height = XUnit.FromPoint(size.Height);
                page.Elements["/Resources"] = resources;
                foreach (var stream in streams)
                {
                    var content = page.Contents.AppendContent();
                    content.CreateStream(stream);
                    content.Elements.SetName("/Filter", "/FlateDecode");
                }
            }

            foreach (var link in flow.Links)
            {
                document
                    .Pages[link.Page]
                    .AddWebLink(new PdfRectangle(new XRect(link.Left, link.Bottom, link.Width, link.Height)), link.Url);
            }

            document.Options.CompressContentStreams = true;
            document.Save(untrimmed ?? output, closeStream: false);
        }

        if (untrimmed is not null)
        {
            FontTrimmer.Rewrite(untrimmed, output);
        }
    }

    /// <exception cref="InvalidOperationException">It is not an image that can be embedded.</exception>
    public static (double Width, double Height) SizeOf(byte[] image)
    {
        using var loaded = Load(image);
        return (loaded.PixelWidth, loaded.PixelHeight);
    }

    // Grown by doubling, a long quote's buffers would come to three times its size.
    private static void MakeRoom(Stream output, IReadOnlyList<byte[][]> pages)
    {
        const int PerPage = 600,
            ForFonts = 64 * 1024;
        if (output is MemoryStream { Capacity: 0 } empty)
        {
            empty.Capacity = ForFonts + pages.Sum(streams => PerPage + streams.Sum(stream => stream.Length));
        }
    }

    private static PdfReference Resources(PdfDocument document, UsedGlyphs glyphs, byte[]? logo)
    {
        var fonts = new PdfDictionary(document);
        foreach (var (font, characters) in glyphs.ByFont())
        {
            fonts.Elements["/" + font.Name] = Embed(document, "/Font", graphics =>
                graphics.DrawString(characters, font.Font, XBrushes.Black, 0, 0)
            );
        }

        var images = new PdfDictionary(document);
        if (logo is not null)
        {
            using var image = Load(logo);
            images.Elements["/" + LogoName] = Embed(document, "/XObject", graphics => graphics.DrawImage(image, 0, 0));
        }

        var resources = new PdfDictionary(document);
        resources.Elements["/Font"] = fonts;
        resources.Elements["/XObject"] = images;
        document.Internals.AddObject(resources);
        return resources.Reference!;
    }

    // PDFsharp embeds only what it has drawn itself, so each font and image is drawn once on a page that is then thrown away.
    private static PdfItem Embed(PdfDocument document, string kind, Action<XGraphics> draw)
    {
        var scratch = document.AddPage();
        using (var graphics = XGraphics.FromPdfPage(scratch))
        {
            draw(graphics);
        }

        var embedded = scratch.Resources.Elements.GetDictionary(kind)!.Elements.Single().Value!;
        document.Pages.Remove(scratch);
        return embedded;
    }

    private static XImage Load(byte[] image) =>
        XImage.FromStream(new MemoryStream(image, 0, image.Length, writable: false, publiclyVisible: true));
}
