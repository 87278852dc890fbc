using System.Globalization;
using static System.Net.WebUtility;

namespace Exports.Functions.Mail;

/// <summary>What a mail says. Every string is plain text, and is escaped here for the HTML part.</summary>
public sealed record Letter(
    string Subject,
    string Heading,
    IReadOnlyList<string> Paragraphs,
    IReadOnlyList<Letter.Fact> Facts
)
{
    public string Language { get; init; } = "en";

    public Link? Button { get; init; }

    /// <summary>What the reader is asked to do next.</summary>
    public Link? Action { get; init; }

    /// <summary>The mail that it answers.</summary>
    public MailThread? Thread { get; init; }

    /// <summary>For the seller's own dynamic template, where one is set. Keep it small.</summary>
    public IReadOnlyDictionary<string, object?>? TemplateData { get; init; }

    public string ToText(string sender) =>
        string.Join(
            "\n\n",
            new[]
            {
                Heading,
                string.Join("\n\n", Paragraphs),
                Action is null ? "" : $"{Action.Label}: {Action.Url}",
                Button is null ? "" : $"{Button.Label}: {Button.Url}",
                string.Join('\n', Facts.Select(fact => $"{fact.Label}: {fact.Value}")),
                sender,
            }.Where(part => part.Length > 0)
        );

    public string ToHtml(string sender, int accentColor)
    {
        var accent = "#" + accentColor.ToString("x6", CultureInfo.InvariantCulture);
        var paragraphs = Paragraphs.Select(text =>
            $"""<p style="margin:0 0 14px">{HtmlEncode(text).Replace("\n", "<br>", StringComparison.Ordinal)}</p>"""
        );
        var facts = Facts.Select(fact =>
            $"""
                <tr><td style="padding:7px 18px 7px 0;border-top:1px solid #e2e5eb;color:#5f6878;white-space:nowrap">{HtmlEncode(
                    fact.Label
                )}</td>
                <td style="padding:7px 0;border-top:1px solid #e2e5eb;width:100%;word-break:break-word">{HtmlEncode(
                    fact.Value
                )}</td></tr>
                """
        );
        var button = string.Concat(
            new[] { Action, Button }
                .OfType<Link>()
                .Select(link =>
                    $"""<p style="margin:0 0 18px"><a href="{HtmlEncode(link.Url)}" style="font-weight:600">{HtmlEncode(link.Label)}</a></p>"""
                )
        );
        return $"""
            <!doctype html><html lang="{HtmlEncode(
                Language
            )}"><body style="margin:0;padding:24px;background:#f5f6f8;font:15px/1.5 Arial,sans-serif;color:#1a1f2b">
            <div style="max-width:540px;margin:auto;padding:28px;background:#fff;border-top:5px solid {accent}">
            <p style="margin:0 0 6px;color:#5f6878">{HtmlEncode(
                sender
            )}</p><h1 style="margin:0 0 16px;font-size:22px">{HtmlEncode(Heading)}</h1>
            {string.Concat(
                paragraphs
            )}{button}<table style="border-collapse:collapse;width:100%;font-size:14px">{string.Concat(facts)}</table>
            </div></body></html>
            """;
    }

    public sealed record Fact(string Label, string Value);

    public sealed record Link(string Label, string Url);
}
