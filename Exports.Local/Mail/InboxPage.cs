using static System.Net.WebUtility;

namespace Exports.Local.Mail;

internal static class InboxPage
{
    public static IResult List(IEnumerable<ReceivedMail> mails)
    {
        var items = string.Concat(
            mails.Select(received =>
                $"""
                    <li><a href="/mails/{received.Id}"><b>{HtmlEncode(received.Mail.SubjectLine)}</b></a>{Envelope(received)}</li>
                    """
            )
        );
        return Page(
            "Inbox",
            $"""<meta http-equiv="refresh" content="3"><h1>Inbox</h1>{(items.Length > 0 ? $"<ul>{items}</ul>" : "<p>No mail yet.</p>")}"""
        );
    }

    // The sandbox keeps a mail's own HTML from running anything.
    public static IResult Show(ReceivedMail received) =>
        Page(
            received.Mail.SubjectLine,
            $"""
            <p><a href="/">← Inbox</a></p><h1>{HtmlEncode(received.Mail.SubjectLine)}</h1>{Envelope(received)}
            <iframe title="HTML part" sandbox="allow-downloads" srcdoc="{HtmlEncode(received.Mail.Body("text/html"))}"></iframe>
            <h2>Text part</h2><pre>{HtmlEncode(
                received.Mail.Body("text/plain") ?? received.Mail.Personalizations?[0].DynamicTemplateData?.ToString()
            )}</pre>
            """
        );

    private static string Envelope(ReceivedMail received)
    {
        var attachments = (received.Mail.Attachments ?? []).Select(
            (file, place) => $""" · <a href="/mails/{received.Id}/attachments/{place}">{HtmlEncode(file.Filename)}</a>"""
        );
        return $"<p>{received.ReceivedAt:yyyy-MM-dd HH:mm:ss} · to {HtmlEncode(string.Join(", ", received.Mail.Recipients))}{string.Concat(attachments)}</p>";
    }

    private static IResult Page(string title, string body) =>
        Results.Content(
            $$"""
            <!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>{{HtmlEncode(
                title
            )}}</title>
            <style>
              body { font: 15px/1.5 system-ui, sans-serif; max-width: 46rem; margin: 2rem auto; padding: 0 1rem; color: #1a1f2b }
              ul { padding: 0; list-style: none } li { border-top: 1px solid #e2e5eb; padding: .7rem 0 } p { margin: .2rem 0; color: #5f6878 }
              a { color: #1f4fd8; text-decoration: none } pre { white-space: pre-wrap } h1 { font-size: 1.4rem } h2 { font-size: 1rem }
              iframe { width: 100%; height: 28rem; margin-top: 1rem; border: 1px solid #e2e5eb }
            </style>
            {{body}}</html>
            """,
            "text/html; charset=utf-8"
        );
}
