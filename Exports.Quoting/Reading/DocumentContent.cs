using Exports.Quoting.Reading.Files;
using Exports.Quoting.Reading.Files.Pdf;

namespace Exports.Quoting.Reading;

/// <summary>What a language model can be shown of a file.</summary>
public static class DocumentContent
{
    /// <summary>A photo itself, or the picture on each page of a scan.</summary>
    /// <exception cref="InputException">It has too many pages, or one whose picture cannot be had.</exception>
    public static IReadOnlyList<PageImage> Images(byte[] content, int maxPages)
    {
        if (FileSignatures.ImageType(content) is { } type)
        {
            return [new(content, type)];
        }

        var pages = PdfPages.Images(content, maxPages);
        if (pages.Count > maxPages)
        {
            throw new InputException(
                "tooComplex",
                $"The scan has more than {Wording.Count(maxPages, "page")}. Send only those with the list."
            );
        }

        var unreadable = pages.IndexOf(null);
        if (unreadable >= 0)
        {
            throw FileSignatures.Refusal(
                $"a PDF whose page {unreadable + 1} has no text, and no picture that can be read"
            );
        }

        return pages.OfType<PageImage>().ToList();
    }

    /// <summary>A PDF's text, line by line. Empty for a scan.</summary>
    /// <exception cref="InputException">It is no PDF, or is damaged, locked or too complex.</exception>
    public static string Text(byte[] pdf) =>
        string.Join('\n', PdfPages.Text(pdf).SelectMany(page => page.Lines).Select(line => line.Text));
}
