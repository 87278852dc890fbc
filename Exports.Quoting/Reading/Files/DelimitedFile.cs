using System.Text.RegularExpressions;
using CsvHelper;
using Exports.Quoting.Orders;

namespace Exports.Quoting.Reading.Files;

/// <summary>CSV and its relatives.</summary>
internal sealed partial class DelimitedFile : TabularFile
{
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

        return Separators.Detect(text.Start) is { } separator ? new(text, separator, declaresSeparator: false) : null;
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
        var maxFieldSize = AllowsLongCells ? 0 : 4 * ReadLimits.MaxCellLength;
        using var parser = Separators.CreateParser(reader, separator, () => strayQuote = true, maxFieldSize);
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
        const int MaxSeparators = 4 * ReadLimits.MaxCellLength;
        foreach (var line in content.SplitAny("\r\n"u8))
        {
            if (content[line].Length > MaxSeparators && content[line].Count((byte)separator) > MaxSeparators)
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

    [GeneratedRegex("""^"?sep=([^\r\n"])"?[,;\t]*(\r|\n)""", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorDeclaration();
}
