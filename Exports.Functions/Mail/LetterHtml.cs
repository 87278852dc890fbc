using System.Globalization;
using static System.Net.WebUtility;

namespace Exports.Functions.Mail;

/// <summary>A letter's HTML part. Mail programs keep only styles that are written on each element.</summary>
internal static class LetterHtml
{
    private const string Body = "margin:0;padding:24px;background:#f5f6f8;font:15px/1.5 Arial,sans-serif;color:#1a1f2b";
    private const string Sheet = "max-width:540px;margin:auto;padding:28px;background:#fff";
    private const string Label = "padding:7px 18px 7px 0;border-top:1px solid #e2e5eb;color:#5f6878;white-space:nowrap";
    private const string Value = "padding:7px 0;border-top:1px solid #e2e5eb;width:100%;word-break:break-word";

    public static string Of(Letter letter, string sender, int accentColor)
    {
        var accent = accentColor.ToString("x6", CultureInfo.InvariantCulture);
        var paragraphs = string.Concat(letter.Paragraphs.Select(Paragraph));
        var facts = string.Concat(letter.Facts.Select(Row));
        return $"""
            <!doctype html><html lang="{HtmlEncode(letter.Language)}"><body style="{Body}">
            <div style="{Sheet};border-top:5px solid #{accent}">
            <p style="margin:0 0 6px;color:#5f6878">{HtmlEncode(sender)}</p>
            <h1 style="margin:0 0 16px;font-size:22px">{HtmlEncode(letter.Heading)}</h1>
            {paragraphs}{Link(letter.Action)}{Link(letter.Button)}
            <table style="border-collapse:collapse;width:100%;font-size:14px">{facts}</table>
            </div></body></html>
            """;
    }

    private static string Paragraph(string text)
    {
        var html = HtmlEncode(text).Replace("\n", "<br>", StringComparison.Ordinal);
        return $"""<p style="margin:0 0 14px">{html}</p>""";
    }

    private static string Row(Letter.Fact fact) =>
        $"""
            <tr><td style="{Label}">{HtmlEncode(fact.Label)}</td>
            <td style="{Value}">{HtmlEncode(fact.Value)}</td></tr>
            """;

    private static string Link(Letter.Link? link)
    {
        if (link is null)
        {
            return "";
        }

        var url = HtmlEncode(link.Url);
        var label = HtmlEncode(link.Label);
        return $"""<p style="margin:0 0 18px"><a href="{url}" style="font-weight:600">{label}</a></p>""";
    }
}
