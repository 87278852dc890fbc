using System.Text;
using Exports.Quoting.Reading.Files;
using MimeKit;

namespace Exports.Quoting.Reading.Mails;

/// <summary>Reads an .eml file.</summary>
internal static class MimeMail
{
    public static MailFile Read(byte[] content, int depth)
    {
        using var message = MimeMessage.Load(MimeWrappers.Options, new MemoryStream(content));
        var parts = message.BodyParts.SelectMany(part => MimeWrappers.Unwrap(part)).ToList();
        var bodies = parts.OfType<TextPart>().Where(IsBody).ToList();
        var text = Join(bodies.FindAll(part => !part.IsHtml));
        var html = Join(bodies.FindAll(part => part.IsHtml));
        var attachments = parts.Except(bodies).Select(part => ToAttachment(part, html, depth)).ToList();
        var subject = CellText.Clean(message.Subject ?? "");
        return new MailFile(message.From.ToString(), subject, text, html, attachments)
        {
            IsCutShort = IsCutShort(message, content),
        };
    }

    private static bool IsBody(TextPart part) =>
        !part.IsAttachment && part.FileName is null && (part.IsPlain || part.IsHtml);

    // Apple Mail cuts the text into a piece before each attachment and one after the last.
    private static string? Join(List<TextPart> pieces) =>
        pieces.Count == 0 ? null : string.Join('\n', pieces.Select(TextOf));

    private static string TextOf(TextPart part)
    {
        if (!part.IsFlowed)
        {
            return part.Text;
        }

        var deletesSpace = "yes".Equals(part.ContentType.Parameters["delsp"], StringComparison.OrdinalIgnoreCase);
        return FlowedText.Join(part.Text, deletesSpace);
    }

    // A mail of several parts marks its end. One of a single part only ends its last line.
    private static bool IsCutShort(MimeMessage message, byte[] content)
    {
        if (message.Body is Multipart multipart)
        {
            var endMark = Encoding.UTF8.GetBytes($"--{multipart.Boundary}--");
            return content.AsSpan().LastIndexOf(endMark) < 0;
        }

        return content[^1] != '\n' && message.Body is TextPart body && CutText.EndsInNumber(body.Text);
    }

    private static MailAttachment ToAttachment(MimeEntity entity, string? html, int depth)
    {
        if (entity is MessagePart { Message: { } attached })
        {
            var name = entity.ContentDisposition?.FileName ?? $"{attached.Subject}.eml";
            return MailFile.Attachment(name, BytesOf(attached), isInline: false, depth);
        }

        var part = entity as MimePart;
        var content = part is null ? [] : MimeWrappers.BytesOf(part);
        var isInline = Decorations.IsShownIn(html, entity.ContentId);
        return MailFile.Attachment(part?.FileName ?? NameByType(entity), content, isInline, depth);
    }

    private static byte[] BytesOf(MimeMessage attached)
    {
        // The version makes the bytes known for a mail, and the last line break shows that they are whole.
        attached.MimeVersion ??= new Version(1, 0);
        using var content = new MemoryStream();
        attached.WriteTo(content);
        content.Write("\r\n"u8);
        return content.ToArray();
    }

    private static string? NameByType(MimeEntity entity) =>
        MimeTypes.TryGetExtension(entity.ContentType.MimeType, out var extension) ? $"attachment{extension}" : null;
}
