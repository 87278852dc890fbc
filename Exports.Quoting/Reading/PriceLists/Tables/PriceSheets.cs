using Exports.Quoting.Reading.Files;

namespace Exports.Quoting.Reading.PriceLists;

internal sealed record PriceSheet(SheetSample Sample, PriceTable Table, SheetNotes Notes);

/// <summary>Chooses the sheets that hold prices, and asks where their columns cannot be settled.</summary>
internal sealed class PriceSheets
{
    private const int MostCandidates = 8;

    private readonly TabularFile file;
    private readonly bool chargesTax;
    private readonly Dictionary<string, IReadOnlyList<PriceLayout>> layoutsByHeader = [];

    public PriceSheets(TabularFile file, PriceListOptions options)
    {
        this.file = file;
        chargesTax = options.ChargesTax;
        var headers = new HeaderFinder(MappingResolver.Hints(options.Mapping, options.Remembered));
        Cutter = new TableCutter(headers);
        var sheetName = options.Mapping.Sheet
            ?? file.Samples().FirstOrDefault(sheet => sheet.Name == options.Remembered?.Sheet)?.Name;
        var found = file.Candidates(sheetName)
            .Select(sheet => (Sheet: sheet, Table: Cutter.First(sheet.Rows)))
            .ToList();
        var resolver = new MappingResolver(found.Select(entry => entry.Table));
        Mapping = resolver.Resolve(options.Mapping with { Sheet = sheetName }, options.Remembered);

        var mapped = found.ConvertAll(entry => new PriceSheet(
            entry.Sheet,
            entry.Table.Mapped(Mapping, chargesTax),
            SheetNotes.Of(entry.Sheet.Rows, entry.Table)
        ));
        var headed = mapped.FindAll(sheet =>
            sheet.Table.Header is { } header && (headers.StartsTable(header) || header.Number == 0)
        );
        var wanted = headed.Count > 0 ? headed : mapped;
        var isNamed = (Mapping.SkuColumn ?? Mapping.PriceColumn) is not null;
        var asking = wanted.FindAll(sheet => !sheet.Table.IsSettled && sheet.Table.Sample.Any(HeaderFinder.HasFigure));
        var settled = wanted.FindAll(sheet => sheet.Table.IsSettled);
        if (settled.Count == 0 || (asking.Count > 0 && headed.Count > 0 && !isNamed))
        {
            throw Ask(
                (asking.Count > 0 ? asking : wanted).MaxBy(sheet => sheet.Table.Sample.Count)!.Table.Layouts[0],
                ""
            );
        }

        Chosen = [.. Continued(mapped, settled)];
        if (
            resolver.LostPriceColumn
            && Chosen[0].Table.Layouts[0] is var layout
            && layout.Columns.Count(column => column.HoldsAmounts && column.Header.IsPrice) > 1
        )
        {
            layout.Questions.Add(
                new(
                    PriceChooser.Field,
                    [.. layout.Columns.Where(column => column.HoldsAmounts && column.Header.IsPrice)]
                )
            );
            throw Ask(
                layout,
                $"The last file's prices were in {Wording.Quoted(options.Remembered!.PriceColumn!)}, which this one lacks. "
            );
        }

        PassedOver =
        [
            .. mapped
                .Select(sheet => sheet.Sample)
                .Except(Chosen.Select(sheet => sheet.Sample))
                .Select(sheet => sheet.Name!),
        ];
    }

    public TableCutter Cutter { get; }

    public PriceListMapping Mapping { get; }

    public IReadOnlyList<PriceSheet> Chosen { get; }

    public IReadOnlyList<string> PassedOver { get; }

    public IReadOnlyList<string> Names => [.. file.Samples().Select(sheet => sheet.Name).OfType<string>()];

    public ReadingChoices Choices(PriceLayout layout, IEnumerable<Candidate> candidates) =>
        new(Names, [.. layout.Columns.Select(column => column.Name)]) { Candidates = [.. candidates] };

    /// <summary>A header that comes again is read as it was the first time, whatever few rows stand under it.</summary>
    public PriceTable Map(PriceTable table)
    {
        var key = string.Join('\n', table.Header!.Cells.Select(cell => cell.Text));
        if (layoutsByHeader.TryGetValue(key, out var layouts))
        {
            return table.With(layouts);
        }

        var mapped = table.Mapped(Mapping, chargesTax);
        if (mapped.IsSettled)
        {
            layoutsByHeader[key] = mapped.Layouts;
        }

        return mapped;
    }

    // A list made from a printed one has its header on the first sheet only.
    private static IEnumerable<PriceSheet> Continued(List<PriceSheet> all, List<PriceSheet> settled)
    {
        PriceSheet? previous = null;
        foreach (var sheet in all)
        {
            if (previous is not null && sheet.Table.Header is null && Fits(previous.Table, sheet.Table.Sample))
            {
                yield return sheet with
                {
                    Table = sheet.Table.With(previous.Table.Layouts),
                    Notes = previous.Notes,
                };
            }
            else
            {
                previous = settled.Contains(sheet) ? sheet : null;
                if (previous is not null)
                {
                    yield return sheet;
                }
            }
        }
    }

    private static bool Fits(PriceTable table, IReadOnlyList<Row> rows) =>
        table.Layouts[0] is var layout
        && rows.Count > 0
        && rows.Max(row => row.Cells.Length) == table.Sample.Select(row => row.Cells.Length).DefaultIfEmpty().Max()
        && PriceColumn.Mostly(rows, row =>
            !layout.Of(row, PriceField.Sku).IsEmpty && layout[PriceField.UnitPrice]!.AmountIn(row) is not null
        );

    private InputException Ask(PriceLayout layout, string preamble)
    {
        static string Describe(PriceColumn column) =>
            $"{Wording.Quoted(column.Name)} ({string.Join(", ", column.Samples)})";
        static string Sentence(Question question)
        {
            var what = question.Field == SkuChooser.Field ? "your own SKUs" : "the selling price";
            var possible = string.Join(" or ", question.Candidates.Take(MostCandidates).Select(Describe));
            return $"It is not clear which column holds {what}{(possible.Length > 0 ? $": {possible}" : "")}. Name it as {question.Field}.";
        }

        var candidates = layout.Questions.SelectMany(question =>
            question
                .Candidates.Take(MostCandidates)
                .Select(column => new Candidate(question.Field, column.Name, column.Samples))
        );
        var lacking = layout.Questions.Exists(question => question.Candidates.Count == 0)
            ? $"A price list needs columns such as sku and unit_price. This one has {Wording.QuotedList(layout.Columns.Select(column => column.Name))}. "
            : "";
        return new InputException(
            "invalidPriceList",
            preamble + lacking + string.Join(' ', layout.Questions.Select(Sentence))
        )
        {
            Needs = [.. layout.Questions.Select(question => question.Field)],
            Choices = Choices(layout, candidates),
        };
    }
}
