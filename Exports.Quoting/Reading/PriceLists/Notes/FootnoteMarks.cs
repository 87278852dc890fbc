using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>The signs that tie a footnote to rows: *, **, †, ¹, 1) and (1).</summary>
internal static partial class FootnoteMarks
{
    /// <summary>The mark that a note starts with, or null.</summary>
    public static string? AtStartOf(string note)
    {
        var match = LeadingMark().Match(note);
        if (!match.Success)
        {
            return null;
        }

        // Stars on both sides only decorate a heading.
        var isDecoration = match.Value[0] == '*' && note.EndsWith('*');
        return isDecoration ? null : match.Value;
    }

    /// <summary>Takes "**" for "*" too: a doubt too many is better than one too few. The star of "3*1.5" is no mark.</summary>
    public static bool IsOn(string cell, string mark)
    {
        var start = cell.IndexOf(mark, StringComparison.Ordinal);
        if (start < 0)
        {
            return false;
        }

        return start == 0
            || cell.EndsWith(mark, StringComparison.Ordinal)
            || cell.Contains(mark + " ", StringComparison.Ordinal)
            || cell.Contains(mark + ")", StringComparison.Ordinal);
    }

    /// <summary>The cell ends with just this mark, so that the note can be applied to its row.</summary>
    public static bool IsExactlyOn(string cell, string mark) =>
        cell.EndsWith(mark, StringComparison.Ordinal) && !cell[..^mark.Length].EndsWith(mark[0]);

    [GeneratedRegex(@"^(\*{1,3}(?!\*)|[†‡¹²³⁴]|\(?[0-9*]\))")]
    private static partial Regex LeadingMark();
}
