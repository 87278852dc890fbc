using System.Text;

namespace Exports.Quoting.Reading.Files;

/// <summary>A lone quotation mark typed for "the same as above" would open a quoted cell, and swallow the rows after it.</summary>
internal static class DittoQuotes
{
    private const string Sign = "〃";

    /// <summary>The text with such marks replaced, if they alone explain every line whose marks do not pair up.</summary>
    public static DecodedText Replace(DecodedText text, char separator)
    {
        string[] lone = [$"{separator}\"{separator}", $"\n\"{separator}", $"{separator}\"\n", $"{separator}\"\r"];
        var start = text.Start + "\n";
        if (!lone.Any(pattern => start.Contains(pattern, StringComparison.Ordinal)))
        {
            return text;
        }

        var usualWidth = text.Lines()
            .Take(SheetSample.Size)
            .CountBy(line => line.Text.AsSpan().Count(separator))
            .MaxBy(width => width.Value)
            .Key;
        var replaced = new StringBuilder();
        using var reader = text.Open();
        while (reader.ReadLine() is { } line)
        {
            var fields = line.AsSpan().Count(separator) == usualWidth ? line.Split(separator) : [];
            var marks = line.AsSpan().Count('"');
            if (marks > 0 && fields.Count(field => field == "\"") == marks)
            {
                line = line.Replace("\"", Sign, StringComparison.Ordinal);
            }
            else if (marks % 2 == 1)
            {
                return text;
            }

            replaced.Append(line).Append('\n');
        }

        return new DecodedText(Encoding.UTF8.GetBytes(replaced.ToString()), 0, Encoding.UTF8);
    }
}
