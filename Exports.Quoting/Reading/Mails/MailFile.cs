using System.Text;
using System.Text.RegularExpressions;
using Exports.Quoting.Reading.Files;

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

    private const int MaxNameLength = 80;

    /// <summary>Its file ends before the mail does.</summary>
    internal bool IsCutShort { get; init; }

    /// <summary>Whether the file is a whole mail, and not only text that was pasted from one.</summary>
    public static bool Is(ReadOnlySpan<byte> content) => MailFormats.IsOutlook(content) || MailFormats.IsMime(content);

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
            var file = FileOpener.Open(HtmlAsFile(Html), ReadLimits.Order);
            var rows = file.RowsOf(file.Samples()[0]);
            return string.Join('\n', rows.Select(TextOf));
        }
        catch (InputException)
        {
            return "";
        }
    }

    /// <summary>The From of each earlier mail that this one quotes or carries, latest first. Anyone could have typed them.</summary>
    public IEnumerable<string> EarlierSenders()
    {
        foreach (var line in PlainText().Split('\n'))
        {
            var unquoted = line.TrimStart('>', ' ');
            if (MailWords.HasLabel(unquoted, MailWord.From))
            {
                yield return MailWords.ValueOf(unquoted);
            }
        }

        foreach (var attached in Attachments.Select(attachment => attachment.Mail).OfType<MailFile>())
        {
            foreach (var sender in attached.EarlierSenders().Prepend(attached.From))
            {
                yield return sender;
            }
        }
    }

    internal static MailFile Open(byte[] content, int depth)
    {
        try
        {
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            return MailFormats.IsOutlook(content) ? OutlookMail.Read(content, depth) : MimeMail.Read(content, depth);
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            throw new InputException("damagedFile", "The mail is damaged. Send its list by itself.", error);
        }
    }

    internal static string AttachmentName(string? given)
    {
        var name = Wording.Shorten(CellText.Clean(given ?? ""), MaxNameLength);
        return name.Length > 0 ? name : "attachment";
    }

    internal static MailAttachment Attachment(string? givenName, byte[] content, bool isInline, int depth)
    {
        var name = AttachmentName(givenName);
        var attachment = new MailAttachment(name, content, Decorations.IsDecoration(name, content, isInline));
        if (depth >= MaxDepth || !Is(content))
        {
            return attachment;
        }

        try
        {
            return attachment with { Mail = Open(content, depth + 1) };
        }
        catch (InputException)
        {
            // It is tried as a file, and named in a doubt.
            return attachment;
        }
    }

    /// <summary>The body as files to try in turn. HTML comes first only where it has a table or struck text, which the text part loses.</summary>
    internal List<byte[]> Bodies()
    {
        var bodies = new List<byte[]>();
        if (!string.IsNullOrWhiteSpace(Text))
        {
            bodies.Add(TextAsFile(Text));
        }

        if (Html is not null)
        {
            var position = TableOrStrike().IsMatch(Html) ? 0 : bodies.Count;
            bodies.Insert(position, HtmlAsFile(Html));
        }

        return bodies;
    }

    private static string TextOf(Row row) => string.Join("  ", row.Filled.Select(cell => cell.Text));

    private static byte[] TextAsFile(string text) => [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text)];

    // A body may be a mere fragment. The tags make it known for HTML, and for whole.
    private static byte[] HtmlAsFile(string html) => TextAsFile($"<html>{html}</html>");

    [GeneratedRegex(@"<(table|s|strike|del)[\s>]|line-through", RegexOptions.IgnoreCase)]
    private static partial Regex TableOrStrike();
}
