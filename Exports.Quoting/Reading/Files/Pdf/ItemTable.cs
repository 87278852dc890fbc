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
    private const int MaxWordsInTotalLabel = 5;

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
        quantityColumns = Enumerable.Range(0, headings.Count).Where(column => headings[column].Counts).ToArray();
        var sample = SampleItems(below, headings);
        var isHeaderRuled = page.Upright.Between(headings[0].Right, headings[^1].Left, headerY).Any();
        var ruledAt = isHeaderRuled || sample.Count == 0 ? headerY : sample[0].Baseline;
        Grid = new Grid(headings, sample, page.Upright, ruledAt);
        SkuColumn = FindSkuColumn(below);
    }

    public Grid Grid { get; }

    public int SkuColumn { get; }

    public IReadOnlyList<int> QuantityColumns => quantityColumns;

    public List<CutLine> Cut(List<Line> lines) => lines.ConvertAll(line => new CutLine(line, Grid.Cut(line)));

    public bool NamesKnownSku(Run run) => isKnownSku(run.Text) || run.Words.Any(IsKnownSku);

    public bool IsTotal(Line line) => line.Runs.Any(run => LabelsTotal(run, line)) && !line.Runs.Any(NamesKnownSku);

    /// <summary>The places of the lines that bear an item's quantity.</summary>
    /// <param name="isUnderHeader">Otherwise the table goes on from the page before, if at all.</param>
    public List<int> Anchors(IReadOnlyList<CutLine> lines, bool isUnderHeader, double headerY)
    {
        var anchors = new List<int>();
        var isWithinTable = isUnderHeader;
        var lastY = headerY;
        foreach (var (place, line) in lines.Index())
        {
            if (FilledColumns(line) == 0)
            {
                continue;
            }

            var isTotal = IsTotal(line.Line);
            var widestGap = anchors.Count == 0 ? WidestGapBelowHeader : WidestGap;
            if (isTotal || line.Line.Baseline - lastY > widestGap * line.Line.Size)
            {
                isWithinTable = false;
            }

            lastY = line.Line.Baseline;
            if (isTotal || !HasQuantity(line))
            {
                continue;
            }

            if (IsSurelyAnItem(line) || (isWithinTable && MayBeAnItem(line, lines.ElementAtOrDefault(place - 1))))
            {
                anchors.Add(place);
                shapes.Add(ShapeOf(line));
                isWithinTable = true;
            }
        }

        return anchors;
    }

    /// <summary>It has a capital and a digit, and no space.</summary>
    public static bool LooksLikeCode(string text) =>
        text.Any(char.IsAsciiDigit)
        && text.Any(char.IsAsciiLetterUpper)
        && !text.Contains(' ', StringComparison.Ordinal);

    private static bool LabelsTotal(Run run, Line line)
    {
        if (run.Words.Count > MaxWordsInTotalLabel)
        {
            return false;
        }

        var words = ProseWords.Of(run.Text);
        var beginsShortLine = words.StartsWith(Prose.Total) && line.Runs.Count < 4;
        return words.Has(Prose.Total) && (beginsShortLine || ProseWords.IsTotalLabel(run.Text));
    }

    private static bool StartsWithFigure(string text)
    {
        if (QuantityText.Parse(new Cell(text)) is not null)
        {
            return true;
        }

        var words = text.Split(' ');
        return words.Length < 4 && Numeral.Parse(new Cell(words[0]))?.Affix == "";
    }

    /// <summary>Between the headers on either side of this column's.</summary>
    private static bool HasFigureNear(Line line, IReadOnlyList<Heading> headings, int column)
    {
        var left = column == 0 ? headings[0].Left - (4 * line.Size) : headings[column - 1].Right;
        var right = column + 1 == headings.Count ? double.MaxValue : headings[column + 1].Left;
        var words = line.Runs.SelectMany(run => run.Words);
        return words.Any(word => word.Right > left && word.Left < right && StartsWithFigure(word.Text));
    }

    private bool IsKnownSku(Word word)
    {
        var bare = word.Text.Trim('[', ']', '(', ')', ',', ':');
        return bare.Length > 3 && isKnownSku(bare);
    }

    /// <summary>Lines that look like items, down to the last known SKU, or else to the first total.</summary>
    private List<Line> SampleItems(IReadOnlyList<Line> below, IReadOnlyList<Heading> headings)
    {
        bool MayHaveQuantity(Line line) =>
            quantityColumns.Length == 0 || quantityColumns.Any(column => HasFigureNear(line, headings, column));

        var likely = below.Where(line => line.Runs.Count > 1 && MayHaveQuantity(line) && !IsTotal(line)).ToList();
        var lastLine = likely.FindLast(line => line.Runs.Any(NamesKnownSku));
        var bottom = lastLine?.Baseline ?? below.Where(IsTotal).Min(line => (double?)line.Baseline) ?? double.MaxValue;
        return likely.TakeWhile(line => line.Baseline <= bottom).Take(LinesSampled).ToList();
    }

    /// <summary>The one with most known SKUs, and then the one whose header names a part most surely.</summary>
    private int FindSkuColumn(IReadOnlyList<Line> below)
    {
        var knownSkus = below
            .Take(4 * LinesSampled)
            .SelectMany(line => Grid.Cut(line))
            .Where(cell => cell.Key != Grid.Details && !quantityColumns.Contains(cell.Key) && cell.Any(NamesKnownSku))
            .CountBy(cell => cell.Key)
            .ToDictionary();
        return Enumerable
            .Range(0, Grid.Headings.Count)
            .MaxBy(column => (knownSkus.GetValueOrDefault(column), ItemHeader.NamesPart(Grid.Headings[column].Text)));
    }

    private int FilledColumns(CutLine line) => line.Cells.Count(cell => cell.Key != Grid.Details);

    private bool HasQuantity(CutLine line)
    {
        // In a list with a row for each piece, the row is the quantity.
        if (quantityColumns.Length == 0)
        {
            return line.Cells.Count > 1 && (line.Cells.Contains(SkuColumn) || line.Cells.Contains(0));
        }

        return Array.Exists(quantityColumns, column => StartsWithFigure(line[column]));
    }

    private bool IsSurelyAnItem(CutLine line)
    {
        if (line.Cells[SkuColumn].Any(NamesKnownSku))
        {
            return true;
        }

        return FilledColumns(line) > 1 && (shapes.Contains(ShapeOf(line)) || IsFullRow(line));
    }

    // A code, a quantity and most other cells, each within its column.
    private bool IsFullRow(CutLine line) =>
        LooksLikeCode(line[SkuColumn])
        && FilledColumns(line) * 3 >= Grid.Headings.Count * 2
        && !line.Line.Runs.Any(Grid.Spills);

    private bool MayBeAnItem(CutLine line, CutLine? above)
    {
        var hasNumber =
            quantityColumns.Length > 0
            || line[0].Any(char.IsAsciiDigit)
            || line.Cells.Any(cell => StartsWithFigure(line[cell.Key]));

        // Where cells are centred on their row, the quantity may be alone on its line.
        var isCentredBesidePart =
            above is not null
            && line.Line.Baseline - above.Line.Baseline < line.Line.Size
            && above[SkuColumn].Length > 0;
        return hasNumber && (FilledColumns(line) > 1 || isCentredBesidePart);
    }

    // Which columns hold figures, and which words.
    private string ShapeOf(CutLine line) =>
        string.Concat(Enumerable.Range(0, Grid.Details).Select(column => ShapeOf(line[column], column)));

    private char ShapeOf(string cell, int column)
    {
        if (cell.Length == 0)
        {
            return ' ';
        }

        var isFigure = column == SkuColumn ? cell.Any(char.IsAsciiDigit) : Numeral.Parse(new Cell(cell)) is not null;
        return isFigure ? '9' : 'a';
    }
}
