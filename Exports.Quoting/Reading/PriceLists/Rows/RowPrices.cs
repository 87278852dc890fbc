using Exports.Quoting.Pricing;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Reads a row's breaks: its price or prices, less any discount, for one unit, with its sale.</summary>
internal sealed class RowPrices(PriceLayout layout, RowCells cells, SheetNotes notes, bool? saidToIncludeTax)
{
    // Rounded up, so that six at a twelfth of 1.03 come to the half cent and not just short of it.
    private const int MostDecimals = 12;

    private readonly SaleTermsReader termsReader = new(
        layout,
        cells,
        layout.Refused.Contains(PriceField.Per) ? null : notes.Basis
    );
    private readonly BreakColumn? own = layout.Breaks.Find(step => step.Price == layout[PriceField.UnitPrice]);
    private readonly List<Step> steps = [];

    /// <summary>In a trade list with a discount, "gross" is the price before it.</summary>
    public bool IncludesTax { get; } =
        saidToIncludeTax
        ?? (
            layout[PriceField.UnitPrice]!.Words is var words
            && words.Has(PriceWord.Gross)
            && !words.Has(PriceWord.Tax)
            && layout[PriceField.Discount] is not null
                ? false
                : layout[PriceField.UnitPrice]!.Header.SaysWithTax ?? notes.IncludesTax ?? false
        );

    /// <summary>Of the row last read: its price is a bare 0.</summary>
    public bool IsZero { get; private set; }

    public (string? Unit, PriceBreak[] Breaks) Read()
    {
        var (min, max) = Range();
        var basis = ReadSteps(min, max);
        var terms = termsReader.Read(basis);
        var rate = cells.Rate(PriceField.TaxRate) ?? layout[PriceField.UnitPrice]!.Header.TaxRate;
        var from = cells.Date(PriceField.ValidFrom);
        var to = cells.Date(PriceField.ValidTo);
        cells.Check(PriceField.ValidTo, !(to < from), "is before valid_from");

        var percent = cells.Rate(PriceField.Discount) ?? 0;
        var off = cells.Amount(PriceField.DiscountAmount) ?? 0;
        var sale = cells.Amount(PriceField.SalePrice);
        var shared = new SharedTerms(terms, cells.Amount(PriceField.Surcharge), rate, from, to, IncludesTax);
        return (terms.Unit, sale > 0 || percent > 0 || off > 0 ? Lowered(shared, percent, off, sale) : Listed(shared));
    }

    private static DateOnly? Later(DateOnly? left, DateOnly? right) => left is null || right > left ? right : left;

    private static DateOnly? Earlier(DateOnly? left, DateOnly? right) => left is null || right < left ? right : left;

    private static decimal ForOne(decimal price, decimal per) =>
        per == 1 ? price : decimal.Round(price / per, MostDecimals, MidpointRounding.ToPositiveInfinity).Trimmed();

    private PriceBreak[] Listed(in SharedTerms shared)
    {
        var breaks = new PriceBreak[steps.Count];
        for (var place = 0; place < breaks.Length; place++)
        {
            breaks[place] = shared.At(steps[place], steps[place].Price);
        }

        return breaks;
    }

    private PriceBreak[] Lowered(SharedTerms shared, decimal percent, decimal off, decimal? sale)
    {
        var from = cells.Date(PriceField.SaleFrom);
        var to = cells.Date(PriceField.SaleTo);
        PriceBreak OnSale(Step step, decimal? price) =>
            shared.At(step, price) with
            {
                IsSale = step.Price is not null,
                ValidFrom = Later(from, shared.From),
                ValidTo = Earlier(to, shared.To),
            };
        decimal? Reduced(Step step) =>
            (percent > 0 || off > 0) && step.Price is { } full ? Reduce(full, percent, off) : step.Price;

        // The dates are the sale price's where the row has one, and else the discount's.
        if (!(sale > 0) && (from ?? to) is not null)
        {
            return
            [
                .. Listed(shared),
                .. steps.Where(step => step.Price is not null).Select(step => OnSale(step, Reduced(step))),
            ];
        }

        var reduced = steps.Select(step => shared.At(step, Reduced(step)));
        return [.. sale > 0 ? reduced.Append(OnSale(steps[0], sale)) : reduced];
    }

    private decimal Reduce(decimal price, decimal percent, decimal off)
    {
        var reduced = (price * (1 - (Math.Min(percent, 100) / 100))) - off;
        cells.Check(PriceField.DiscountAmount, reduced >= 0 || price == 0, "is more than the price");
        return Math.Max(reduced, 0).Trimmed();
    }

    // "10-49" and "50+" stand in one cell as often as in two. A shop's 0 is no limit.
    private (decimal Min, decimal? Max) Range()
    {
        var cell = cells[PriceField.MinQty];
        var label = cell.IsEmpty || Numeral.Parse(cell) is { Affix: "" } ? null : BreakLabel.Parse(cell.Text);
        var min = label is { IsMarked: true } ? label.From : cells.Quantity(PriceField.MinQty, cell) ?? 0;
        var max = label?.To ?? cells.Quantity(PriceField.MaxQty, cells[PriceField.MaxQty]);
        cells.Check(PriceField.MaxQty, max is null or 0 || max >= min, "is below min_qty");
        return (min, max is 0 ? null : max);
    }

    private PriceBasis? ReadSteps(decimal min, decimal? max)
    {
        steps.Clear();
        var cell = cells[PriceField.UnitPrice];
        var text = cell.Is(Look.Struck) ? default : PriceText.Parse(cell);
        var hasList = text.Kind == PriceKind.Unreadable && AddList(cell);
        var price = hasList ? null : cells.Amount(PriceField.UnitPrice, cell, text);
        IsZero = price == 0 && text.Kind == PriceKind.Amount;
        if (!hasList && own is null)
        {
            steps.Add(new(min, max, price, text.Kind == PriceKind.Empty));
        }

        foreach (var column in layout.Breaks)
        {
            AddColumn(column, column == own ? price : null, steps is [var first, ..] ? first.Price : null);
        }

        if (cells[PriceField.Breaks] is { IsEmpty: false } list && !Marks.IsBlank(list.Text) && !AddList(list))
        {
            cells.Fault(PriceField.Breaks, list, "is not a list of breaks such as 1:5.00;10:4.50");
        }

        if (steps.Count != 1 || own is not null || hasList)
        {
            Order(min);
        }

        return text.Basis;
    }

    // An empty or zero cell leaves the break below it in force. A percentage is off the first price.
    private void AddColumn(BreakColumn column, decimal? known, decimal? first)
    {
        var cell = cells.Row[column.Price.Index];
        var text = cell.Is(Look.Struck) ? default : PriceText.Parse(cell);
        var price =
            Numeral.Parse(cell) is { Affix: "%", WithDecimalPoint: >= 0 and <= 100 } rate && column != own
                ? first * (1 - (rate.WithDecimalPoint / 100))
            : column == own ? known
            : cells.Amount(PriceField.BreakPrice, cell, text);
        if (price is null or 0 && text.Kind != PriceKind.OnRequest)
        {
            return;
        }

        var from = column.Quantity is { } quantity
            ? cells.Quantity(PriceField.BreakQty, cells.Row[quantity.Index])
            : column.From;
        if (from is null && column != own)
        {
            cells.Fault(PriceField.BreakPrice, cell, "has no quantity");
        }

        steps.Add(new(from ?? 0, column.To, price));
    }

    private bool AddList(Cell cell)
    {
        var breaks = BreakList.Parse(cell.Text);
        foreach (var (label, price) in breaks ?? [])
        {
            steps.Add(new(label.From, label.To, cells.Amount(PriceField.BreakPrice, price, PriceText.Parse(price))));
        }

        return breaks is not null;
    }

    // Below the row's minimum only the highest break counts, and a break from one takes the plain price's place.
    private void Order(decimal min)
    {
        List<Step> ordered =
        [
            .. steps
                .Where(step => !step.IsEmpty)
                .OrderBy(step => step.From)
                .Select(step => step with { From = step.From <= Math.Max(min, 1) ? min : step.From })
                .GroupBy(step => step.From, (_, same) => same.Last()),
        ];
        steps.Clear();
        steps.AddRange(ordered.Count > 0 ? ordered : [new(min, null, null)]);
        IsZero &= steps is [{ Price: 0 }, ..];
    }

    /// <param name="Price">Null where it is on request.</param>
    private readonly record struct Step(decimal From, decimal? To, decimal? Price, bool IsEmpty = false);

    /// <summary>What all of a row's breaks have in common.</summary>
    private readonly record struct SharedTerms(
        SaleTerms Sale,
        decimal? Surcharge,
        decimal? TaxRate,
        DateOnly? From,
        DateOnly? To,
        bool IncludesTax
    )
    {
        public PriceBreak At(Step step, decimal? price) =>
            new(step.From, ForOne(price + (Surcharge ?? 0) ?? 0, Sale.Per), Sale.Multiple, TaxRate, From, To)
            {
                MaxQuantity = step.To,
                IncludesTax = IncludesTax,
                IsOnRequest = price is null,
            };
    }
}
