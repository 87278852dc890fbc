using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace Exports.Quoting.Reading.Files;

/// <summary>CSV and its relatives.</summary>
internal sealed partial class DelimitedFile : TabularFile
{
    // In order of preference on a tie: commas also turn up in numbers and lists, the others seldom do.
    private static readonly char[] Separators = ['\t', ';', '|', ','];

    private readonly char separator;
    private readonly bool declaresSeparator;

    public DelimitedFile(DecodedText text)
    {
        Text = text;
        var declaration = SeparatorDeclaration().Match(text.Start);
        declaresSeparator = declaration.Success;
        separator = declaresSeparator ? declaration.Groups[1].Value[0] : DetectSeparator(text.Start);
        RefuseEndlessLines(text.Content);
    }

    public override string Format => "text";

    public override DecodedText Text { get; }

    public override char? Separator => separator;

    protected override IEnumerable<Sheet> Sheets() => [new Sheet(null, false, Rows())];

    private IEnumerable<Row> Rows()
    {
        using var reader = Text.Open();
        if (declaresSeparator)
        {
            // A spreadsheet does not show this line, so it has no row number.
            reader.ReadLine();
        }

        var strayQuote = false;
        using var parser = CreateParser(reader, separator, () => strayQuote = true);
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

                cells.Add(new Cell(CellText.Clean(UnwrapTextFormula(field))));
            }

            if (separator == ' ')
            {
                cells.RemoveAll(cell => cell.IsEmpty);
            }

            if (Row.Create(number, System.Runtime.InteropServices.CollectionsMarshal.AsSpan(cells)) is { } row)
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
        var warning =
            $"A cell in row {row} holds a line that looks like a row of its own. It was read as part of that cell: check the quotation marks there.";
        if (columns > 1 && lastLine.Count(separator) == columns - 1 && Warnings.Count < 10 && !Warnings.Contains(warning))
        {
            Warnings.Add(warning);
        }
    }

    // Exporters write ="0042" to stop a spreadsheet from dropping the zeros.
    private static string UnwrapTextFormula(string field) => field is ['=', '"', .. var text, '"'] ? text : field;

    private static CsvParser CreateParser(TextReader reader, char separator, Action onStrayQuote, int maxFieldSize = 4 * ReadLimits.MaxCellLength) =>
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

    private static char DetectSeparator(string start)
    {
        var present = Separators.Where(start.Contains).ToList();
        if (present.Count == 0)
        {
            // Two words a line, such as "M3x10 25", is a list typed by hand.
            var lines = start.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
            var pairs = lines.Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Where(words => words.Length == 2);
            return pairs.Count(words => words.Any(word => word.All(char.IsAsciiDigit))) * 2 >= Math.Max(lines.Length, 1) ? ' ' : ',';
        }

        return present.Count == 1 ? present[0] : present.MaxBy(candidate => Fit(start, candidate));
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
            .Max(record => record.Take(ReadLimits.MaxColumns).Count(cell => HeaderWords.Classify(cell).Role != ColumnRole.Unknown));
        return (headerWords > 1 ? Math.Min(headerWords, 3) : 0, records.Count, records.CountBy(record => record.Length).Max(width => width.Value));
    }

    [GeneratedRegex("""^"?sep=([^\r\n"])"?[,;\t]*(\r|\n)""", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorDeclaration();
}
