namespace Exports.Quoting.Reading.Files;

/// <summary>A table lined up with spaces, as EAGLE and many printed reports write it, or by hand with tabs.</summary>
internal sealed class AlignedFile(DecodedText text, string header, AlignedColumns columns) : TabularFile
{
    private const int LinesSearched = 100;
    private const int MaxHeaderLength = 2000;

    public override string Format => "text";

    public override DecodedText Text => text;

    public int WordsInHeader => header.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length;

    /// <summary>Null unless a header stands near the top, and most lines below it keep to its columns.</summary>
    public static AlignedFile? TryOpen(DecodedText text)
    {
        var lines = text.Start.ReplaceLineEndings("\n").Split('\n').Take(SheetSample.Size).ToList();
        foreach (var (place, line) in lines.Take(LinesSearched).Index().Where(entry => MayBeHeader(entry.Item)))
        {
            var rest = lines.Skip(place + 1).Where(below => below.Any(char.IsLetterOrDigit));
            if (line.Contains('\t', StringComparison.Ordinal) && !TabStops.ArePadding(line, rest))
            {
                continue;
            }

            var header = AsSpaces(line);
            var body = rest.Select(AsSpaces).ToList();
            var columns = new AlignedColumns(header, body);
            var roles = RolesOf(columns.Header);
            var inStep = body.Count(below => columns.Split(below)?.Count(cell => cell.Length > 0) > 1);
            if (roles.Count > 1 && roles.Contains(ColumnRole.Sku) && inStep > 0 && inStep * 2 >= body.Count)
            {
                return new AlignedFile(text, header, columns);
            }
        }

        return null;
    }

    protected override IEnumerable<Sheet> Sheets() => [new Sheet(null, false, Rows().OfType<Row>())];

    private IEnumerable<Row?> Rows()
    {
        AlignedColumns? current = null;
        foreach (var (number, line) in text.Lines().Select(line => (line.Number, AsSpaces(line.Text))))
        {
            if (line == header)
            {
                current = columns;
            }
            else if (current is not null && StartsAnotherTable(line))
            {
                current = new AlignedColumns(line, []);
            }

            yield return ToRow(number, line, current);
        }
    }

    private static Row? ToRow(int number, string line, AlignedColumns? columns)
    {
        var cells = columns?.Split(line);
        var row = cells is null ? null : Row.Of(number, cells);
        if (row is null)
        {
            return Row.Unsplit(number, line);
        }

        return row with
        {
            Source = line,
        };
    }

    private static bool MayBeHeader(string line)
    {
        if (line.Length > MaxHeaderLength)
        {
            return false;
        }

        var spaced = AsSpaces(line);
        var trimmed = spaced.AsSpan().Trim();
        if (!trimmed.Contains(' '))
        {
            return false;
        }

        var hasWideGap = trimmed.Contains("  ", StringComparison.Ordinal);
        if (!hasWideGap && ProseWords.Of(spaced).Has(Prose.Courtesy))
        {
            return false;
        }

        if (!HoldsSeparator(spaced))
        {
            return true;
        }

        // "Price, EUR" may stand beside plain headers; otherwise a separator means a delimited file.
        var plainPieces = AlignedColumns.Pieces(spaced).Where(piece => !HoldsSeparator(piece));
        return RolesOf(plainPieces).Count > 1;
    }

    private static bool HoldsSeparator(string text) => text.AsSpan().ContainsAny(";|,");

    // A table copied from a web page or a mail is padded with no-break spaces.
    private static string AsSpaces(string line) => TabStops.Expand(line).Replace('\u00A0', ' ');

    private static bool StartsAnotherTable(string line)
    {
        if (!MayBeHeader(line))
        {
            return false;
        }

        var pieces = AlignedColumns.Pieces(line);
        if (pieces.Any(piece => char.IsAsciiDigit(piece[0])))
        {
            return false;
        }

        var roles = RolesOf(pieces);
        return roles.Contains(ColumnRole.Sku) && roles.Contains(ColumnRole.Quantity);
    }

    private static List<ColumnRole> RolesOf(IEnumerable<string> headers) =>
        headers.Select(name => HeaderWords.Classify(name).Role).Where(role => role != ColumnRole.Unknown).ToList();
}
