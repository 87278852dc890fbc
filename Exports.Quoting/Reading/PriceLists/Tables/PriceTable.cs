using Exports.Quoting.Reading.Tables;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Rows under one header. Tables that stand side by side share their rows, and have a layout each.</summary>
/// <param name="FoundHeader">Null where there is none.</param>
internal sealed record PriceTable(TableHeader? FoundHeader, IReadOnlyList<Row> Sample)
{
    private static readonly Range AllColumns = 0..int.MaxValue;

    public Row? Header => FoundHeader?.Row;

    public IReadOnlyList<Row> HeaderRows => FoundHeader?.WrittenRows ?? [];

    public IReadOnlyList<PriceLayout> Layouts { get; private init; } = [];

    public bool IsSettled => Layouts.All(layout => layout.Questions.Count == 0);

    public PriceTable Mapped(PriceListMapping mapping, bool chargesTax)
    {
        var layouts = Blocks().ConvertAll(block => new PriceLayout(ColumnsOf(block), Sample, block));
        layouts.ForEach(layout => LayoutChooser.Choose(layout, mapping, chargesTax));
        return With(layouts);
    }

    public PriceTable With(IReadOnlyList<PriceLayout> layouts) => this with { Layouts = layouts };

    // Each block is named as if it stood alone, so that what the seller says of one holds for all.
    private List<PriceColumn> ColumnsOf(Range block)
    {
        if (block.Equals(AllColumns))
        {
            return PriceColumn.Of(Header, Sample);
        }

        return PriceColumn.Of(Within(Header!, block), Sample.Select(row => Within(row, block)).ToList());
    }

    private static Row Within(Row row, Range block)
    {
        var cells = row.Cells.Take(block.End.Value).ToArray();
        Array.Fill(cells, Cell.Empty, 0, Math.Min(block.Start.Value, cells.Length));
        return row with { Cells = cells };
    }

    private List<Range> Blocks()
    {
        if (Header is null || !Header.Filled.Any())
        {
            return [AllColumns];
        }

        var starts = SideBySide.Starts(Header, Sample, IsPriceTable);
        var ends = starts.Skip(1).Append(int.MaxValue);
        return starts.Zip(ends, (start, end) => start..end).ToList();
    }

    // "Code, Price, Code, Price": a table beside the first has its first header and its second again.
    // "Code, Price, Supplier code, Cost" and "Code, Name, Code, Price" are one table.
    private bool IsPriceTable(Cell[] header)
    {
        var texts = header.Where(cell => !cell.IsEmpty).Take(2).Select(cell => cell.Text).ToList();
        var firstTexts = Header!.Filled.Take(2).Select(cell => cell.Text);
        var startsAlike = texts.Count == 2 && texts.SequenceEqual(firstTexts, StringComparer.OrdinalIgnoreCase);
        return startsAlike && header.Any(MayHeadSellingPrices);
    }

    private static bool MayHeadSellingPrices(Cell cell)
    {
        var header = new PriceHeader(cell.Text);
        var isUnknown = !cell.IsEmpty && header.Words.Anywhere == 0 && HeaderWords.Of(cell.Text).Anywhere == 0;
        return isUnknown || header.Label is not null || (header.IsPrice && !header.Words.Has(PriceWord.Cost));
    }
}
