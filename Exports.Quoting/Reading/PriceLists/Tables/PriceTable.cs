namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Rows under one header. Tables that stand side by side share their rows, and have a layout each.</summary>
/// <param name="Header">Of two rows, it is one here, with the lower one's number. Null where there is none.</param>
internal sealed record PriceTable(Row? Header, IReadOnlyList<Row> HeaderRows, IReadOnlyList<Row> Sample)
{
    public IReadOnlyList<PriceLayout> Layouts { get; private init; } = [];

    public bool IsSettled => Layouts.All(layout => layout.Questions.Count == 0);

    public PriceTable Mapped(PriceListMapping mapping, bool chargesTax) =>
        this with
        {
            Layouts =
            [
                .. Blocks().Select(block => LayoutChooser.Choose(ColumnsOf(block), Sample, mapping, chargesTax)),
            ],
        };

    public PriceTable With(IReadOnlyList<PriceLayout> layouts) => this with { Layouts = layouts };

    // Each block is named as if it stood alone, so that what the seller says of one holds for all.
    private List<PriceColumn> ColumnsOf(Range? block)
    {
        if (block is not { } range)
        {
            return PriceColumn.Of(Header, Sample);
        }

        Row Within(Row row) =>
            row with
            {
                Cells =
                [
                    .. row.Cells.Select(
                        (cell, index) => index >= range.Start.Value && index < range.End.Value ? cell : Cell.Empty
                    ),
                ],
            };
        return PriceColumn.Of(Within(Header!), [.. Sample.Select(Within)]);
    }

    // "Code, Price, Code, Price": the whole header comes again.
    private List<Range?> Blocks()
    {
        var filled = Header?.Cells.Index().Where(cell => !cell.Item.IsEmpty).ToList() ?? [];
        var period = filled.Count == 0 ? -1 : filled.FindIndex(1, cell => cell.Item.Text == filled[0].Item.Text);
        if (
            period < 2
            || filled.Count % period != 0
            || filled.Where((cell, place) => cell.Item.Text != filled[place % period].Item.Text).Any()
        )
        {
            return [null];
        }

        return [.. filled.Chunk(period).Select(block => (Range?)(block[0].Index..(block[^1].Index + 1)))];
    }
}
