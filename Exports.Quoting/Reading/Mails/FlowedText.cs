using System.Text;

namespace Exports.Quoting.Reading.Mails;

/// <summary>Text with format=flowed (RFC 3676), in which a line that ends with a space goes on in the next.</summary>
internal static class FlowedText
{
    private const string SignatureSeparator = "-- ";

    /// <param name="deletesSpace">The space at a break is no part of the text, as in languages that write none.</param>
    public static string Join(string text, bool deletesSpace)
    {
        var joined = new StringBuilder(text.Length);
        int? depthOfOpenLine = null;
        foreach (var line in text.ReplaceLineEndings("\n").Split('\n'))
        {
            var content = line.TrimStart('>');
            var quoteDepth = line.Length - content.Length;

            // The sender's program puts a space before a line that could be misread.
            if (content.StartsWith(' '))
            {
                content = content[1..];
            }

            if (quoteDepth != depthOfOpenLine || content == SignatureSeparator)
            {
                StartLine(joined, quoteDepth);
            }

            var goesOn = content.EndsWith(' ') && content != SignatureSeparator;
            joined.Append(goesOn && deletesSpace ? content[..^1] : content);
            depthOfOpenLine = goesOn ? quoteDepth : null;
        }

        // Each line began with a break, also the first.
        return joined.ToString(1, joined.Length - 1);
    }

    private static void StartLine(StringBuilder text, int quoteDepth)
    {
        text.Append('\n');
        if (quoteDepth > 0)
        {
            text.Append('>', quoteDepth).Append(' ');
        }
    }
}
