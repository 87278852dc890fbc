using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Reading.Files.Pdf;

/// <summary>A PDF with text, as one sheet: a row for each item of its tables, and one for each other line, which stands aside.</summary>
internal sealed class PdfFile : TabularFile
{
    private const int PagesWithOrderNumber = 2;
    private const int ShortestTellingSku = 4;

    private readonly Func<string, bool> isKnownSku;
    private readonly List<Row> rows = [];
    private readonly List<SourcePart> pages = [];
    private ItemTable? table;
    private bool hasItems;

    public PdfFile(byte[] content, Func<string, bool> isKnownSku)
    {
        this.isKnownSku = Cached(isKnownSku);
        var pageTexts = PdfPages.Text(content);
        var hasText = pageTexts.Exists(page => page.Lines.Count > 1);
        if (!hasText && pageTexts.Exists(page => page.HasPictures))
        {
            throw FileSignatures.Scan("a scan: a PDF with pictures and no text");
        }

        // From the surest way to the vaguest, until one finds items.
        Action<PageText>[] waysToRead =
        [
            page => ReadTables(page, needsQuantity: true),
            page => ReadTables(page, needsQuantity: false),
            ReadWithoutHeader,
            ReadAsLines,
        ];
        foreach (var readPage in waysToRead)
        {
            ReadPages(pageTexts, readPage);
            if (hasItems)
            {
                break;
            }
        }

        var firstLines = pageTexts.Take(PagesWithOrderNumber).SelectMany(page => page.Lines);
        Reference = OrderNumber.In([.. firstLines.Select(PlacedTextsOf)]);
    }

    public override string Format => "pdf";

    public override IReadOnlyList<SourcePart> Parts => pages;

    private int NextRow => rows.Count + 1;

    protected override IEnumerable<Sheet> Sheets() => [new Sheet(null, false, rows)];

    private static Func<string, bool> Cached(Func<string, bool> isKnownSku)
    {
        var answers = new Dictionary<string, bool>();
        return text =>
        {
            if (!answers.TryGetValue(text, out var isKnown))
            {
                isKnown = isKnownSku(text);
                answers.Add(text, isKnown);
            }

            return isKnown;
        };
    }

    private static List<Placed> PlacedTextsOf(Line line) =>
        line.Runs.Select(run => new Placed(run.Text, run.Left, run.Right)).ToList();

    private void ReadPages(List<PageText> pageTexts, Action<PageText> readPage)
    {
        rows.Clear();
        pages.Clear();
        Flaws.Clear();
        table = null;
        foreach (var (index, page) in pageTexts.Index())
        {
            var pageName = $"{index + 1}";
            var firstRow = NextRow;
            readPage(page);
            foreach (var text in page.Crosswise)
            {
                Add(Row.Aside(NextRow, [text]));
            }

            if (rows.Count >= firstRow)
            {
                pages.Add(new SourcePart(pageName, firstRow, rows.Count) { IsPage = true });
            }

            NoteFlaws(page, pageName);
        }
    }

    private void NoteFlaws(PageText page, string pageName)
    {
        if (page.Lines.Count < 2 && page.HasPictures)
        {
            Flaws.Add(new Flaw(DoubtCode.UnreadPage, Argument: pageName));
        }

        if (page.IsRecognised)
        {
            Flaws.Add(new Flaw(DoubtCode.RecognisedText));
        }

        if (page.IsMarkedUp)
        {
            Flaws.Add(new Flaw(DoubtCode.MarkedUp));
        }

        if (page.Covered.Length > 0)
        {
            Flaws.Add(new Flaw(DoubtCode.CoveredText, Argument: Wording.Quoted(page.Covered)));
        }
    }

    private List<TableHeading> HeadingsOf(PageText page, bool needsQuantity)
    {
        var headings = new List<TableHeading>();
        for (var place = 0; place < page.Lines.Count; place++)
        {
            var heading = TableHeading.At(page, place, isKnownSku, needsQuantity);
            if (heading is not null && (headings.Count == 0 || heading.First > headings[^1].Last))
            {
                headings.Add(heading);
                place = heading.Last;
            }
        }

        return headings;
    }

    private void ReadTables(PageText page, bool needsQuantity)
    {
        var headings = HeadingsOf(page, needsQuantity);
        var rowsBefore = rows.Count;
        ReadSections(page, headings);

        // A drawing's list grows upwards from its header.
        if (!hasItems && headings.Count > 0)
        {
            rows.RemoveRange(rowsBefore, rows.Count - rowsBefore);
            var mirrored = page.Mirrored();
            ReadSections(mirrored, HeadingsOf(mirrored, needsQuantity));
        }
    }

    private void ReadSections(PageText page, List<TableHeading> headings)
    {
        // The lines above the first header may go on with the table of the page before.
        var firstHeader = headings.FirstOrDefault()?.First ?? page.Lines.Count;
        ReadSection(page, page.Lines.Take(firstHeader).ToList(), heading: null);
        foreach (var (index, heading) in headings.Index())
        {
            var nextHeader = headings.ElementAtOrDefault(index + 1)?.First ?? page.Lines.Count;
            ReadUnder(page, heading, page.Lines.Take((heading.Last + 1)..nextHeader).ToList());
        }
    }

    private void ReadUnder(PageText page, TableHeading heading, List<Line> below)
    {
        var earlier = table;
        var last = page.Lines[heading.Last];
        table = new ItemTable(heading.Cells, below, page, last.Baseline - (0.3 * last.Size), isKnownSku);
        if (!ReadSection(page, below, heading))
        {
            table = earlier ?? table;
        }
    }

    // Known SKUs find the column, and the line above the first of them may be a header in words that we do not know.
    private void ReadWithoutHeader(PageText page)
    {
        var lines = page.Lines.ToList();
        var itemLines = lines.FindAll(HasKnownSku);
        if (table is not null || itemLines.Count < 2)
        {
            ReadSection(page, lines, heading: null);
            return;
        }

        var fullest = itemLines.MaxBy(line => line.Runs.Count)!;
        var header = lines[..lines.FindIndex(HasKnownSku)]
            .FindLastIndex(line => line.Runs.Count >= fullest.Runs.Count && !line.Text.Any(char.IsAsciiDigit));
        if (header >= 0)
        {
            AddAside(lines[..header]);
            var heading = new TableHeading(TableHeading.Merge(lines[header].Runs), header, header);
            ReadUnder(page, heading, lines[(header + 1)..]);
            return;
        }

        var unnamed = fullest.Runs.Select(run => new Heading("", run.Left, run.Right)).ToList();
        table = new ItemTable(unnamed, itemLines, page, fullest.Baseline, isKnownSku);

        // This teaches the table what its items look like.
        table.Anchors(table.Cut(itemLines), isUnderHeader: false, headerY: 0);
        ReadSection(page, lines, heading: null);
    }

    private bool HasKnownSku(Line line) =>
        line.Runs.Count > 1 && line.Runs.Any(run => run.Text.Length >= ShortestTellingSku && isKnownSku(run.Text));

    private void ReadAsLines(PageText page)
    {
        foreach (var line in page.Lines)
        {
            Add(Row.Unsplit(NextRow, line.Text));
        }
    }

    /// <returns>Whether the lines hold any item.</returns>
    private bool ReadSection(PageText page, List<Line> lines, TableHeading? heading)
    {
        if (table is null)
        {
            AddAside(lines);
            return false;
        }

        var cut = table.Cut(lines);
        var headerY = heading is null ? 0 : page.Lines[heading.Last].Baseline;
        var anchors = table.Anchors(cut, heading is not null, headerY);
        if (anchors.Count == 0)
        {
            if (heading is not null)
            {
                AddAside(page.Lines.Take(heading.First..(heading.Last + 1)));
            }

            AddAside(lines);
            return false;
        }

        if (heading is not null)
        {
            Add(Row.Of(NextRow, [.. heading.Cells.Select(cell => cell.Text), ItemHeader.Details]));
        }

        var ranges = new RowGrouper(table, cut, page.Level, isKnownSku).Rows(anchors, heading is not null);
        var cells = new RowCells(table, isKnownSku);
        AddAside(lines[..ranges[0].Start]);
        foreach (var range in ranges)
        {
            AddTableRow(cells.Of(cut[range]));
        }

        AddAside(lines[ranges[^1].End..]);
        hasItems = true;
        return true;
    }

    private void AddTableRow(Cell[] cells)
    {
        var hasOnlyDetails = cells[..^1].All(cell => cell.IsEmpty);
        Add(hasOnlyDetails ? Row.Aside(NextRow, [cells[^1].Text]) : Row.Create(NextRow, cells));
    }

    private void AddAside(IEnumerable<Line> lines)
    {
        foreach (var line in lines)
        {
            Add(Row.Aside(NextRow, line.Runs.Select(run => run.Text).ToArray()));
        }
    }

    private void Add(Row? row)
    {
        if (row is not null)
        {
            rows.Add(row);
        }
    }
}
