using System.Text;

namespace Exports.Quoting.Reading.Mails;

/// <summary>Tells a mail from other files by its first bytes.</summary>
internal static class MailFormats
{
    private const int MaxHeaderBytes = 64 * 1024;

    private static readonly string[] HeadersOfPrograms = ["MIME-Version", "Message-ID", "Content-Type", "Return-Path"];

    public static bool IsOutlook(ReadOnlySpan<byte> content) =>
        content is [0xD0, 0xCF, 0x11, 0xE0, ..]
        && content.IndexOf(Encoding.Unicode.GetBytes("__properties_version1.0")) >= 0;

    /// <summary>Text that was pasted from a mail has a sender and a subject too, but none of the headers that programs add.</summary>
    public static bool IsMime(ReadOnlySpan<byte> content)
    {
        if (content.IsEmpty || !char.IsAsciiLetter((char)content[0]))
        {
            return false;
        }

        var start = content[..Math.Min(content.Length, MaxHeaderBytes)];
        foreach (var range in start.Split((byte)'\n'))
        {
            var line = start[range].TrimEnd((byte)'\r');
            var continuesHeader = line.StartsWith(" "u8) || line.StartsWith("\t"u8);
            var isMboxSeparator = range.Start.Value == 0 && line.StartsWith("From "u8);
            if (continuesHeader || isMboxSeparator)
            {
                continue;
            }

            var name = HeaderNameIn(line);
            if (name is null)
            {
                return false;
            }

            if (HeadersOfPrograms.Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    private static string? HeaderNameIn(ReadOnlySpan<byte> line)
    {
        var colon = line.IndexOf((byte)':');
        if (colon < 1 || line[..colon].ContainsAnyExceptInRange((byte)'!', (byte)'~'))
        {
            return null;
        }

        return Encoding.ASCII.GetString(line[..colon]);
    }
}
