using MimeKit;

namespace Exports.Functions.Intake;

internal sealed record MailFields(string? From, string? Subject, string? Text, string? Html);

/// <param name="IsInline">It is shown within the text, as a logo is.</param>
internal sealed record PostedFile(string FileName, byte[] Content, bool IsInline);

/// <summary>Makes an .eml file of a mail that Inbound Parse took apart.</summary>
internal static class MimeAssembler
{
    // A file that begins with this line is known for a mail, whatever headers follow.
    private static ReadOnlySpan<byte> FirstLine => "MIME-Version: 1.0\r\n"u8;

    public static byte[] MarkAsMail(byte[] content) => [.. FirstLine, .. content];

    public static byte[] Assemble(HeaderList headers, MailFields fields, IEnumerable<PostedFile> attachments)
    {
        // The Content- headers describe the original body, and not the one that is built here.
        var keptHeaders = headers
            .Where(header => !header.Field.StartsWith("Content-", StringComparison.OrdinalIgnoreCase))
            .Select(header => header.Clone());
        using var message = new MimeMessage(keptHeaders);
        message.Body = BuildBody(fields, attachments);
        message.MimeVersion = new Version(1, 0);
        AddIfMissing(message, HeaderId.From, fields.From);
        AddIfMissing(message, HeaderId.Subject, fields.Subject);

        var format = new FormatOptions { NewLineFormat = NewLineFormat.Dos, HiddenHeaders = { HeaderId.MimeVersion } };
        using var output = new MemoryStream();
        output.Write(FirstLine);
        message.WriteTo(format, output);
        return output.ToArray();
    }

    private static MimeEntity BuildBody(MailFields fields, IEnumerable<PostedFile> attachments)
    {
        var body = new BodyBuilder { TextBody = fields.Text, HtmlBody = fields.Html };
        foreach (var attachment in attachments)
        {
            var anyType = new ContentType("application", "octet-stream");
            var entity = body.Attachments.Add(attachment.FileName, attachment.Content, anyType);
            if (attachment.IsInline)
            {
                entity.ContentId = $"{Guid.NewGuid():N}@inline";
            }
        }

        return body.ToMessageBody();
    }

    private static void AddIfMissing(MimeMessage message, HeaderId header, string? value)
    {
        if (!message.Headers.Contains(header))
        {
            message.Headers.Add(header, (value ?? "").ReplaceLineEndings(" "));
        }
    }
}
