using MsgReader.Outlook;

namespace Exports.Quoting.Reading.Mails;

/// <summary>Reads Outlook's .msg file.</summary>
internal static class OutlookMail
{
    public static MailFile Read(byte[] content, int depth)
    {
        using var message = new Storage.Message(new MemoryStream(content));
        return ToMailFile(message, depth);
    }

    private static MailFile ToMailFile(Storage.Message message, int depth)
    {
        var from = message.Sender?.Email ?? message.Sender?.DisplayName ?? "";
        var subject = CellText.Clean(message.Subject ?? "");
        var html = message.BodyHtml;
        var attachments = message.Attachments.ConvertAll(attached => ToAttachment(attached, html, depth));
        return new MailFile(from, subject, message.BodyText, html, attachments);
    }

    private static MailAttachment ToAttachment(object attached, string? html, int depth)
    {
        // A mail within it has no bytes of its own.
        if (attached is Storage.Message mail)
        {
            var inner = depth < MailFile.MaxDepth ? ToMailFile(mail, depth + 1) : null;
            return new MailAttachment(MailFile.AttachmentName(mail.FileName), [], IsDecoration: false, inner);
        }

        var file = attached as Storage.Attachment;
        if (file?.Data is null)
        {
            return new MailAttachment(MailFile.AttachmentName(file?.FileName), [], IsDecoration: false);
        }

        var isInline = file.Hidden || Decorations.IsShownIn(html, file.ContentId);
        return MailFile.Attachment(file.FileName, file.Data, isInline, depth);
    }
}
