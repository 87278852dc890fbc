using System.Text;

namespace Exports.Quoting.Reading.Files;

/// <summary>Tabs typed to line a table up, where a short cell is followed by more of them than a long one.</summary>
internal static class TabStops
{
    private const int Width = 8;

    /// <summary>A program writes as many tabs on every line, and seldom leaves a gap in the header above a cell.</summary>
    public static bool ArePadding(string header, IEnumerable<string> body)
    {
        var names = header.Split('\t');
        var first = Array.FindIndex(names, name => name.Length > 0);
        var last = Array.FindLastIndex(names, name => name.Length > 0);
        bool FillsGap(string[] cells) => names.Zip(cells).Take(first..last).Any(column => column is ("", not ""));
        return names.AsSpan(first..last).Contains("")
            && body.Select(line => line.Split('\t')).Any(cells => cells.Length != names.Length && FillsGap(cells));
    }

    public static string Expand(string line)
    {
        if (!line.Contains('\t', StringComparison.Ordinal) || line.Length > ReadLimits.MaxCellLength)
        {
            return line;
        }

        var expanded = new StringBuilder();
        foreach (var character in line)
        {
            if (character == '\t')
            {
                expanded.Append(' ', Width - (expanded.Length % Width));
            }
            else
            {
                expanded.Append(character);
            }
        }

        return expanded.ToString();
    }
}
