namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Reads one row's values strictly: what an order may get away with as a doubt is a fault here.</summary>
/// <param name="notedScale">What a title says that the prices are to be multiplied by.</param>
internal sealed class RowCells(PriceLayout layout, ListContext list, decimal? notedScale)
{
    // Days from 1982 to 2119. Any other number under a date's header is a mistake.
    private const int FirstDayNumber = 30_000;
    private const int LastDayNumber = 80_000;

    public Row Row { get; private set; } = new(0, []);

    public bool HasFault { get; private set; }

    /// <summary>The name of a column whose value in this row may bear on its price and was not understood.</summary>
    public string? Caveat { get; private set; }

    /// <summary>The sign or code that the row's currency cell or the price's header gives.</summary>
    public string? Currency =>
        this[PriceField.Currency] is { IsEmpty: false } code ? code.Text : layout.Price.Header.Currency;

    public Cell this[PriceField field] => layout.Of(Row, field);

    public void MoveTo(Row row)
    {
        Row = row;
        HasFault = false;
        Caveat = null;
    }

    public void Doubt(PriceColumn column) => Caveat ??= column.Name;

    public void Fault(string what, string? need = null)
    {
        HasFault = true;
        list.Faults.Add(list.RowOffset + Row.Number, what, need);
    }

    public void Fault(PriceField field, Cell cell, string what, string? need = null)
    {
        var subject = cell.IsEmpty ? field.Spelled() : $"{field.Spelled()} {Wording.Quoted(cell.Text)}";
        Fault($"{subject} {what}", need);
    }

    public void Check(PriceField field, bool holds, string otherwise)
    {
        if (!holds)
        {
            Fault(field, this[field], otherwise);
        }
    }

    public void NoteCurrency(string sign)
    {
        if (!list.Currencies.Note(sign))
        {
            Fault($"{Wording.Quoted(sign)} is a second currency, and a list has one", "currency");
        }
    }

    /// <summary>Null unless the field's cell is an amount, or says that it is free.</summary>
    public decimal? Amount(PriceField field)
    {
        var cell = this[field];
        return cell.IsEmpty ? null : Amount(field, layout[field]!, cell, PriceText.Parse(cell));
    }

    /// <inheritdoc cref="Amount(PriceField)"/>
    public decimal? Amount(PriceField field, PriceColumn column, Cell cell, PriceText price)
    {
        if (price.Kind == PriceKind.Unreadable)
        {
            Fault(field, cell, "is not a number");
        }

        if (price.Currency is { } sign)
        {
            NoteCurrency(sign);
        }

        if (price.Kind != PriceKind.Amount)
        {
            return price.Kind == PriceKind.Free ? 0 : null;
        }

        var amount = Read(field, cell, price.Amount, isAmount: true, price.Currency ?? Currency);
        return Scaled(amount, column, price);
    }

    /// <summary>A number, perhaps with the row's own unit.</summary>
    public decimal? Quantity(PriceField field, Cell cell)
    {
        if (IsUnset(cell))
        {
            return null;
        }

        if (Numeral.Parse(cell) is not { } numeral || (numeral.Affix.Length > 0 && !IsOwnUnit(numeral.Affix)))
        {
            Fault(field, cell, "is not a number");
            return null;
        }

        return Read(field, cell, numeral, isAmount: false, currency: null);
    }

    /// <summary>In percent. A column with nothing above 1 and no percent sign holds fractions.</summary>
    public decimal? Rate(PriceField field)
    {
        var written = this[field];
        if (IsUnset(written))
        {
            return null;
        }

        if (field == PriceField.Discount && DiscountChain.Parse(written.Text) is { } combined)
        {
            return combined;
        }

        if (Decoded(field) is not { } decoded)
        {
            return null;
        }

        if (TaxColumns.RateIn(decoded) is not { } cell)
        {
            Fault(field, written, "is not a number");
            return null;
        }

        var numeral = Numeral.Parse(cell)!.Value;
        var rate = Read(field, cell, numeral, isAmount: true, currency: null);
        Check(field, rate <= 100, "is above 100 percent");
        var isPercentage = rate is 0 or >= 1 || numeral.Affix == "%";
        return isPercentage ? rate : RateBelowOne(field, rate);
    }

    /// <summary>The field's cell, or what a legend says that its code means. Null, with a fault, for a code that the legend lacks.</summary>
    public Cell? Decoded(PriceField field)
    {
        var cell = this[field];
        if (cell.IsEmpty || layout.LegendFor(field) is not { } legend)
        {
            return cell;
        }

        if (legend.Meanings.TryGetValue(cell.Text, out var meaning))
        {
            return meaning;
        }

        Fault(field, cell, "is a code that the list's legend does not explain");
        return null;
    }

    public DateOnly? Date(PriceField field)
    {
        var cell = this[field];
        if (cell.IsEmpty)
        {
            return null;
        }

        if (DateSpelling.Parse(cell.Text) is not { } date)
        {
            var isOpenEnded = IsUnset(cell) || PriceWords.Of(cell.Text).Is(PriceWord.Unlimited);
            return isOpenEnded ? null : FromDayNumber(field, cell);
        }

        var isPastEitherWay = date.DayFirst < list.Today && date.MonthFirst < list.Today;
        if (date.IsAmbiguous && list.Habits.DayFirst is null && !isPastEitherWay)
        {
            const string What = "is ambiguous, since day and month could be either way round; write it as 2026-01-31";
            Fault(field, cell, What, "dateOrder");
            return null;
        }

        var day = date.IsAmbiguous && list.Habits.DayFirst == false ? date.MonthFirst : date.DayFirst;

        // Business systems write their earliest day for "none".
        return day.Year <= 1900 ? null : day;
    }

    private static bool IsUnset(Cell cell)
    {
        if (cell.IsEmpty)
        {
            return true;
        }

        if (char.IsAsciiDigit(cell.Text[0]) || Marks.IsError(cell.Text))
        {
            return false;
        }

        return Marks.IsBlank(cell.Text) || PriceWords.Of(cell.Text).Is(PriceWord.Unlimited);
    }

    private decimal Scaled(decimal amount, PriceColumn column, PriceText price)
    {
        var scale = column.Header.Scale;

        // "Deposit EUR" beside "Price in cents" is in euros.
        if (column == layout.Price || column.Header.Currency is null)
        {
            scale ??= layout.Price.Header.Scale;
        }

        scale ??= notedScale;
        if (scale is null)
        {
            return amount;
        }

        // "€12.50" is not in cents, whatever the header says.
        if (scale < 1 && price.Currency is not null)
        {
            Doubt(column);
            return amount;
        }

        return (amount * scale.Value).Trimmed();
    }

    // Among whole percentages a tax of 0.19 may be either, and a bare "discount" of 0.25 may be an amount.
    private decimal RateBelowOne(PriceField field, decimal rate)
    {
        var column = layout[field]!;
        var mayBeFraction = field == PriceField.TaxRate && column.HasWholes;
        var mayBeAmount = field == PriceField.Discount && !column.HasWholes && !column.Header.SaysPercent;
        if ((mayBeFraction || mayBeAmount) && !column.IsNamed)
        {
            Doubt(column);
        }

        return column.HasWholes ? rate : (rate * 100).Trimmed();
    }

    private DateOnly? FromDayNumber(PriceField field, Cell cell)
    {
        var isNumber = int.TryParse(cell.Text, CultureInfo.InvariantCulture, out var days);
        if (!isNumber || days is <= FirstDayNumber or >= LastDayNumber)
        {
            Fault(field, cell, "is not a date; write it as 2026-01-31");
            return null;
        }

        var dayZero = list.File.CountsDaysFrom1904 ? new DateOnly(1904, 1, 1) : new DateOnly(1899, 12, 30);
        return dayZero.AddDays(days);
    }

    private bool IsOwnUnit(string affix)
    {
        var unit = this[PriceField.Unit].IsEmpty ? Units.Piece : this[PriceField.Unit].Text;
        return Units.IsKnown(affix) && Units.NameOf(affix) == Units.NameOf(unit);
    }

    private decimal Read(PriceField field, Cell cell, Numeral numeral, bool isAmount, string? currency)
    {
        var mark = numeral.IsAmbiguous ? list.Habits.MarkFor(cell.Text, isAmount, currency) : DecimalMark.Point;
        var number = numeral.Read(mark);
        if (mark == DecimalMark.Unknown)
        {
            const string What =
                "could have a decimal mark or a thousands separator; write it without the separator, or with a fourth decimal";
            Fault(field, cell, What, "decimalMark");
        }
        else if (number is < 0 or >= PriceText.TooLarge)
        {
            Fault(field, cell, number < 0 ? "is negative" : "is too large");
            return 0;
        }

        return number;
    }
}
