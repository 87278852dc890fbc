using System.Text;
using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Files.Markup;
using Exports.Quoting.Reading.Files.Pdf;
using Exports.Quoting.Reading.Files.Workbooks;

namespace Exports.Quoting.Reading.Files;

/// <summary>Tells a file's format from its bytes, and opens it with that format's reader.</summary>
internal static class FileOpener
{
    static FileOpener() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <param name="isKnownSku">Lets known SKUs vouch for an encoding, and find their column in a PDF. Without it, a PDF is refused.</param>
    public static TabularFile Open(byte[] content, ReadLimits limits, Func<string, bool>? isKnownSku = null)
    {
        if (content.Length > limits.MaxBytes)
        {
            throw new InputException(
                "fileTooLarge",
                $"The file is larger than {limits.MaxBytes / ReadLimits.Megabyte} MB. Split it into smaller files."
            );
        }

        if (FileSignatures.IsPdf(content))
        {
            if (isKnownSku is null)
            {
                throw FileSignatures.Refusal("a PDF");
            }

            return new PdfFile(content, isKnownSku);
        }

        FileSignatures.RefuseUnsupported(content);
        if (FileSignatures.IsWorkbook(content))
        {
            return FileSignatures.IsZip(content)
                ? OpenZip(new Package(content, limits), limits)
                : new XlsFile(content, limits);
        }

        var text = TextDecoder.Decode(content, isKnownSku ?? (_ => false));
        var file = OpenText(text);
        if (text.HasDamage)
        {
            file.Flaws.Add(new(DoubtCode.DamagedText, Argument: text.Encoding.WebName));
        }

        return file;
    }

    private static TabularFile OpenZip(Package package, ReadLimits limits)
    {
        if (package.Has(XlsxFile.WorkbookPart))
        {
            return new XlsxFile(package, limits);
        }

        if (package.Has("xl/workbook.bin"))
        {
            throw FileSignatures.Refusal("a binary Excel workbook (XLSB)");
        }

        if (package.Has(DocxFile.DocumentPart))
        {
            return new DocxFile(package);
        }

        if (package.Has(OdsFile.ContentPart))
        {
            return new OdsFile(package, limits);
        }

        throw FileSignatures.Refusal("a zip archive, not a workbook");
    }

    private static TabularFile OpenText(DecodedText text)
    {
        if (FileSignatures.IsHtml(text.Start))
        {
            return new HtmlFile(text);
        }

        if (FileSignatures.IsXml(text.Start))
        {
            return XmlFile.Open(text);
        }

        FileSignatures.RefuseNonTabularText(text.Start);
        if (JsonFile.Recognises(text.Start))
        {
            return new JsonFile(text);
        }

        var delimited = DelimitedFile.TryOpen(text);
        var aligned = AlignedFile.TryOpen(text);

        // Two words a line need not line up, unless the header has more.
        var hasPairs = delimited?.Separator == ' ';
        if (aligned is not null && (!hasPairs || aligned.WordsInHeader > 2))
        {
            return aligned;
        }

        return delimited is null ? new LinesFile(text) : delimited;
    }
}
