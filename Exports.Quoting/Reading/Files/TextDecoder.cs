using System.Text;
using System.Text.Unicode;
using UtfUnknown;

namespace Exports.Quoting.Reading.Files;

/// <param name="IsGuess">Nothing in the file confirms the encoding.</param>
internal sealed record DecodedText(
    byte[] Content,
    int Offset,
    Encoding Encoding,
    bool IsGuess = false,
    bool HasDamage = false
)
{
    /// <summary>The first 64 KB.</summary>
    public string Start { get; } = Encoding.GetString(Content, Offset, Math.Min(Content.Length - Offset, 64 * 1024));

    public StreamReader Open() =>
        new(
            new MemoryStream(Content, Offset, Content.Length - Offset),
            Encoding,
            detectEncodingFromByteOrderMarks: false,
            bufferSize: 16 * 1024
        );

    /// <summary>Those that are not blank.</summary>
    public IEnumerable<(int Number, string Text)> Lines()
    {
        using var reader = Open();
        for (var number = 1; reader.ReadLine() is { } line; number++)
        {
            if (!string.IsNullOrWhiteSpace(line))
            {
                yield return (number, line);
            }
        }
    }
}

/// <summary>Finds a text file's encoding: by its mark, its shape, the words that it spells, and last by statistics.</summary>
internal static class TextDecoder
{
    private const int Western = 1252;
    private const int ShiftJis = 932;
    private const int Gb18030 = 54936;
    private static readonly int[] LatinCodePages = [Western, 1250, 1254, 1257];
    private static readonly int[] CodePages =
    [
        .. LatinCodePages,
        Gb18030,
        ShiftJis,
        1251,
        949,
        950,
        1253,
        866,
        20866,
        850,
        10000,
    ];

    // UTF-32's mark begins with UTF-16's, so it comes first.
    private static readonly Encoding[] Marked =
    [
        Encoding.UTF8,
        Encoding.UTF32,
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
        new UTF32Encoding(true, true),
    ];

    public static DecodedText Decode(byte[] content, Func<string, bool> isKnownSku)
    {
        if (Marked.FirstOrDefault(encoding => content.AsSpan().StartsWith(encoding.Preamble)) is { } marked)
        {
            return new(
                content,
                marked.Preamble.Length,
                marked,
                HasDamage: marked == Encoding.UTF8 && !Utf8.IsValid(content)
            );
        }

        if (UnmarkedUtf16(content) is { } utf16)
        {
            return new(content, 0, utf16);
        }

        if (Utf8.IsValid(content))
        {
            return new(content, 0, Encoding.UTF8);
        }

        var sample = LinesBeyondAscii(content);
        if (IsMostlyUtf8(sample))
        {
            return new(content, 0, Encoding.UTF8, HasDamage: true);
        }

        // A detector needs more text than a parts list often has, so words that we know outvote it.
        var (best, knownWords) = CodePages
            .Prepend(Detect(sample))
            .Select(Encoding.GetEncoding)
            .Select(encoding => (encoding, Known: KnownWords(encoding.GetString(sample), isKnownSku)))
            .MaxBy(candidate => candidate.Known);
        return new(content, 0, best, IsGuess: knownWords == 0);
    }

    // Separators, digits and line ends put a zero in every other byte, whatever the language.
    private static Encoding? UnmarkedUtf16(byte[] content)
    {
        var pairs = Math.Min(content.Length, 4096) / 2;
        var zerosFirst = Enumerable
            .Range(0, pairs)
            .Count(pair => content[2 * pair] == 0 && content[(2 * pair) + 1] != 0);
        var zerosSecond = Enumerable
            .Range(0, pairs)
            .Count(pair => content[2 * pair] != 0 && content[(2 * pair) + 1] == 0);
        if (Math.Abs(zerosFirst - zerosSecond) * 10 <= pairs)
        {
            return null;
        }

        return zerosFirst > zerosSecond ? Encoding.BigEndianUnicode : Encoding.Unicode;
    }

    private static byte[] LinesBeyondAscii(ReadOnlySpan<byte> content)
    {
        const int Enough = 32 * 1024;
        var sample = new List<byte>();
        foreach (var range in content.SplitAny("\r\n"u8))
        {
            var line = content[range];
            if (!Ascii.IsValid(line))
            {
                sample.AddRange(line[..Math.Min(line.Length, Enough)]);
                sample.Add((byte)'\n');
            }

            if (sample.Count >= Enough)
            {
                break;
            }
        }

        return [.. sample];
    }

    private static bool IsMostlyUtf8(byte[] sample)
    {
        var text = Encoding.UTF8.GetString(sample);
        return text.Count(character => character is > '\u007F' and not '\uFFFD') > 4 * text.AsSpan().Count('\uFFFD');
    }

    private static int Detect(byte[] sample)
    {
        var detected = CharsetDetector.DetectFromBytes(sample).Detected;
        var codePage = detected?.Encoding?.CodePage switch
        {
            null or 28591 or 28605 => Western,
            28592 => 1250,
            28597 => 1253,
            28599 => 1254,
            10007 => 1251,
            51949 => 949,
            var other => other.Value,
        };

        // Lone high bytes among ASCII are accents and signs such as µ and °, which detectors mistake for other scripts.
        var high = sample.Count(value => value > 127);
        var paired = sample.Zip(sample.Skip(1)).Count(pair => pair.First > 127 && pair.Second > 127);
        if (paired * 4 < high)
        {
            var plausible = LatinCodePages.Contains(codePage) || codePage == ShiftJis;
            return plausible && high >= 8 && detected?.Confidence >= 0.7 ? codePage : Western;
        }

        return CodePages.Contains(codePage) || detected?.Confidence >= 0.8 ? codePage : Western;
    }

    private static int KnownWords(string text, Func<string, bool> isKnownSku) =>
        text.Split([',', ';', '\t', '|', '"', '\n'], StringSplitOptions.TrimEntries)
            .Take(2000)
            .Count(cell => !Ascii.IsValid(cell) && (HeaderWords.IsSpelledBeyondAscii(cell) || isKnownSku(cell)));
}
