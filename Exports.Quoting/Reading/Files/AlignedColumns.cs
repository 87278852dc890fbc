using System.Text.RegularExpressions;

namespace Exports.Quoting.Reading.Files;

/// <summary>Where the columns of a table that is lined up with spaces begin.</summary>
internal sealed partial class AlignedColumns
{
    private readonly List<int> starts = [0];

    /// <param name="body">Lines below the header. They tell a space between two columns from one within a header.</param>
    public AlignedColumns(string header, IReadOnlyList<string> body)
    {
        var words = Word().Matches(header);
        foreach (var (left, right) in words.Zip(words.Skip(1)))
        {
            var gapStart = left.Index + left.Length;
            if (right.Index - gapStart > 1 || AreTwoColumns(left, right, body))
            {
                starts.Add(EndOfGutter(gapStart, right.Index, body));
            }
        }

        Header = Slices(header);
    }

    public string[] Header { get; }

    /// <summary>What stands between runs of two or more spaces.</summary>
    public static string[] Pieces(string line) =>
        line.Split("  ", StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    /// <summary>Null when the line is out of step, so that a cut could halve a number or put a price in a quantity's place.</summary>
    public string[]? Split(string line)
    {
        var slices = Slices(line);
        var cutsThroughText = starts.Skip(1).Any(start => CutsThrough(line, start));
        if (!cutsThroughText && slices[..^1].All(slice => Pieces(slice).Length <= 1))
        {
            return slices;
        }

        var pieces = Pieces(line);
        return pieces.Length == starts.Count ? pieces : null;
    }

    private string[] Slices(string line)
    {
        var slices = new string[starts.Count];
        for (var column = 0; column < starts.Count; column++)
        {
            var next = column + 1 < starts.Count ? starts[column + 1] : line.Length;
            var from = Math.Min(starts[column], line.Length);
            var to = Math.Min(next, line.Length);
            slices[column] = line[from..to].Trim();
        }

        return slices;
    }

    // A single space parts "Qty Value" in EAGLE's lists, but not "Part Number".
    private static bool AreTwoColumns(Match left, Match right, IReadOnlyList<string> body) =>
        !HeaderWords.IsOneHeader($"{left} {right}")
        && body.Count(line => !IsBlank(line, right.Index - 1)) * 10 <= body.Count
        && body.Any(line => !IsBlank(line, left.Index))
        && body.Any(line => !IsBlank(line, right.Index));

    // The widest stretch that fewest lines write in, since a narrow one may be the space in "1 200".
    private static int EndOfGutter(int from, int to, IReadOnlyList<string> body)
    {
        var written = Enumerable
            .Range(from, to - from)
            .Select(position => body.Count(line => !IsBlank(line, position)))
            .ToList();
        var fewest = written.Min();
        var width = 0;
        var widest = 0;
        var end = to;
        foreach (var (offset, lines) in written.Index())
        {
            width = lines == fewest ? width + 1 : 0;
            if (width >= Math.Max(widest, 1))
            {
                widest = width;
                end = from + offset + 1;
            }
        }

        return end;
    }

    private static bool CutsThrough(string line, int start) =>
        !IsBlank(line, start) && (!IsBlank(line, start - 1) || InsideGroupedNumber().IsMatch(line, start));

    private static bool IsBlank(string line, int position) => position >= line.Length || line[position] == ' ';

    [GeneratedRegex(@"\G(?<=  [0-9]{1,3} )[0-9]{3}\b")]
    private static partial Regex InsideGroupedNumber();

    [GeneratedRegex("[^ ]+")]
    private static partial Regex Word();
}
