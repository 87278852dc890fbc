namespace Exports.Quoting.Reading.PriceLists;

/// <summary>A price as the row has it, before any discount.</summary>
/// <param name="Price">Null where it is on request.</param>
/// <param name="IsEmpty">The cell holds nothing, so any other break takes its place.</param>
internal readonly record struct WrittenBreak(decimal From, decimal? To, decimal? Price, bool IsEmpty = false);

/// <summary>Reads a row's quantities and prices: from one cell, from a column for each break, or from a list in a cell.</summary>
internal sealed class RowBreaks(PriceLayout layout, RowCells cells)
{
    // In "1+, 10+, 100+" the first break's column is the price column too.
    private readonly BreakColumn? priceColumnBreak = layout.Breaks.Find(column => column.Price == layout.Price);

    /// <summary>Of the row last read, lowest first. Never empty.</summary>
    public List<WrittenBreak> Breaks { get; } = [];

    /// <summary>The row's price is a bare 0.</summary>
    public bool IsZero { get; private set; }

    /// <summary>The "/100" of "4.50/100".</summary>
    public PriceBasis? BasisInCell { get; private set; }

    public void Read()
    {
        Breaks.Clear();
        var (min, max) = QuantityRange();
        var cell = cells[PriceField.UnitPrice];
        var text = TextOf(cell);
        BasisInCell = text.Basis;

        var isList = text.Kind == PriceKind.Unreadable && TryAddList(layout.Price, cell);
        var price = isList ? null : cells.Amount(PriceField.UnitPrice, layout.Price, cell, text);
        IsZero = price == 0 && text.Kind == PriceKind.Amount;
        var isPlainPrice = !isList && priceColumnBreak is null;
        if (isPlainPrice)
        {
            Breaks.Add(new WrittenBreak(min, max, price, IsEmpty: text.Kind == PriceKind.Empty));
        }

        foreach (var column in layout.Breaks)
        {
            AddColumn(column, price);
        }

        AddBreaksCell();
        if (!isPlainPrice || Breaks.Count != 1)
        {
            Sort(min);
        }
    }

    private static PriceText TextOf(Cell cell) => cell.Is(Look.Struck) ? default : PriceText.Parse(cell);

    // "10-49" and "50+" stand in one cell as often as in two. A shop's 0 is no limit.
    private (decimal Min, decimal? Max) QuantityRange()
    {
        var cell = cells[PriceField.MinQty];
        var isPlain = cell.IsEmpty || Numeral.Parse(cell) is { Affix: "" };
        var label = isPlain ? null : BreakLabel.Parse(cell.Text);
        var min = label is { IsMarked: true } ? label.From : cells.Quantity(PriceField.MinQty, cell) ?? 0;
        var max = label?.To ?? cells.Quantity(PriceField.MaxQty, cells[PriceField.MaxQty]);
        if (max == 0)
        {
            max = null;
        }

        cells.Check(PriceField.MaxQty, max is null || max >= min, "is below min_qty");
        return (min, max);
    }

    private void AddColumn(BreakColumn column, decimal? unitPrice)
    {
        var cell = cells.Row[column.Price.Index];
        var text = TextOf(cell);
        var price = column == priceColumnBreak ? unitPrice : PriceIn(column, cell, text);

        // An empty or zero cell leaves the break below it in force.
        if (price is null or 0 && text.Kind != PriceKind.OnRequest)
        {
            return;
        }

        decimal? from = column.From;
        if (column.Quantity is not null)
        {
            from = cells.Quantity(PriceField.BreakQty, cells.Row[column.Quantity.Index]);
        }

        if (from is null && column != priceColumnBreak)
        {
            cells.Fault(PriceField.BreakPrice, cell, "has no quantity");
        }

        Breaks.Add(new WrittenBreak(from ?? 0, column.To, price));
    }

    // A percentage is off the first price.
    private decimal? PriceIn(BreakColumn column, Cell cell, PriceText text)
    {
        if (Numeral.Parse(cell) is { Affix: "%", WithDecimalPoint: >= 0 and <= 100 } rate)
        {
            var firstPrice = Breaks.Count > 0 ? Breaks[0].Price : null;
            return firstPrice * (1 - (rate.WithDecimalPoint / 100));
        }

        return cells.Amount(PriceField.BreakPrice, column.Price, cell, text);
    }

    private void AddBreaksCell()
    {
        var cell = cells[PriceField.Breaks];
        if (!Marks.IsBlank(cell.Text) && !TryAddList(layout[PriceField.Breaks]!, cell))
        {
            cells.Fault(PriceField.Breaks, cell, "is not a list of breaks such as 1:5.00;10:4.50");
        }
    }

    private bool TryAddList(PriceColumn column, Cell cell)
    {
        if (BreakList.Parse(cell.Text) is not { } entries)
        {
            return false;
        }

        foreach (var (label, written) in entries)
        {
            var price = cells.Amount(PriceField.BreakPrice, column, written, PriceText.Parse(written));
            Breaks.Add(new WrittenBreak(label.From, label.To, price));
        }

        return true;
    }

    // Below the row's minimum only the highest break counts, and a break from one takes the plain price's place.
    private void Sort(decimal min)
    {
        var ascending = Breaks.Where(written => !written.IsEmpty).OrderBy(written => written.From).ToList();
        Breaks.Clear();
        foreach (var written in ascending)
        {
            var from = written.From <= Math.Max(min, 1) ? min : written.From;
            if (Breaks.Count > 0 && Breaks[^1].From == from)
            {
                Breaks.RemoveAt(Breaks.Count - 1);
            }

            Breaks.Add(written with { From = from });
        }

        if (Breaks.Count == 0)
        {
            Breaks.Add(new WrittenBreak(min, To: null, Price: null));
        }

        IsZero = IsZero && Breaks[0].Price == 0;
    }
}
