using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;
using Exports.Quoting.Orders;

namespace Exports.Quoting.Reading.Files;

/// <summary>CSV and its relatives.</summary>
internal sealed partial class DelimitedFile : TabularFile
{
    // In order of preference on a tie: commas also turn up in numbers and lists, the others seldom do.
    private static readonly char[] Separators = ['\t', ';', '|', ','];

    private readonly DecodedText parsed;
    private readonly char separator;
    private readonly bool declaresSeparator;

    private DelimitedFile(DecodedText text, char separator, bool declaresSeparator)
    {
        Text = text;
        this.separator = separator;
        this.declaresSeparator = declaresSeparator;
        RefuseEndlessLines(text.Content);
        parsed = DittoQuotes.Replace(text, separator);
    }

    public override string Format => "text";

    public override DecodedText Text { get; }

    public override char? Separator => separator;

    /// <summary>Null when the text has no columns.</summary>
    public static DelimitedFile? TryOpen(DecodedText text)
    {
        if (SeparatorDeclaration().Match(text.Start) is { Success: true } declaration)
        {
            return new(text, declaration.Groups[1].Value[0], declaresSeparator: true);
        }

        return DetectSeparator(text.Start) is { } separator ? new(text, separator, declaresSeparator: false) : null;
    }

    protected override IEnumerable<Sheet> Sheets() => [new Sheet(null, false, Rows())];

    private IEnumerable<Row> Rows()
    {
        using var reader = parsed.Open();
        if (declaresSeparator)
        {
            // A spreadsheet does not show this line, so it has no row number.
            reader.ReadLine();
        }

        var strayQuote = false;
        using var parser = CreateParser(
            reader,
            separator,
            () => strayQuote = true,
            AllowsLongCells ? 0 : 4 * ReadLimits.MaxCellLength
        );
        var cells = new List<Cell>();
        for (var number = 1; Advance(parser, number); number++)
        {
            strayQuote = false;
            cells.Clear();
            for (var column = 0; column < parser.Count; column++)
            {
                var field = parser[column];
                if (field.AsSpan().ContainsAny('\r', '\n'))
                {
                    CheckLineBreaks(field, strayQuote, parser.Count, number);
                }

                cells.Add(Cell.Of(UnwrapTextFormula(field)));
            }

            var source = parser.RawRecord;
            if (separator == ' ')
            {
                cells.RemoveAll(cell => cell.IsEmpty);
            }
            else if (source is [' ', ..])
            {
                cells[0] = cells[0] with { Indent = Cell.Of(source).Indent };
            }

            // A spreadsheet pads and quotes a line of prose, and its one cell has that undone.
            var isSplit = cells.FindIndex(cell => !cell.IsEmpty) != cells.FindLastIndex(cell => !cell.IsEmpty);
            if (cells.ToRow(number, source: isSplit ? source : null) is { } row)
            {
                yield return row;
            }
        }
    }

    // The parser keeps a record of every field of a line before it hands any over, which for 25 MB of commas is a gigabyte.
    private void RefuseEndlessLines(ReadOnlySpan<byte> content)
    {
        const int MostSeparators = 4 * ReadLimits.MaxCellLength;
        foreach (var line in content.SplitAny("\r\n"u8))
        {
            if (content[line].Length > MostSeparators && content[line].Count((byte)separator) > MostSeparators)
            {
                throw ReadLimits.TooManyColumns(1 + content[..line.Start].Count((byte)'\n'));
            }
        }
    }

    private static bool Advance(CsvParser parser, int row)
    {
        try
        {
            return parser.Read();
        }
        catch (MaxFieldSizeException)
        {
            throw ReadLimits.CellTooLong(row);
        }
    }

    /// <summary>A quotation mark left open swallows the rows after it, and so do two stray ones that happen to pair up.</summary>
    private void CheckLineBreaks(string field, bool strayQuote, int columns, int row)
    {
        if (strayQuote)
        {
            throw new InputException(
                "unclosedQuote",
                $"A quotation mark in row {row} is never closed, so the rows after it cannot be told apart. Close it or remove it."
            );
        }

        var lastLine = field.AsSpan(field.AsSpan().LastIndexOfAny('\r', '\n'));
        if (columns > 1 && lastLine.Count(separator) == columns - 1)
        {
            Flaws.Add(new(DoubtCode.SwallowedRow, row));
        }
    }

    // Exporters write ="0042" to stop a spreadsheet from dropping the zeros.
    private static string UnwrapTextFormula(string field) => field is ['=', '"', .. var text, '"'] ? text : field;

    private static CsvParser CreateParser(TextReader reader, char separator, Action onStrayQuote, int maxFieldSize) =>
        new(
            reader,
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = separator.ToString(),
                IgnoreBlankLines = false,
                TrimOptions = separator == ' ' ? TrimOptions.None : TrimOptions.Trim,
                WhiteSpaceChars = separator == ' ' ? [] : [' '],
                MaxFieldSize = maxFieldSize,
                BadDataFound = _ => onStrayQuote(),
            }
        );

    private static char? DetectSeparator(string start)
    {
        var lines = start.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var present = Separators.Where(start.Contains).ToList();
        if (present.Count == 0)
        {
            // A single column may still be quoted.
            char? quoted = lines.All(line => line is ['"', .., '"']) ? ',' : null;
            return ArePairs(lines) ? ' ' : quoted;
        }

        var (best, fit) = present
            .Select(candidate => (candidate, Fit: Fit(start, candidate)))
            .MaxBy(candidate => candidate.Fit);

        // A mail has a comma here and there. A table has its separator on most lines that hold a number.
        var numbered = lines.Where(line => line.Any(char.IsDigit)).ToList();
        var isTable =
            fit.HeaderWords > 0 || best != ',' || numbered.Count(line => line.Contains(best)) * 2 >= numbered.Count;
        return isTable ? best : null;
    }

    // Two words a line with the number always on one side, such as "M3x10 25", perhaps under a header.
    private static bool ArePairs(string[] lines)
    {
        var pairs = lines.Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)).ToList();
        if (
            pairs is [[var left, var right], _, ..]
            && HeaderWords.IsOneHeader(left)
            && HeaderWords.IsOneHeader(right)
            && !HeaderWords.IsOneHeader($"{left} {right}")
        )
        {
            return pairs.Count(words => words.Length == 2) * 2 >= pairs.Count;
        }

        bool HasNumberAt(Index side) =>
            pairs.TrueForAll(words => words.Length == 2 && words[side].All(char.IsAsciiDigit) && words[0][^1] != ':');
        return pairs.Count > 0 && (HasNumberAt(0) || HasNumberAt(^1));
    }

    private static (int HeaderWords, int SplitRows, int EvenRows) Fit(string start, char candidate)
    {
        var strayQuote = false;
        using var parser = CreateParser(new StringReader(start), candidate, () => strayQuote = true, maxFieldSize: 0);
        var records = new List<string[]>();
        for (var read = 0; read < 60 && parser.Read(); read++)
        {
            strayQuote = false;
            if (parser.Record is { Length: > 1 } record && !strayQuote)
            {
                records.Add(record);
            }
        }

        if (records.Count == 0)
        {
            return default;
        }

        var headerWords = records
            .Take(30)
            .Max(record =>
                record.Take(ReadLimits.MaxColumns).Count(cell => HeaderWords.Classify(cell).Role != ColumnRole.Unknown)
            );
        return (
            headerWords > 1 ? Math.Min(headerWords, 3) : 0,
            records.Count,
            records.CountBy(record => record.Length).Max(width => width.Value)
        );
    }

    [GeneratedRegex("""^"?sep=([^\r\n"])"?[,;\t]*(\r|\n)""", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorDeclaration();
}
