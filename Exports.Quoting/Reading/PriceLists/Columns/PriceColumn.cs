using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Columns;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>One column of a price table's sample, and what it has been given to do.</summary>
internal sealed class PriceColumn(Column column)
{
    private const int SampleCount = 3;

    private bool? hasWholes;
    private bool? isFlags;

    public int Index => column.Index;

    /// <summary>The header, or the column's letter where the header is missing or already taken.</summary>
    public string Name => column.Name;

    public string Written => column.Header;

    public PriceHeader Header { get; } = new(column.Header);

    public Gloss<PriceWord> Words => Header.Words;

    /// <summary>What its header would mean in an order.</summary>
    public Gloss<HeaderWord> OrderWords => HeaderWords.Of(Written);

    public IReadOnlyList<Cell> Values => column.Values;

    /// <summary>Null until it has a use.</summary>
    public PriceField? Field { get; set; }

    /// <summary>The seller gave it that use.</summary>
    public bool IsNamed { get; set; }

    public IReadOnlyList<PriceText> Prices =>
        field ??= [.. Values.Select(PriceText.Parse).Where(price => price.Kind != PriceKind.Empty)];

    public IReadOnlyList<decimal> Numbers =>
        field ??= [
            .. Values
                .Select(Numeral.Parse)
                .OfType<Numeral>()
                .Where(IsFigure)
                .Select(numeral => numeral.WithDecimalPoint),
        ];

    public bool IsNumeric => Numbers.Count > 0 && Numbers.Count * 2 >= Prices.Count;

    public bool HoldsAmounts =>
        Mostly(Prices, price => price.Kind != PriceKind.Unreadable)
        && Prices.Any(price => price.Kind == PriceKind.Amount);

    public bool HoldsBreakLists => Mostly(Values, cell => BreakList.Parse(cell.Text) is not null);

    public bool HoldsDates => Mostly(Values, cell => DateSpelling.Parse(cell.Text) is not null);

    public bool ShowsMoney => Mostly(Prices, price => price.Currency is not null);

    public bool HasFractions => Numbers.Any(number => !decimal.IsInteger(number));

    public bool ShowsDecimals => HoldsAmounts && Prices.Any(price => price.Roughly?.Scale > 0);

    public bool HasWholes => hasWholes ??= Numbers.Any(number => number >= 1);

    public bool IsFlags =>
        isFlags ??= Values.Count > 0 && Values.All(cell => Marks.Of(cell.Text).Is(Mark.Yes | Mark.No));

    /// <summary>1, 2, 3: it numbers the rows.</summary>
    public bool IsCounter =>
        Numbers is [1, _, ..]
        && Numbers.Zip(Numbers.Skip(1)).Count(pair => pair.Second == pair.First + 1) * 4 >= (Numbers.Count - 1) * 3;

    public int DistinctCount => Values.DistinctBy(cell => cell.Text).Count();

    public IReadOnlyList<string> Samples =>
        [.. Values.Select(cell => Wording.Shorten(cell.Text, 40)).Distinct().Take(SampleCount)];

    public static List<PriceColumn> Of(Row? header, IReadOnlyList<Row> body) =>
        [.. Column.Of(header, body).Where(found => found.IsUsed).Select(found => new PriceColumn(found))];

    public static PriceColumn? Find(IEnumerable<PriceColumn> columns, string? name) =>
        columns.FirstOrDefault(candidate => candidate.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public static bool Mostly<T>(IReadOnlyList<T> values, Func<T, bool> holds) =>
        values.Count(holds) * 2 > values.Count;

    // "A-1" parses as minus one A.
    private static bool IsFigure(Numeral numeral) =>
        !numeral.Affix.Any(char.IsLetter)
        || numeral.Affix.Split(' ', '/').Any(word => Units.IsKnown(word) || Currencies.MeantBy(word).Length > 0);

    public bool Repeats(PriceColumn other) =>
        Values.Select(cell => cell.Text).SequenceEqual(other.Values.Select(cell => cell.Text));

    public decimal? AmountIn(Row row) => PriceText.Parse(row[Index]).Roughly;
}
