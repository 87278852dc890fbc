using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Reading.Files.Pdf;

/// <summary>A PDF with text, as one sheet: a row for each item of its tables, and one for each other line, which stands aside.</summary>
internal sealed class PdfFile : TabularFile
{
    private readonly Func<string, bool> isKnownSku;
    private readonly List<Row> rows = [];
    private readonly List<SourcePart> pages = [];
    private ItemTable? table;
    private bool hasItems;

    public PdfFile(byte[] content, Func<string, bool> isKnownSku)
    {
        var known = new Dictionary<string, bool>();
        this.isKnownSku = text => known.TryGetValue(text, out var isKnown) ? isKnown : known[text] = isKnownSku(text);
        var read = PdfPages.Text(content);
        if (!read.Exists(page => page.HasText && page.Lines.Count > 1) && read.Exists(page => page.HasPictures))
        {
            throw FileSignatures.Scan("a scan: a PDF with pictures and no text");
        }

        Action<PageText>[] waysToRead =
        [
            page => ReadTables(page, isCounted: true),
            page => ReadTables(page, isCounted: false),
            ReadWithoutHeader,
            page => page.Lines.ToList().ForEach(line => Add(Row.Unsplit(rows.Count + 1, line.Text))),
        ];
        foreach (var way in waysToRead.TakeWhile(_ => !hasItems))
        {
            Read(read, way);
        }

        var top = read.Take(2).SelectMany(page => page.Lines);
        Reference = OrderNumber.In([
            .. top.Select(line => line.Runs.Select(run => new Placed(run.Text, run.Left, run.Right)).ToList()),
        ]);
    }

    public override string Format => "pdf";

    public override IReadOnlyList<SourcePart> Parts => pages;

    protected override IEnumerable<Sheet> Sheets() => [new Sheet(null, false, rows)];

    private void Read(List<PageText> read, Action<PageText> readPage)
    {
        rows.Clear();
        pages.Clear();
        Flaws.Clear();
        table = null;
        foreach (var (place, page) in read.Index())
        {
            var first = rows.Count + 1;
            readPage(page);
            page.Crosswise.ToList().ForEach(text => Add(Row.Aside(rows.Count + 1, [text])));
            pages.AddRange(
                rows.Count >= first ? [new SourcePart($"{place + 1}", first, rows.Count) { IsPage = true }] : []
            );
            if (page is { Lines.Count: < 2, HasPictures: true })
            {
                Flaws.Add(new(DoubtCode.UnreadPage, Argument: $"{place + 1}"));
            }

            Flaws.UnionWith(page.IsRecognised ? [new Flaw(DoubtCode.RecognisedText)] : []);
            Flaws.UnionWith(page.IsMarkedUp ? [new Flaw(DoubtCode.MarkedUp)] : []);
            if (page.Covered.Length > 0)
            {
                Flaws.Add(new Flaw(DoubtCode.CoveredText, Argument: Wording.Quoted(page.Covered)));
            }
        }
    }

    private List<TableHeading> HeadingsOf(PageText page, bool isCounted)
    {
        var found = new List<TableHeading>();
        for (var place = 0; place < page.Lines.Count; place++)
        {
            if (
                TableHeading.At(page, place, isKnownSku, isCounted) is { } heading
                && !(heading.First <= found.LastOrDefault()?.Last)
            )
            {
                found.Add(heading);
                place = heading.Last;
            }
        }

        return found;
    }

    private void ReadTables(PageText page, bool isCounted, bool isMirrored = false)
    {
        var headings = HeadingsOf(page, isCounted);
        var before = rows.Count;
        var hadItems = hasItems;
        hasItems = false;
        ReadSection(page, [.. page.Lines.Take(headings is [var top, ..] ? top.First : page.Lines.Count)], null);
        foreach (var (place, heading) in headings.Index())
        {
            var below = page
                .Lines.Take((heading.Last + 1)..(headings.ElementAtOrDefault(place + 1)?.First ?? page.Lines.Count))
                .ToList();
            ReadUnder(page, heading, below);
        }

        if (!hasItems && !hadItems && headings.Count > 0 && !isMirrored)
        {
            rows.RemoveRange(before, rows.Count - before);
            ReadTables(page.Mirrored(), isCounted, isMirrored: true);
        }

        hasItems |= hadItems;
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
        var known = page
            .Lines.Index()
            .Where(line =>
                line.Item.Runs.Count > 1 && line.Item.Runs.Any(run => run.Text.Length > 3 && isKnownSku(run.Text))
            )
            .ToList();
        if (table is not null || known.Count < 2)
        {
            ReadSection(page, page.Lines, null);
            return;
        }

        var fullest = known.MaxBy(line => line.Item.Runs.Count).Item;
        var header = page
            .Lines.Take(known[0].Index)
            .Index()
            .LastOrDefault(line =>
                line.Item.Runs.Count >= fullest.Runs.Count && !line.Item.Text.Any(char.IsAsciiDigit)
            );
        if (header.Item is { } words)
        {
            page.Lines.Take(header.Index).ToList().ForEach(AddAside);
            ReadUnder(
                page,
                new(TableHeading.Merge(words.Runs), header.Index, header.Index),
                [.. page.Lines.Skip(header.Index + 1)]
            );
        }
        else
        {
            table = new ItemTable(
                [.. fullest.Runs.Select(run => new Heading("", run.Left, run.Right))],
                [.. known.Select(line => line.Item)],
                page,
                fullest.Baseline,
                isKnownSku
            );
            table.Anchors(
                [.. known.Select(line => new CutLine(line.Item, table.Grid.Cut(line.Item)))],
                isUnderHeader: false,
                0
            );
            ReadSection(page, page.Lines, null);
        }
    }

    /// <returns>Whether the lines hold any item.</returns>
    private bool ReadSection(PageText page, IReadOnlyList<Line> lines, TableHeading? heading)
    {
        var cut = table is null ? [] : lines.Select(line => new CutLine(line, table.Grid.Cut(line))).ToList();
        var anchors = table?.Anchors(cut, heading is not null, heading is null ? 0 : page.Lines[heading.Last].Baseline)
            ?? [];
        if (anchors.Count == 0)
        {
            (heading is null ? lines : page.Lines.Take(heading.First..(heading.Last + 1)).Concat(lines))
                .ToList()
                .ForEach(AddAside);
            return false;
        }

        if (heading is not null)
        {
            Add(Row.Of(rows.Count + 1, [.. heading.Cells.Select(cell => cell.Text), ItemHeader.Details]));
        }

        var ranges = new RowGrouper(table!, cut, page.Level, isKnownSku).Rows(anchors, heading is not null);
        var cells = new RowCells(table!, isKnownSku);
        lines.Take(ranges[0].Start.Value).ToList().ForEach(AddAside);
        foreach (var range in ranges)
        {
            var own = cells.Of(cut[range]);
            Add(
                own[..^1].All(cell => cell.IsEmpty)
                    ? Row.Aside(rows.Count + 1, [own[^1].Text])
                    : Row.Create(rows.Count + 1, own)
            );
        }

        lines.Skip(ranges[^1].End.Value).ToList().ForEach(AddAside);
        return hasItems = true;
    }

    private void AddAside(Line line) => Add(Row.Aside(rows.Count + 1, [.. line.Runs.Select(run => run.Text)]));

    private void Add(Row? row) => rows.AddRange(row is null ? [] : [row]);
}
