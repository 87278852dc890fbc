using CsvHelper;
using CsvHelper.Configuration;

namespace Exports.Quoting.Reading.Files;

/// <summary>Finds what parts the columns of a text.</summary>
internal static class Separators
{
    private const int RecordsSampled = 60;
    private const int RecordsSearchedForHeader = 30;
    private const int EnoughHeaderWords = 3;

    // In order of preference on a tie: commas also turn up in numbers and lists, the others seldom do.
    private static readonly char[] Candidates = ['\t', ';', '|', ','];

    /// <summary>Null when the text has no columns.</summary>
    public static char? Detect(string start)
    {
        var lines = start.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var fits = Candidates.Where(start.Contains).Select(candidate => FitOf(start, candidate)).ToList();
        if (fits.Count == 0)
        {
            return DetectWithNoCandidate(lines);
        }

        var best = fits.MaxBy(fit => (fit.HeaderWords, fit.SplitRows, fit.EvenRows))!;
        if (best.HeaderWords > 0 || best.Separator != ',')
        {
            return best.Separator;
        }

        // A mail has a comma here and there. A table has one on most lines that hold a number.
        var numbered = lines.Where(line => line.Any(char.IsDigit)).ToList();
        var isTable = numbered.Count(line => line.Contains(',')) * 2 >= numbered.Count;
        return isTable ? ',' : null;
    }

    /// <param name="maxFieldSize">0 for no limit.</param>
    public static CsvParser CreateParser(TextReader reader, char separator, Action onStrayQuote, int maxFieldSize)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = separator == ' ' ? TrimOptions.None : TrimOptions.Trim,
            WhiteSpaceChars = separator == ' ' ? [] : [' '],
            MaxFieldSize = maxFieldSize,
            BadDataFound = _ => onStrayQuote(),
        };
        return new CsvParser(reader, configuration);
    }

    private static char? DetectWithNoCandidate(string[] lines)
    {
        if (ArePairs(lines))
        {
            return ' ';
        }

        // A single column may still be quoted.
        var areQuoted = lines.All(line => line is ['"', .., '"']);
        return areQuoted ? ',' : null;
    }

    // Two words a line with the number always on one side, such as "M3x10 25", perhaps under a header.
    private static bool ArePairs(string[] lines)
    {
        var pairs = lines.Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)).ToList();
        if (pairs.Count > 1 && AreTwoHeaders(pairs[0]))
        {
            return pairs.Count(words => words.Length == 2) * 2 >= pairs.Count;
        }

        if (pairs.Count == 0 || pairs.Exists(words => words.Length != 2 || words[0].EndsWith(':')))
        {
            return false;
        }

        return pairs.TrueForAll(words => words[0].All(char.IsAsciiDigit))
            || pairs.TrueForAll(words => words[1].All(char.IsAsciiDigit));
    }

    private static bool AreTwoHeaders(string[] words) =>
        words.Length == 2
        && HeaderWords.IsOneHeader(words[0])
        && HeaderWords.IsOneHeader(words[1])
        && !HeaderWords.IsOneHeader($"{words[0]} {words[1]}");

    private static Fit FitOf(string start, char candidate)
    {
        var strayQuote = false;
        using var parser = CreateParser(new StringReader(start), candidate, () => strayQuote = true, maxFieldSize: 0);
        var records = new List<string[]>();
        for (var read = 0; read < RecordsSampled && parser.Read(); read++)
        {
            strayQuote = false;
            if (parser.Record is { Length: > 1 } record && !strayQuote)
            {
                records.Add(record);
            }
        }

        if (records.Count == 0)
        {
            return new Fit(candidate, HeaderWords: 0, SplitRows: 0, EvenRows: 0);
        }

        var mostHeaderWords = records
            .Take(RecordsSearchedForHeader)
            .Max(record => record.Take(ReadLimits.MaxColumns).Count(ItemHeader.HasRole));
        var headerWords = mostHeaderWords > 1 ? Math.Min(mostHeaderWords, EnoughHeaderWords) : 0;
        var evenRows = records.CountBy(record => record.Length).Max(width => width.Value);
        return new Fit(candidate, headerWords, records.Count, evenRows);
    }

    /// <summary>How well a separator parts a text.</summary>
    /// <param name="EvenRows">How many rows have the commonest number of cells.</param>
    private sealed record Fit(char Separator, int HeaderWords, int SplitRows, int EvenRows);
}
