namespace Exports.Quoting.Reading.Files.Pdf;

/// <summary>A line cut into a table's columns.</summary>
internal sealed record CutLine(Line Line, ILookup<int, Run> Cells)
{
    public string this[int column] => string.Join(' ', Cells[column].Select(run => run.Text));
}

/// <summary>A table of items, which may go on over pages: which lines of a page are its items.</summary>
internal sealed class ItemTable
{
    private const int LinesSampled = 60;

    // In lines of text. Further below the last, a line must look just like an item to be one.
    private const double WidestGap = 4.5;
    private const double WidestGapBelowHeader = 12;

    private readonly Func<string, bool> isKnownSku;
    private readonly int[] quantityColumns;
    private readonly HashSet<string> shapes = [];

    /// <param name="below">The lines that may be its own.</param>
    public ItemTable(
        IReadOnlyList<Heading> headings,
        IReadOnlyList<Line> below,
        PageText page,
        double headerY,
        Func<string, bool> isKnownSku
    )
    {
        this.isKnownSku = isKnownSku;
        quantityColumns = [.. Enumerable.Range(0, headings.Count).Where(column => headings[column].Counts)];
        var likely = below
            .Where(line =>
                line.Runs.Count > 1 && (quantityColumns.Length == 0 || HasFigureNear(line, headings)) && !IsTotal(line)
            )
            .ToList();
        var withKnown = likely.FindAll(line => line.Runs.Any(NamesKnownSku));
        var near = likely.TakeWhile(line =>
            withKnown.Count > 0
                ? line.Baseline <= withKnown[^1].Baseline
                : !below.Any(other => other.Baseline < line.Baseline && IsTotal(other))
        );
        var sample = near.Take(LinesSampled).ToList();
        Grid = new Grid(
            headings,
            sample,
            page.Upright,
            page.Upright.Between(headings[0].Right, headings[^1].Left, headerY).Any()
                ? headerY
                : sample.FirstOrDefault()?.Baseline ?? headerY
        );

        var hits = below
            .Take(4 * LinesSampled)
            .SelectMany(line => Grid.Cut(line))
            .Where(cell => cell.Key != Grid.Details && !quantityColumns.Contains(cell.Key) && cell.Any(NamesKnownSku))
            .CountBy(cell => cell.Key)
            .ToDictionary();
        SkuColumn = Enumerable
            .Range(0, headings.Count)
            .MaxBy(column => (hits.GetValueOrDefault(column), ItemHeader.NamesPart(headings[column].Text)));
    }

    public Grid Grid { get; }

    public int SkuColumn { get; }

    public IReadOnlyList<int> QuantityColumns => quantityColumns;

    public bool NamesKnownSku(Run run) =>
        isKnownSku(run.Text)
        || run.Words.Any(word =>
            word.Text.Trim('[', ']', '(', ')', ',', ':') is { Length: > 3 } bare && isKnownSku(bare)
        );

    public bool IsTotal(Line line) =>
        line.Runs.Any(run =>
            run.Words.Count < 6
            && ProseWords.Of(run.Text).Has(Prose.Total)
            && (
                ProseWords.IsTotalLabel(run.Text)
                || ProseWords.Of(run.Text).StartsWith(Prose.Total) && line.Runs.Count < 4
            )
        ) && !line.Runs.Any(NamesKnownSku);

    /// <summary>The places of the lines that bear an item's quantity.</summary>
    /// <param name="isUnderHeader">Otherwise the table goes on from the page before, if at all.</param>
    public List<int> Anchors(IReadOnlyList<CutLine> lines, bool isUnderHeader, double headerY)
    {
        var anchors = new List<int>();
        var isOpen = isUnderHeader;
        var lastY = headerY;
        foreach (
            var (place, line) in lines.Index().Where(line => line.Item.Cells.Any(cell => cell.Key != Grid.Details))
        )
        {
            var isTotal = IsTotal(line.Line);
            isOpen &=
                !isTotal
                && line.Line.Baseline - lastY
                    <= (anchors.Count == 0 ? WidestGapBelowHeader : WidestGap) * line.Line.Size;
            lastY = line.Line.Baseline;
            if (!isTotal && HasQuantity(line) && (IsSurelyAnItem(line) || (isOpen && MayBeAnItem(line, lines, place))))
            {
                anchors.Add(place);
                shapes.Add(ShapeOf(line));
                isOpen = true;
            }
        }

        return anchors;
    }

    private static bool StartsWithFigure(string text) =>
        QuantityText.Parse(new Cell(text)) is not null
        || (text.Split(' ') is [var first, ..] and { Length: < 4 } && Numeral.Parse(new Cell(first)) is { Affix: "" });

    private static bool HasFigureNear(Line line, IReadOnlyList<Heading> headings) =>
        headings
            .Index()
            .Where(heading => heading.Item.Counts)
            .Any(heading =>
            {
                var left = heading.Index == 0 ? heading.Item.Left - (4 * line.Size) : headings[heading.Index - 1].Right;
                var right = heading.Index + 1 == headings.Count ? double.MaxValue : headings[heading.Index + 1].Left;
                return line
                    .Runs.SelectMany(run => run.Words)
                    .Any(word => word.Right > left && word.Left < right && StartsWithFigure(word.Text));
            });

    private bool HasQuantity(CutLine line) =>
        quantityColumns.Length == 0
            ? line.Cells.Count > 1 && (line.Cells.Contains(SkuColumn) || line.Cells.Contains(0))
            : Array.Exists(quantityColumns, column => StartsWithFigure(line[column]));

    private bool IsSurelyAnItem(CutLine line) =>
        line.Cells[SkuColumn].Any(NamesKnownSku)
        || (
            line.Cells.Count(cell => cell.Key != Grid.Details) > 1
            && (shapes.Contains(ShapeOf(line)) || IsFullRow(line))
        );

    // A code, a quantity and most other cells, each within its column.
    private bool IsFullRow(CutLine line) =>
        line[SkuColumn] is var sku
        && sku.Any(char.IsAsciiDigit)
        && sku.Any(char.IsAsciiLetterUpper)
        && !sku.Contains(' ', StringComparison.Ordinal)
        && line.Cells.Count(cell => cell.Key != Grid.Details) * 3 >= Grid.Headings.Count * 2
        && !line.Line.Runs.Any(Grid.Spills);

    // Where cells are centred on their row, the quantity may be alone on its line.
    private bool MayBeAnItem(CutLine line, IReadOnlyList<CutLine> lines, int place) =>
        (
            quantityColumns.Length > 0
            || line[0].Any(char.IsAsciiDigit)
            || line.Cells.Any(cell => StartsWithFigure(line[cell.Key]))
        )
        && (
            line.Cells.Count(cell => cell.Key != Grid.Details) > 1
            || (
                place > 0
                && line.Line.Baseline - lines[place - 1].Line.Baseline < line.Line.Size
                && lines[place - 1][SkuColumn].Length > 0
            )
        );

    // Which columns hold figures, and which words.
    private string ShapeOf(CutLine line) =>
        string.Concat(
            Enumerable
                .Range(0, Grid.Details)
                .Select(column =>
                    line[column] switch
                    {
                        "" => ' ',
                        var text when column == SkuColumn => text.Any(char.IsAsciiDigit) ? 'c' : 'a',
                        var text => Numeral.Parse(new Cell(text)) is null ? 'a' : '9',
                    }
                )
        );
}
