using MimeKit;
using MimeKit.Tnef;

namespace Exports.Quoting.Reading.Mails;

internal static class MimeMail
{
    public static MailFile Read(byte[] content, int depth)
    {
        using var message = MimeMessage.Load(new ParserOptions { MaxMimeDepth = 40 }, new MemoryStream(content));
        var parts = message
            .BodyParts.SelectMany(part => part is TnefPart outlook ? outlook.ExtractAttachments() : [part])
            .ToList();

        // Apple Mail cuts the text into a piece before each attachment and one after the last.
        var bodies = parts
            .OfType<TextPart>()
            .Where(part => !part.IsAttachment && part.FileName is null && (part.IsPlain || part.IsHtml))
            .ToList();
        string? Body(bool isHtml) =>
            bodies.FindAll(part => part.IsHtml == isHtml) is [_, ..] pieces
                ? string.Join('\n', pieces.Select(part => part.Text))
                : null;
        return new(
            message.From.ToString(),
            CellText.Clean(message.Subject ?? ""),
            Body(isHtml: false),
            Body(isHtml: true),
            [.. parts.Except(bodies).Select(part => Attachment(part, depth))]
        );
    }

    private static MailAttachment Attachment(MimeEntity part, int depth)
    {
        using var content = new MemoryStream();
        if (part is MessagePart { Message: { } attached })
        {
            attached.MimeVersion ??= new(1, 0);
            attached.WriteTo(content);
            return MailFile.Attachment(
                part.ContentDisposition?.FileName ?? $"{attached.Subject}.eml",
                content.ToArray(),
                isInline: false,
                depth
            );
        }

        (part as MimePart)?.Content?.DecodeTo(content);
        var name = (part as MimePart)?.FileName
            ?? (
                MimeTypes.TryGetExtension(part.ContentType.MimeType, out var extension)
                    ? $"attachment{extension}"
                    : null
            );
        return MailFile.Attachment(
            name,
            content.ToArray(),
            isInline: part.ContentId is not null || !part.IsAttachment,
            depth
        );
    }
}
