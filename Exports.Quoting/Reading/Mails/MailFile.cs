using System.Text;
using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.Mails;

/// <summary>A file that a mail carries, or a mail within it.</summary>
/// <param name="IsDecoration">A logo, a signature, a business card or the like.</param>
public sealed record MailAttachment(string Name, byte[] Content, bool IsDecoration, MailFile? Mail = null);

/// <summary>What a mail says and carries, from MIME (.eml) or Outlook's .msg. Nothing in it is fetched or run.</summary>
public sealed partial record MailFile(
    string From,
    string Subject,
    string? Text,
    string? Html,
    IReadOnlyList<MailAttachment> Attachments
)
{
    internal const int MaxDepth = 8;

    /// <summary>Text that was pasted from a mail has a sender and a subject too, but none of the headers that programs add.</summary>
    public static bool Is(ReadOnlySpan<byte> content) =>
        IsOutlook(content)
        || (
            content.Length > 0
            && char.IsAsciiLetter((char)content[0])
            && StartsWithHeaders(content[..Math.Min(content.Length, 64 * 1024)])
        );

    /// <exception cref="InputException">It is damaged.</exception>
    public static MailFile Open(byte[] content) => Open(content, 0);

    /// <summary>The body for a person to read, whichever form it came in.</summary>
    public string PlainText()
    {
        if (!string.IsNullOrWhiteSpace(Text) || Html is null)
        {
            return Text ?? "";
        }

        try
        {
            var file = Files.FileOpener.Open(HtmlBytes()!, ReadLimits.Order);
            return string.Join(
                '\n',
                file.RowsOf(file.Samples()[0]).Select(row => string.Join("  ", row.Filled.Select(cell => cell.Text)))
            );
        }
        catch (InputException)
        {
            return "";
        }
    }

    internal static MailFile Open(byte[] content, int depth)
    {
        try
        {
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            return IsOutlook(content) ? OutlookMail.Read(content, depth) : MimeMail.Read(content, depth);
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            throw new InputException("damagedFile", "The mail is damaged. Send its list by itself.", error);
        }
    }

    internal static MailAttachment Attachment(string? name, byte[] content, bool isInline, int depth)
    {
        const int LargestLogo = 20_000;
        const int LargestInlineLogo = 150_000;
        name = Wording.Shorten(CellText.Clean(name ?? ""), 80) is [_, ..] given ? given : "attachment";
        var isPicture = Files.FileSignatures.ImageType(content) is not null || Picture().IsMatch(name);
        var isLogo =
            isPicture && content.Length <= (isInline || LogoName().IsMatch(name) ? LargestInlineLogo : LargestLogo);
        var isDecoration = isLogo || Decoration().IsMatch(name) || content.All(letter => letter <= ' ');
        try
        {
            return new(name, content, isDecoration, depth < MaxDepth && Is(content) ? Open(content, depth + 1) : null);
        }
        catch (InputException)
        {
            // It is tried as a file, and named in a doubt.
            return new(name, content, isDecoration);
        }
    }

    /// <summary>The body as files to try in turn. HTML comes first only where it has a table, whose columns the text part loses.</summary>
    internal IEnumerable<byte[]> Bodies()
    {
        byte[]?[] forms =
        [
            string.IsNullOrWhiteSpace(Text) ? null : [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(Text)],
            HtmlBytes(),
        ];
        return (Html is not null && TableOrStrike().IsMatch(Html) ? Enumerable.Reverse(forms) : forms).OfType<byte[]>();
    }

    private byte[]? HtmlBytes() =>
        Html is null ? null : [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes($"<html>{Html}")];

    private static bool IsOutlook(ReadOnlySpan<byte> content) =>
        content is [0xD0, 0xCF, 0x11, 0xE0, ..]
        && content.IndexOf(Encoding.Unicode.GetBytes("__properties_version1.0")) >= 0;

    private static bool StartsWithHeaders(ReadOnlySpan<byte> start)
    {
        var isTechnical = false;
        foreach (var range in start.Split((byte)'\n'))
        {
            var line = start[range].TrimEnd((byte)'\r');
            var colon = line.IndexOf((byte)':');
            if (line is [(byte)' ' or (byte)'\t', ..] || (range.Start.Value == 0 && line.StartsWith("From "u8)))
            {
                continue;
            }

            if (colon < 1 || line[..colon].ContainsAnyExceptInRange((byte)'!', (byte)'~'))
            {
                break;
            }

            isTechnical |=
                Encoding.ASCII.GetString(line[..colon]).ToUpperInvariant()
                    is "MIME-VERSION"
                        or "MESSAGE-ID"
                        or "CONTENT-TYPE"
                        or "RETURN-PATH";
        }

        return isTechnical;
    }

    [GeneratedRegex(@"\.(png|jpe?g|gif|bmp|svg|webp|emz|wmz|ico)$", RegexOptions.IgnoreCase)]
    private static partial Regex Picture();

    [GeneratedRegex(@"logo|signature|banner|^image[0-9]{3}\.|^outlook-", RegexOptions.IgnoreCase)]
    private static partial Regex LogoName();

    [GeneratedRegex(@"\.(vcf|ics|p7s|asc|sig|mso)$", RegexOptions.IgnoreCase)]
    private static partial Regex Decoration();

    [GeneratedRegex(@"<(table|s|strike|del)[\s>]|line-through", RegexOptions.IgnoreCase)]
    private static partial Regex TableOrStrike();
}
