using MimeKit;

namespace Exports.Functions.Intake;

internal sealed record MailFields(string? From, string? Subject, string? Text, string? Html);

/// <param name="ContentId">The name by which the HTML may refer to it.</param>
internal sealed record PostedFile(string FileName, byte[] Content, string? ContentId);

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
        message.Body = BuildBody(headers, fields, attachments);
        message.MimeVersion = new Version(1, 0);
        AddIfMissing(message, HeaderId.From, fields.From);
        AddIfMissing(message, HeaderId.Subject, fields.Subject);

        // Without a line break at its end, the mail would look cut short.
        var format = new FormatOptions
        {
            NewLineFormat = NewLineFormat.Dos,
            EnsureNewLine = true,
            HiddenHeaders = { HeaderId.MimeVersion },
        };
        using var output = new MemoryStream();
        output.Write(FirstLine);
        message.WriteTo(format, output);
        return output.ToArray();
    }

    private static MimeEntity BuildBody(HeaderList headers, MailFields fields, IEnumerable<PostedFile> attachments)
    {
        var builder = new BodyBuilder { TextBody = fields.Text, HtmlBody = fields.Html };
        foreach (var attachment in attachments)
        {
            builder.Attachments.Add(ToPart(attachment));
        }

        var body = builder.ToMessageBody();
        if (body is TextPart text)
        {
            KeepFlowedFormat(headers, text);
        }

        return body;
    }

    private static MimePart ToPart(PostedFile file)
    {
        var part = new MimePart
        {
            FileName = file.FileName.ReplaceLineEndings(" "),
            Content = new MimeContent(new MemoryStream(file.Content)),
            ContentTransferEncoding = ContentEncoding.Base64,
        };

        // Set as text, since the property throws on an id that is not well formed.
        if (file.ContentId is not null)
        {
            part.Headers[HeaderId.ContentId] = $"<{file.ContentId.ReplaceLineEndings("").Trim('<', '>')}>";
        }

        return part;
    }

    // It says which of the text's line breaks are soft. The form has it only for a mail of one part.
    private static void KeepFlowedFormat(HeaderList headers, TextPart text)
    {
        if (!ContentType.TryParse(headers[HeaderId.ContentType] ?? "", out var original))
        {
            return;
        }

        foreach (var name in (string[])["format", "delsp"])
        {
            if (original.Parameters[name] is { } value)
            {
                text.ContentType.Parameters[name] = value;
            }
        }
    }

    private static void AddIfMissing(MimeMessage message, HeaderId header, string? value)
    {
        if (!message.Headers.Contains(header))
        {
            message.Headers.Add(header, (value ?? "").ReplaceLineEndings(" "));
        }
    }
}
