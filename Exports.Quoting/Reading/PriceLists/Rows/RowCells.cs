namespace Exports.Quoting.Reading.PriceLists;

/// <summary>What the rows of one file share.</summary>
internal sealed record ListContext(
    PriceListMapping Mapping,
    WritingHabits Habits,
    PriceListFaults Faults,
    CurrencyTally Currencies,
    DateOnly? Today
);

/// <summary>Reads one row's values strictly: what an order may get away with as a doubt is a fault here.</summary>
internal sealed class RowCells(PriceLayout layout, ListContext list)
{
    private const decimal Largest = 1e15m;

    private static readonly DateOnly SpreadsheetEpoch = new(1899, 12, 30);

    public Row Row { get; private set; } = new(0, []);

    public bool HasFault { get; private set; }

    /// <summary>Something in the row that may bear on its price and was not understood.</summary>
    public string? Caveat { get; set; }

    public Cell this[PriceField field] => layout.Of(Row, field);

    public void MoveTo(Row row)
    {
        Row = row;
        HasFault = false;
        Caveat = null;
    }

    public void Fault(string what, string? need = null)
    {
        HasFault = true;
        list.Faults.Add(list.Faults.Offset + Row.Number, what, need);
    }

    public void Fault(PriceField field, Cell cell, string what, string? need = null) =>
        Fault(
            cell.IsEmpty ? $"{field.Spelled()} {what}" : $"{field.Spelled()} {Wording.Quoted(cell.Text)} {what}",
            need
        );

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

    /// <summary>Null unless it is an amount, or says that it is free.</summary>
    public decimal? Amount(PriceField field, Cell cell, PriceText price)
    {
        if (price.Kind == PriceKind.Unreadable)
        {
            Fault(field, cell, "is not a number");
        }

        if (price.Currency is { } sign)
        {
            NoteCurrency(sign);
        }

        return price.Kind switch
        {
            PriceKind.Amount => Read(field, cell, price.Amount, isAmount: true, price.Currency ?? CurrencyOfRow()),
            PriceKind.Free => 0,
            _ => null,
        };
    }

    public decimal? Amount(PriceField field) =>
        this[field] is { IsEmpty: false } cell ? Amount(field, cell, PriceText.Parse(cell)) : null;

    /// <summary>A number, perhaps with the row's own unit.</summary>
    public decimal? Quantity(PriceField field, Cell cell)
    {
        if (IsUnset(cell))
        {
            return null;
        }

        if (Numeral.Parse(cell) is not { } numeral || !(numeral.Affix.Length == 0 || IsOwnUnit(numeral.Affix)))
        {
            Fault(field, cell, "is not a number");
            return null;
        }

        return Read(field, cell, numeral, isAmount: false, null);
    }

    /// <summary>In percent. A column with nothing above 1 and no percent sign holds fractions.</summary>
    public decimal? Rate(PriceField field)
    {
        if (IsUnset(this[field]))
        {
            return null;
        }

        if (TaxColumns.RateIn(this[field]) is not { } cell)
        {
            Fault(field, this[field], "is not a number");
            return null;
        }

        var numeral = Numeral.Parse(cell)!.Value;
        var column = layout[field]!;
        var rate = Read(field, cell, numeral, isAmount: true, null);
        Check(field, rate <= 100, "is above 100 percent");
        if (rate is 0 or >= 1 || numeral.Affix == "%")
        {
            return rate;
        }

        // Among whole percentages it may be either, and a bare "discount" of 0.25 may be an amount.
        var isAmongWholes = column.HasWholes;
        if (isAmongWholes ? field == PriceField.TaxRate : field == PriceField.Discount && !column.Header.SaysPercent)
        {
            Caveat ??= column.IsNamed ? null : column.Name;
        }

        return isAmongWholes ? rate : (rate * 100).Trimmed();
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
            return IsUnset(cell) || PriceWords.Of(cell.Text).Is(PriceWord.Unlimited) ? null : FromSerial(field, cell);
        }

        var isPastEitherWay = date.DayFirst < list.Today && date.MonthFirst < list.Today;
        if (date.IsAmbiguous && list.Habits.DayFirst is null && !isPastEitherWay)
        {
            Fault(
                field,
                cell,
                "is ambiguous, since day and month could be either way round; write it as 2026-01-31",
                "dateOrder"
            );
            return null;
        }

        // Business systems write their earliest day for "none".
        var day = date.IsAmbiguous && list.Habits.DayFirst == false ? date.MonthFirst : date.DayFirst;
        return day.Year <= 1900 ? null : day;
    }

    private static bool IsUnset(Cell cell) =>
        cell.IsEmpty
        || (
            !char.IsAsciiDigit(cell.Text[0])
            && !Marks.IsError(cell.Text)
            && (Marks.IsBlank(cell.Text) || PriceWords.Of(cell.Text).Is(PriceWord.Unlimited))
        );

    private DateOnly? FromSerial(PriceField field, Cell cell)
    {
        if (int.TryParse(cell.Text, CultureInfo.InvariantCulture, out var days) && days is > 30_000 and < 80_000)
        {
            return SpreadsheetEpoch.AddDays(days);
        }

        Fault(field, cell, "is not a date; write it as 2026-01-31");
        return null;
    }

    private string? CurrencyOfRow() =>
        this[PriceField.Currency] is { IsEmpty: false } code
            ? code.Text
            : layout[PriceField.UnitPrice]!.Header.Currency;

    private bool IsOwnUnit(string affix) =>
        Units.IsKnown(affix)
        && Units.NameOf(affix) == Units.NameOf(this[PriceField.Unit].Text is { Length: > 0 } unit ? unit : Units.Piece);

    private decimal Read(PriceField field, Cell cell, Numeral numeral, bool isAmount, string? currency)
    {
        var mark = numeral.IsAmbiguous ? list.Habits.MarkFor(cell.Text, isAmount, currency) : DecimalMark.Point;
        var number = numeral.Read(mark);
        if (mark == DecimalMark.Unknown)
        {
            Fault(
                field,
                cell,
                "could have a decimal mark or a thousands separator; write it without the separator, or with a fourth decimal",
                "decimalMark"
            );
        }
        else if (number is < 0 or >= Largest)
        {
            Fault(field, cell, number < 0 ? "is negative" : "is too large");
            return 0;
        }

        return number;
    }
}
