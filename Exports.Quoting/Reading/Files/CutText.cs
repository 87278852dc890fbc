using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.Files;

/// <summary>Signs that a text was cut short, as by a broken download. Its last quantity may then be 25 for 250.</summary>
internal static partial class CutText
{
    private const int LengthOfEnd = 40;

    /// <summary>It ends in a number that stands by itself, as in "AB-100 25" or "AB-100 x25", with no line break after it.</summary>
    public static bool EndsInNumber(string text) =>
        NumberAtEnd().IsMatch(text.AsSpan(Math.Max(0, text.Length - LengthOfEnd)));

    /// <summary>HTML may leave out closing tags, so one that is missing counts only in a file that closes its table cells.</summary>
    public static bool IsCutHtml(string html)
    {
        if (html.AsSpan().TrimEnd().EndsWith("</html>", StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        var endsWithinTag = html.LastIndexOf('<') > html.LastIndexOf('>');
        var endsWithinTable = LastIndexOf("<table") > LastIndexOf("</table") && LastIndexOf("</td") >= 0;
        return endsWithinTag || endsWithinTable || EndsInNumber(html);

        int LastIndexOf(string tag) => html.LastIndexOf(tag, StringComparison.OrdinalIgnoreCase);
    }

    [GeneratedRegex(@"(^|[\s>,;:=|(*×""])x?[0-9][0-9.,]*\z", RegexOptions.IgnoreCase)]
    private static partial Regex NumberAtEnd();
}
