using UglyToad.PdfPig;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Exceptions;

namespace Exports.Quoting.Reading.Files.Pdf;

/// <summary>Opens a PDF within its limits. Nothing in it is followed or run.</summary>
internal static class PdfPages
{
    private const long MaxPixels = 40_000_000;
    private const int SmallestPageImage = 400;

    public static List<PageText> Text(byte[] content) => Each(content, ReadPage);

    /// <summary>The largest picture of each page, as JPEG or PNG. Null for a page that has none that can be had.</summary>
    public static List<PageImage?> Images(byte[] content, int maxPages) =>
        Each(content, (_, page) => page.Number <= maxPages ? LargestImageOn(page) : null);

    private static PageText ReadPage(PdfDocument document, Page page)
    {
        var text = PageReader.Read(page);
        var mayHideText = page.Letters.Count > 0 && page.Paths.Any(path => path.IsFilled || path.IsClipping);
        if (!mayHideText)
        {
            return text;
        }

        return text with
        {
            Covered = document.GetPage<CoveredText>(page.Number).Text(),
        };
    }

    private static long PixelsIn(IPdfImage image) => (long)image.WidthInSamples * image.HeightInSamples;

    private static PageImage? LargestImageOn(Page page)
    {
        var image = page.GetImages().MaxBy(PixelsIn);
        if (image is null || image.WidthInSamples < SmallestPageImage || PixelsIn(image) > MaxPixels)
        {
            return null;
        }

        if (image.RawBytes is [0xFF, 0xD8, ..])
        {
            return new(image.RawBytes.ToArray(), "image/jpeg");
        }

        return image.TryGetPng(out var png) ? new(png, "image/png") : null;
    }

    private static List<T> Each<T>(byte[] content, Func<PdfDocument, Page, T> read)
    {
        var options = new ParsingOptions
        {
            FilterProvider = BoundedFilters.Instance,
            MaxStackDepth = PdfLimits.MaxDepth,
            SkipMissingFonts = false,
        };
        try
        {
            using var document = PdfDocument.Open(content, options);
            new PdfLimits(document).Check();
            document.AddPageFactory<CoveredText, CoveredTextFinder>();
            return document.GetPages().Select(page => read(document, page)).ToList();
        }
        catch (PdfDocumentEncryptedException error)
        {
            throw Damage.Locked(error);
        }
        catch (Exception error) when (error is not InputException)
        {
            // The library wraps what our own filters throw.
            if (error.GetBaseException() is InputException refusal)
            {
                throw refusal;
            }

            throw new InputException(
                "damagedFile",
                "The PDF is damaged. Save or print it as a PDF again, and send that.",
                error
            );
        }
    }
}
