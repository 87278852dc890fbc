using System.Text;
using System.Text.RegularExpressions;
using Exports.Quoting.Reading.Files;

namespace Exports.Quoting.Reading.Mails;

/// <summary>Recognises the attachments that ask for nothing: logos, signatures, business cards and empty leftovers.</summary>
internal static partial class Decorations
{
    private const int LargestLogo = 20_000;
    private const int LargestInlineLogo = 150_000;
    private const int LargestEmptyPage = 20_000;

    public static bool IsDecoration(string name, byte[] content, bool isInline) =>
        IsLogo(name, content, isInline)
        || CardOrCertificateName().IsMatch(name)
        || IsPgpSignature(name, content)
        || content.All(character => character <= ' ')
        || IsEmptyPage(content);

    /// <summary>Gmail gives every attachment a Content-ID, so a picture is inline only if the HTML refers to it.</summary>
    public static bool IsShownIn(string? html, string? contentId)
    {
        if (html is null || string.IsNullOrEmpty(contentId))
        {
            return false;
        }

        return html.Contains($"cid:{contentId}", StringComparison.OrdinalIgnoreCase)
            || html.Contains($"cid:{Uri.EscapeDataString(contentId)}", StringComparison.OrdinalIgnoreCase);
    }

    private static bool IsLogo(string name, byte[] content, bool isInline)
    {
        var isPicture = FileSignatures.ImageType(content) is not null || PictureName().IsMatch(name);
        var largest = isInline || LogoName().IsMatch(name) ? LargestInlineLogo : LargestLogo;
        return isPicture && content.Length <= largest;
    }

    // Older programs save lists as .asc too, so the name alone says nothing.
    private static bool IsPgpSignature(string name, ReadOnlySpan<byte> content)
    {
        var text = content.TrimStart(" \r\n"u8);
        var isBinary = name.EndsWith(".sig", StringComparison.OrdinalIgnoreCase) && content.Contains((byte)0);
        return isBinary
            || text.StartsWith("-----BEGIN PGP SIGNATURE"u8)
            || text.StartsWith("-----BEGIN PGP PUBLIC KEY"u8);
    }

    // Exchange makes a file such as ATT00001.htm of whatever follows an attachment, even if that is nothing.
    private static bool IsEmptyPage(byte[] content)
    {
        if (content.Length > LargestEmptyPage || !FileSignatures.IsHtml(Encoding.Latin1.GetString(content)))
        {
            return false;
        }

        try
        {
            FileOpener.Open(content, ReadLimits.Order).Samples();
            return false;
        }
        catch (InputException refusal)
        {
            return refusal.Code == "emptyFile";
        }
    }

    [GeneratedRegex(@"\.(png|jpe?g|gif|bmp|svg|webp|emz|wmz|ico)$", RegexOptions.IgnoreCase)]
    private static partial Regex PictureName();

    [GeneratedRegex(@"logo|signature|banner|^image[0-9]{3}\.|^outlook-", RegexOptions.IgnoreCase)]
    private static partial Regex LogoName();

    [GeneratedRegex(@"\.(vcf|ics|p7s|mso)$", RegexOptions.IgnoreCase)]
    private static partial Regex CardOrCertificateName();
}
