using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Columns;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>One column of a price table's sample, and what it has been given to do.</summary>
internal sealed class PriceColumn(Column column)
{
    private const int SampleCount = 3;
    private const int MaxSampleLength = 40;

    private bool? hasWholes;
    private bool? isFlags;

    public int Index => column.Index;

    /// <summary>The header, or the column's letter where the header is missing or already taken.</summary>
    public string Name => column.Name;

    /// <summary>The header as the file has it.</summary>
    public string Written => column.Header;

    public PriceHeader Header { get; } = new(column.Header);

    public Gloss<PriceWord> Words => Header.Words;

    /// <summary>What its header would mean in an order.</summary>
    public Gloss<HeaderWord> OrderWords => HeaderWords.Of(Written);

    public bool HasUnknownHeader => Words.Anywhere == 0 && OrderWords.Anywhere == 0;

    public IReadOnlyList<Cell> Values => column.Values;

    /// <summary>Null until it has a use.</summary>
    public PriceField? Field { get; set; }

    /// <summary>The seller gave it that use.</summary>
    public bool IsNamed { get; set; }

    /// <summary>The values that are not empty, read as prices.</summary>
    public IReadOnlyList<PriceText> Prices =>
        field ??= Values.Select(PriceText.Parse).Where(price => price.Kind != PriceKind.Empty).ToList();

    public IReadOnlyList<decimal> Numbers => field ??= Values.Select(NumberIn).OfType<decimal>().ToList();

    public bool IsNumeric => Numbers.Count > 0 && Numbers.Count * 2 >= Prices.Count;

    public bool HoldsAmounts =>
        Prices.Mostly(price => price.Kind != PriceKind.Unreadable)
        && Prices.Any(price => price.Kind == PriceKind.Amount);

    public bool HoldsBreakLists => Values.Mostly(cell => BreakList.Parse(cell.Text) is not null);

    public bool HoldsDates => Values.Mostly(cell => DateSpelling.Parse(cell.Text) is not null);

    /// <summary>Percentages such as "25" and "50/10/5".</summary>
    public bool HoldsDiscounts =>
        IsNumeric || Values.Mostly(cell => NumberIn(cell) is not null || DiscountChain.Parse(cell.Text) is not null);

    /// <summary>Headed "Notes", or not at all.</summary>
    public bool HoldsRemarks => Written.Length == 0 || OrderWords.Has(HeaderWord.Note);

    public bool ShowsMoney => Prices.Mostly(price => price.Currency is not null);

    public bool ShowsDecimals => HoldsAmounts && Prices.Any(price => price.Roughly?.Scale > 0);

    public bool HasFractions => Numbers.Any(number => !decimal.IsInteger(number));

    /// <summary>Some value is 1 or more, so its rates are percentages and not fractions.</summary>
    public bool HasWholes =>
        hasWholes ??= Numbers.Any(number => number >= 1) || Values.Any(cell => DiscountChain.Parse(cell.Text) >= 1);

    /// <summary>Every value is a yes or a no.</summary>
    public bool IsFlags =>
        isFlags ??= Values.Count > 0 && Values.All(cell => Marks.Of(cell.Text).Is(Mark.Yes | Mark.No));

    /// <summary>1, 2, 3: it numbers the rows. A quarter of its steps may be gaps.</summary>
    public bool IsCounter
    {
        get
        {
            if (Numbers.Count < 2 || Numbers[0] != 1)
            {
                return false;
            }

            var stepsOfOne = Numbers.Zip(Numbers.Skip(1)).Count(pair => pair.Second == pair.First + 1);
            return stepsOfOne * 4 >= (Numbers.Count - 1) * 3;
        }
    }

    public int DistinctCount => Values.DistinctBy(cell => cell.Text).Count();

    public IReadOnlyList<string> Samples =>
        Values.Select(cell => Wording.Shorten(cell.Text, MaxSampleLength)).Distinct().Take(SampleCount).ToList();

    public static List<PriceColumn> Of(Row? header, IReadOnlyList<Row> body) =>
        Column.Of(header, body).Where(found => found.IsUsed).Select(found => new PriceColumn(found)).ToList();

    /// <summary>The header is the field's name in the manual, so it means what the manual says.</summary>
    public bool IsDocumentedAs(PriceField field) => HeaderWords.Normalise(Written) == field.Spelled().Replace('_', ' ');

    public bool Repeats(PriceColumn other) =>
        Values.Select(cell => cell.Text).SequenceEqual(other.Values.Select(cell => cell.Text));

    public decimal? AmountIn(Row row) => PriceText.Parse(row[Index]).Roughly;

    /// <summary>An amount above zero that is small enough to reckon with.</summary>
    public decimal? PositiveAmountIn(Row row)
    {
        var amount = AmountIn(row);
        return amount is > 0 and < PriceText.TooLarge ? amount : null;
    }

    /// <summary>The row's cell is not empty, zero, "no" or "n/a".</summary>
    public bool IsSetIn(Row row)
    {
        var cell = row[Index];
        if (Numeral.Parse(cell) is { } numeral)
        {
            return numeral.WithDecimalPoint != 0;
        }

        var isBlank = Marks.IsBlank(cell.Text) && !Marks.IsError(cell.Text);
        return !isBlank && !Marks.Of(cell.Text).Is(Mark.No);
    }

    private static decimal? NumberIn(Cell cell)
    {
        if (Numeral.Parse(cell) is not { } numeral)
        {
            return null;
        }

        // "A-1" parses as minus one A.
        var isFigure = !numeral.Affix.Any(char.IsLetter) || numeral.Affix.Split(' ', '/').Any(IsUnitOrCurrency);
        return isFigure ? numeral.WithDecimalPoint : null;
    }

    private static bool IsUnitOrCurrency(string word) => Units.IsKnown(word) || Currencies.MeantBy(word).Length > 0;
}
