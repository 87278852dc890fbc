using static System.Net.WebUtility;

namespace Exports.Local.Mail;

internal static class InboxPage
{
    public static IResult List(IEnumerable<ReceivedMail> mails, bool canWrite)
    {
        var items = string.Concat(
            mails.Select(received =>
                $"""
                    <li><a href="/mails/{received.Id}"><b>{HtmlEncode(received.Mail.SubjectLine)}</b></a>{Envelope(
                        received
                    )}</li>
                    """
            )
        );
        var write = canWrite ? """<p><a href="/write">Write a mail</a></p>""" : "";
        return Page(
            "Inbox",
            $"""<meta http-equiv="refresh" content="3"><h1>Inbox</h1>{write}{(items.Length > 0 ? $"<ul>{items}</ul>" : "<p>No mail yet.</p>")}"""
        );
    }

    public static IResult Write() =>
        Page(
            "Write a mail",
            """
            <p><a href="/">← Inbox</a></p><h1>Write a mail</h1>
            <form method="post" enctype="multipart/form-data">
              <label>From <input name="from" type="email" value="buyer@sample.example" required></label>
              <label>Subject <input name="subject" value="Request for a quote"></label>
              <label>Text <textarea name="text" rows="8">Hello,&#10;please quote:&#10;20 x XTAL-16M&#10;25 x USB-C-16P&#10;Thanks</textarea></label>
              <label>Attachments <input name="files" type="file" multiple></label>
              <label><span><input name="proven" type="checkbox" checked> DKIM and SPF pass</span></label>
              <button>Send</button>
            </form>
            """
        );

    // The sandbox keeps a mail's own HTML from running anything.
    public static IResult Show(ReceivedMail received) =>
        Page(
            received.Mail.SubjectLine,
            $"""
            <p><a href="/">← Inbox</a></p><h1>{HtmlEncode(received.Mail.SubjectLine)}</h1>{Envelope(received)}
            <iframe title="HTML part" sandbox="allow-downloads allow-popups allow-popups-to-escape-sandbox" srcdoc="{HtmlEncode($"{received.Mail.Body("text/html")}<base target=_blank>")}"></iframe>
            <h2>Text part</h2><pre>{HtmlEncode(
                received.Mail.Body("text/plain") ?? received.Mail.Personalizations?[0].DynamicTemplateData?.ToString()
            )}</pre>
            """
        );

    private static string Envelope(ReceivedMail received)
    {
        var attachments = (received.Mail.Attachments ?? []).Select(
            (file, place) =>
                $""" · <a href="/mails/{received.Id}/attachments/{place}">{HtmlEncode(file.Filename)}</a>"""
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
              label { display: grid; margin-bottom: .8rem } input, textarea, button { font: inherit; padding: .3rem .5rem }
              iframe { width: 100%; height: 28rem; margin-top: 1rem; border: 1px solid #e2e5eb }
            </style>
            {{body}}</html>
            """,
            "text/html; charset=utf-8"
        );
}
