using Exports.Quoting.Reading.Files;

namespace Exports.Quoting.Reading.PriceLists;

/// <param name="Table">The sheet's first table.</param>
/// <param name="ContinuesPrevious">It has no header, and takes the columns and notes of the sheet before.</param>
internal sealed record PriceSheet(SheetSample Sample, PriceTable Table, bool ContinuesPrevious = false);

/// <summary>Chooses the sheets that hold prices, and asks where their columns cannot be settled.</summary>
internal sealed class PriceSheets
{
    private readonly TabularFile file;
    private readonly bool chargesTax;
    private readonly HeaderFinder headers;
    private readonly MappingResolver resolver;
    private readonly Dictionary<string, IReadOnlyList<PriceLayout>> layoutsByHeader = [];

    public PriceSheets(TabularFile file, PriceListOptions options)
    {
        this.file = file;
        chargesTax = options.ChargesTax;
        headers = new HeaderFinder(MappingResolver.NamedColumns(options.Mapping, options.Remembered));
        Cutter = new TableCutter(headers);

        var rememberedSheet = file.Samples().FirstOrDefault(sheet => sheet.Name == options.Remembered?.Sheet);
        var sheetName = options.Mapping.Sheet ?? rememberedSheet?.Name;
        var found = file.Candidates(sheetName)
            .Select(sheet => new PriceSheet(sheet, Cutter.First(sheet.Rows)))
            .ToList();
        resolver = new MappingResolver(found.Select(sheet => sheet.Table));
        Mapping = resolver.Resolve(options.Mapping with { Sheet = sheetName }, options.Remembered);

        var all = found.ConvertAll(sheet => sheet with { Table = sheet.Table.Mapped(Mapping, chargesTax) });
        Chosen = WithContinuations(all, SettledSheets(all));
        PassedOver = all.Select(sheet => sheet.Sample).Except(Chosen.Select(sheet => sheet.Sample)).ToList();
        if (resolver.LostPriceColumn)
        {
            AskIfSeveralPrices(options.Remembered!.PriceColumn!);
        }
    }

    public TableCutter Cutter { get; }

    public PriceListMapping Mapping { get; }

    public IReadOnlyList<PriceSheet> Chosen { get; }

    public IReadOnlyList<SheetSample> PassedOver { get; }

    public IReadOnlyList<string> Names => file.Samples().Select(sheet => sheet.Name).OfType<string>().ToList();

    /// <inheritdoc cref="MappingResolver.IgnoredNotes"/>
    public IEnumerable<string> IgnoredNotes => resolver.IgnoredNotes;

    /// <summary>The mapping to keep for the next file, once it is known which ignored notes this one has.</summary>
    public PriceListMapping MappingWith(HashSet<string> settledNotes) => resolver.WithNotes(Mapping, settledNotes);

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

    // Where some sheets have the header of a price table, the others are covers and notes.
    private List<PriceSheet> SettledSheets(List<PriceSheet> all)
    {
        var headed = all.FindAll(HasPriceHeader);
        var wanted = headed.Count > 0 ? headed : all;
        var settled = wanted.FindAll(sheet => sheet.Table.IsSettled);
        var unsettled = wanted.FindAll(sheet =>
            !sheet.Table.IsSettled && sheet.Table.Sample.Any(HeaderFinder.HasFigure)
        );

        var sellerNamedColumn = Mapping.SkuColumn is not null || Mapping.PriceColumn is not null;
        var wouldLoseSheet = unsettled.Count > 0 && headed.Count > 0 && !sellerNamedColumn;
        if (settled.Count == 0 || wouldLoseSheet)
        {
            var inQuestion = unsettled.Count > 0 ? unsettled : wanted;
            var largest = inQuestion.MaxBy(sheet => sheet.Table.Sample.Count)!;
            throw ColumnQuestions.Refusal(Names, largest.Table.Layouts[0]);
        }

        return settled;
    }

    private bool HasPriceHeader(PriceSheet sheet) =>
        sheet.Table.Header is { } header && (header.Number == 0 || headers.StartsTable(header));

    private void AskIfSeveralPrices(string lostColumn)
    {
        var layout = Chosen[0].Table.Layouts[0];
        var prices = layout.Columns.Where(column => column.HoldsAmounts && column.Header.IsPrice).ToList();
        if (prices.Count > 1)
        {
            layout.Questions.Add(new Question(PriceChooser.Field, prices));
            var preamble = $"The last file's prices were in {Wording.Quoted(lostColumn)}, which this one lacks. ";
            throw ColumnQuestions.Refusal(Names, layout, preamble);
        }
    }

    // A list made from a printed one has its header on the first sheet only.
    private static List<PriceSheet> WithContinuations(List<PriceSheet> all, List<PriceSheet> settled)
    {
        var chosen = new List<PriceSheet>();
        PriceTable? previous = null;
        foreach (var sheet in all)
        {
            if (previous is not null && sheet.Table.Header is null && Continues(previous, sheet.Table.Sample))
            {
                chosen.Add(new PriceSheet(sheet.Sample, sheet.Table.With(previous.Layouts), ContinuesPrevious: true));
            }
            else if (settled.Contains(sheet))
            {
                chosen.Add(sheet);
                previous = sheet.Table;
            }
            else
            {
                previous = null;
            }
        }

        return chosen;
    }

    private static bool Continues(PriceTable table, IReadOnlyList<Row> rows)
    {
        if (rows.Count == 0 || WidthOf(rows) != WidthOf(table.Sample))
        {
            return false;
        }

        var layout = table.Layouts[0];
        return rows.Mostly(row => !layout.Of(row, PriceField.Sku).IsEmpty && layout.Price.AmountIn(row) is not null);
    }

    private static int WidthOf(IReadOnlyList<Row> rows) => rows.Select(row => row.Cells.Length).DefaultIfEmpty().Max();
}
