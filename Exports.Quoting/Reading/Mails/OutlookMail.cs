using MsgReader.Outlook;

namespace Exports.Quoting.Reading.Mails;

internal static class OutlookMail
{
    public static MailFile Read(byte[] content, int depth)
    {
        using var message = new Storage.Message(new MemoryStream(content));
        return Of(message, depth);
    }

    private static MailFile Of(Storage.Message message, int depth) =>
        new(
            message.Sender?.Email ?? message.Sender?.DisplayName ?? "",
            CellText.Clean(message.Subject ?? ""),
            message.BodyText,
            message.BodyHtml,
            [.. message.Attachments.Select(attached => Attachment(attached, depth))]
        );

    // A mail within it has no bytes of its own.
    private static MailAttachment Attachment(object attached, int depth) =>
        attached switch
        {
            Storage.Message mail => new(
                Wording.Shorten(CellText.Clean(mail.FileName), 80),
                [],
                false,
                depth < MailFile.MaxDepth ? Of(mail, depth + 1) : null
            ),
            Storage.Attachment { Data: not null } file => MailFile.Attachment(
                file.FileName,
                file.Data,
                file.IsInline || file.Hidden || file.ContentId is not null,
                depth
            ),
            _ => new((attached as Storage.Attachment)?.FileName ?? "attachment", [], false),
        };
}
