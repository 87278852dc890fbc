using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.Files;

/// <summary>Tells formats apart by their first bytes, and names the ones that cannot be read.</summary>
internal static partial class FileSignatures
{
    private static readonly (byte[] Signature, string Name)[] Unsupported =
    [
        ([.. "GIF89a"u8], "a GIF image"),
        ([.. "{\\rtf"u8], "a rich-text document"),
        ([0x1F, 0x8B], "a gzip archive"),
        ([.. "Rar!"u8], "a RAR archive"),
        ([.. "7z"u8, 0xBC, 0xAF], "a 7-Zip archive"),
    ];

    // Mail gateways and web servers put things before it, and readers allow that.
    public static bool IsPdf(ReadOnlySpan<byte> content)
    {
        if (content.StartsWith("%PDF-"u8))
        {
            return true;
        }

        var start = content[..Math.Min(content.Length, 1024)];
        return start.IndexOf("%PDF-1."u8) >= 0 && content.IndexOf("%%EOF"u8) >= 0 && !IsZip(content);
    }

    /// <summary>The media type of a photo; null for anything else.</summary>
    public static string? ImageType(ReadOnlySpan<byte> content) =>
        content switch
        {
            [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => "image/png",
            [0xFF, 0xD8, 0xFF, ..] => "image/jpeg",
            _ => null,
        };

    public static bool IsXml(string start) => OpensWithTag(start) && XmlOpening().IsMatch(start);

    public static bool IsZip(ReadOnlySpan<byte> content) => content is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];

    /// <summary>A zip, a compound document, or a bare stream from Excel 2 to 5.</summary>
    public static bool IsWorkbook(ReadOnlySpan<byte> content)
    {
        var isCompoundDocument = content is [0xD0, 0xCF, 0x11, 0xE0, ..];
        var isBareStream = content is [0x09, 0 or 2 or 4 or 8, 4 or 6 or 8 or 16, 0, ..];
        return IsZip(content) || isCompoundDocument || isBareStream;
    }

    public static bool IsHtml(string start) => OpensWithTag(start) && HtmlOpening().IsMatch(start);

    public static void RefuseUnsupported(byte[] content)
    {
        if (ImageType(content) is { } type)
        {
            throw Scan(type == "image/png" ? "a PNG image" : "a JPEG image");
        }

        foreach (var (signature, name) in Unsupported)
        {
            if (content.AsSpan().StartsWith(signature))
            {
                throw Refusal(name);
            }
        }
    }

    public static void RefuseNonTabularText(string start)
    {
        if (start.StartsWith("```json", StringComparison.OrdinalIgnoreCase))
        {
            throw Refusal("JSON inside a Markdown code fence");
        }

        var controlCharacters = start.Count(character => character is (> '\0' and < '\t') or (> '\r' and < '\u001A'));
        if (controlCharacters > 2 + (start.Length / 50))
        {
            throw Refusal("binary data of an unknown kind");
        }
    }

    public static InputException Refusal(string whatItIs) =>
        new(
            "unsupportedFormat",
            $"The file is {whatItIs}. Save the list as CSV, XLSX, XLS, ODS or JSON and send that."
        );

    public static InputException Scan(string whatItIs) =>
        new(
            "unsupportedFormat",
            $"The file is {whatItIs}. Send the list as a spreadsheet, or as a PDF that was saved and not scanned."
        )
        {
            IsScan = true,
        };

    // A pattern that never backtracks is slow to build, and most files need neither.
    private static bool OpensWithTag(string start) => start.AsSpan().TrimStart().StartsWith('<');

    [GeneratedRegex(
        @"^\s*(<\?xml|<!DOCTYPE|<!--|<[\w:.-]+(\s+[\w:.-]+\s*=\s*[""'][^<>]*)?>\s*<)",
        RegexOptions.IgnoreCase | RegexOptions.NonBacktracking
    )]
    private static partial Regex XmlOpening();

    [GeneratedRegex(
        @"^\s*(<\?xml[^>]*>\s*)?(<!--.*-->\s*)?<(!doctype html|(html|table|meta|head|style|body|div|p|ul|ol|h[1-6])[\s>])",
        RegexOptions.IgnoreCase | RegexOptions.Singleline | RegexOptions.NonBacktracking
    )]
    private static partial Regex HtmlOpening();
}
