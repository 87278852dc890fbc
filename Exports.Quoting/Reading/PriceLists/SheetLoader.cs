namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Streams the rows of a sheet, and of any sheets that continue it, into the collector.</summary>
internal sealed class SheetLoader(ListContext list, SheetNotes notes, NoteRegister register, ProductCollector collector)
{
    // Tables that stand side by side have headings of their own.
    private readonly List<Sections> sectionsByBlock = [];
    private List<PriceNote> footnotes = [];

    public SheetNotes Notes => notes;

    /// <summary>The first table of each sheet.</summary>
    public List<ReadTable> Tables { get; } = [];

    public List<PriceLayout> Layouts { get; } = [];

    /// <summary>A footnote changes rows that were read without it.</summary>
    public bool NeedsSecondReading => footnotes.Exists(ChangesRows);

    public IEnumerable<string> NotedCurrencies =>
        footnotes
            .Where(note => !ChangesRows(note))
            .Select(note => note.Currency)
            .Prepend(notes.Currency)
            .OfType<string>();

    public void Read(PriceSheet sheet)
    {
        list.Faults.StartSheet(sheet.Sample.Name, list.RowOffset);
        var current = sheet.Table;
        var parsers = Start(current);
        Tables.Add(Describe(sheet, parsers[0].IncludesTax));

        var lastRow = 0;
        var rows = list.File.RowsOf(sheet.Sample);
        foreach (var (table, row) in list.Sheets.Cutter.Cut(rows, sheet.Table, list.Sheets.Map))
        {
            list.Count(row);
            lastRow = row.Number;
            if (!ReferenceEquals(table, current))
            {
                current = table;
                parsers = Start(table);
            }

            ReadRow(row, table, parsers);
        }

        list.RowOffset = checked(list.RowOffset + lastRow);
    }

    /// <summary>Call after the last sheet. Gives the notes that speak of rows above them.</summary>
    public List<PriceNote> FinishNotes()
    {
        footnotes = sectionsByBlock.SelectMany(sections => sections.Finish()).Distinct().ToList();
        return footnotes;
    }

    private bool ChangesRows(PriceNote footnote)
    {
        var givesOtherBasis = footnote.Basis is not null && footnote.Basis != (notes.Basis ?? PriceBasis.One);
        return footnote.Mark is not null || givesOtherBasis || !notes.AgreesWith(footnote);
    }

    private void ReadRow(Row row, PriceTable table, List<PriceRowParser> parsers)
    {
        if (parsers.Count == 0 && HeaderFinder.HasFigure(row))
        {
            list.Faults.Add(
                list.RowOffset + row.Number,
                $"the header in row {table.Header!.Number} does not show which columns hold the SKU and the price"
            );
        }

        foreach (var parser in parsers)
        {
            if (parser.Parse(row) is { } parsed)
            {
                collector.Add(parsed);
            }
        }
    }

    /// <summary>A parser for each of the tables that stand side by side. None where the columns are not clear.</summary>
    private List<PriceRowParser> Start(PriceTable table)
    {
        var parsers = new List<PriceRowParser>();
        if (!table.IsSettled)
        {
            return parsers;
        }

        foreach (var (block, layout) in table.Layouts.Index())
        {
            if (!Layouts.Contains(layout))
            {
                Layouts.Add(layout);
                notes.ApplyLegends(layout);
            }

            if (block == sectionsByBlock.Count)
            {
                sectionsByBlock.Add(new Sections(notes, register));
            }

            parsers.Add(new PriceRowParser(table, layout, sectionsByBlock[block], list));
        }

        return parsers;
    }

    private static ReadTable Describe(PriceSheet sheet, bool includesTax)
    {
        var header = sheet.Table.Header;
        var layout = sheet.Table.Layouts[0];
        var columns = layout.Columns.Select(column => new ReadColumn(
            column.Name,
            UseOf(column, layout),
            column.Samples
        ));

        // The header of a JSON or XML file is made of its keys, and is in no row.
        int? headerRow = header is { Number: > 0 } ? header.Number : null;
        return new ReadTable(sheet.Sample.Name, headerRow, includesTax, columns.ToList())
        {
            Header = header?.Cells.Select(cell => cell.Text).ToList() ?? [],
        };
    }

    private static PriceField UseOf(PriceColumn column, PriceLayout layout)
    {
        if (layout.Unclear.Exists(unclear => unclear.Column == column))
        {
            return PriceField.Unclear;
        }

        return column == layout.Price ? PriceField.UnitPrice : column.Field!.Value;
    }
}
