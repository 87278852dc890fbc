using System.Text;
using System.Text.RegularExpressions;

namespace Exports.Quoting.Words;

internal enum ColumnRole
{
    Unknown,
    Sku,
    Quantity,
    Unit,
    Designators,
    DoNotPopulate,
    Populate,
    Cancelled,
    Included,
    Level,
    LineNumber,
    Manufacturer,
    Parent,
    Price,

    /// <summary>A row's total, of money or of pieces.</summary>
    Total,
    Stock,
    PackSize,
    Spares,
    Builds,
    Length,
    Description,
    Note,

    /// <summary>Recognised, and of no bearing on an order.</summary>
    Other,
}

/// <summary>What a quantity's header says that it counts, from the least telling to the most.</summary>
internal enum QuantityKind
{
    Amount,
    Count,
    Order,
    Total,
    PerUnit,
    Qualified,
    Plain,
    Required,
    Ordered,
}

/// <param name="Strength">Orders columns of one role: the higher, the surer.</param>
internal readonly record struct HeaderMeaning(ColumnRole Role, int Strength = 0)
{
    /// <summary>The header says "part number" in so many words, where "Name" or "Value" only might hold one.</summary>
    public bool IsPartNumber => Role == ColumnRole.Sku && Strength >= 3;

    /// <summary>"Part" or "Item", which heads part numbers as often as line numbers or names.</summary>
    public bool IsItem => Role == ColumnRole.Sku && Strength == 2;

    /// <summary>"Name" or "Value".</summary>
    public bool IsName => Role == ColumnRole.Sku && Strength == 1;

    public QuantityKind? Counts => Role == ColumnRole.Quantity ? (QuantityKind)Strength : null;

    public static HeaderMeaning Of(QuantityKind kind) => new(ColumnRole.Quantity, (int)kind);
}

/// <summary>What a column's header says about it.</summary>
internal static partial class HeaderWords
{
    private const int MaxLength = 60;
    private const HeaderWord NamesPart = HeaderWord.Sku | HeaderWord.PartNumber | HeaderWord.MakerNumber;
    private const HeaderWord NotACount =
        HeaderWord.Price | HeaderWord.Stock | HeaderWord.Limit | HeaderWord.Length | HeaderWord.Other;

    private static readonly Glossary<HeaderWord> Glossary = new("header");

    private static readonly (HeaderWord Word, HeaderMeaning Meaning)[] WholeHeaders =
    [
        (HeaderWord.Sku, new(ColumnRole.Sku, 6)),
        (HeaderWord.PartNumber, new(ColumnRole.Sku, 5)),
        (HeaderWord.MakerNumber, new(ColumnRole.Sku, 4)),
        (HeaderWord.OtherNumber, new(ColumnRole.Sku, 3)),
        (HeaderWord.Item, new(ColumnRole.Sku, 2)),
        (HeaderWord.Name, new(ColumnRole.Sku, 1)),
        (HeaderWord.Ordered, HeaderMeaning.Of(QuantityKind.Ordered)),
        (HeaderWord.Required, HeaderMeaning.Of(QuantityKind.Required)),
        (HeaderWord.Order, HeaderMeaning.Of(QuantityKind.Order)),
        (HeaderWord.Amount, HeaderMeaning.Of(QuantityKind.Amount)),
        (HeaderWord.Count, HeaderMeaning.Of(QuantityKind.Count)),
        (HeaderWord.Unit, new(ColumnRole.Unit)),
        (HeaderWord.Designators, new(ColumnRole.Designators)),
        (HeaderWord.NotFitted, new(ColumnRole.DoNotPopulate)),
        (HeaderWord.Fitted, new(ColumnRole.Populate)),
        (HeaderWord.Cancelled, new(ColumnRole.Cancelled)),
        (HeaderWord.Included, new(ColumnRole.Included)),
        (HeaderWord.Level, new(ColumnRole.Level)),
        (HeaderWord.LineNumber, new(ColumnRole.LineNumber)),
        (HeaderWord.Maker, new(ColumnRole.Manufacturer)),
    ];

    // The first that a longer header holds decides.
    private static readonly (HeaderWord Words, ColumnRole Role)[] WordsWithin =
    [
        (HeaderWord.Stock, ColumnRole.Stock),
        (HeaderWord.Limit | HeaderWord.Elsewhere, ColumnRole.Other),
        (HeaderWord.Pack, ColumnRole.PackSize),
        (HeaderWord.Description, ColumnRole.Description),
        (HeaderWord.Note, ColumnRole.Note),
        (HeaderWord.Length, ColumnRole.Length),
        (HeaderWord.Other, ColumnRole.Other),
        (HeaderWord.Spares, ColumnRole.Spares),
        (HeaderWord.Builds, ColumnRole.Builds),
        (HeaderWord.Parent, ColumnRole.Parent),
        (HeaderWord.Maker, ColumnRole.Manufacturer),
        (HeaderWord.Seller, ColumnRole.Other),
        (HeaderWord.Total, ColumnRole.Total),
    ];

    public static Gloss<HeaderWord> Of(string header) =>
        header.Length is 0 or > MaxLength ? default : Glossary.ReadWords(Normalise(header));

    public static HeaderMeaning Classify(string header)
    {
        var words = Of(header);
        if (words.Anywhere == 0)
        {
            return default;
        }

        if (Array.Find(WholeHeaders, known => words.Is(known.Word)) is { Meaning.Role: not ColumnRole.Unknown } whole)
        {
            return whole.Meaning;
        }

        if (words.Has(HeaderWord.Price))
        {
            return new(words.Has(HeaderWord.Total | HeaderWord.Amount) ? ColumnRole.Total : ColumnRole.Price);
        }

        if (IsPartNumber(words))
        {
            return new(ColumnRole.Sku, words.Has(HeaderWord.Seller | HeaderWord.Alternative) ? 3 : 4);
        }

        return KindOfQuantity(words) is { } kind
            ? HeaderMeaning.Of(kind)
            : new(Array.Find(WordsWithin, known => words.Has(known.Words)).Role);
    }

    public static bool IsOneHeader(string words) => Of(words).Whole != 0;

    /// <summary>The cell is a known header thanks to its non-ASCII letters, which therefore were decoded rightly.</summary>
    public static bool IsSpelledBeyondAscii(string cell)
    {
        var words = Of(cell);
        if (words.Whole != 0)
        {
            return Normalise(cell).Count(char.IsLetter) == cell.Count(char.IsLetter)
                && cell.All(character => char.IsAscii(character) || char.IsLetter(character));
        }

        var beyondAscii = string.Concat(
            CellText.Fold(cell).Select(character => char.IsAscii(character) ? ' ' : character)
        );
        return words.Anywhere != 0
            && !Ascii.IsValid(beyondAscii)
            && Of(beyondAscii).Has(~HeaderWord.Count & ~HeaderWord.Total & ~HeaderWord.Name);
    }

    /// <summary>"Mfr_PartNumber#" becomes "mfr part number no".</summary>
    public static string Normalise(string header) =>
        CellText.Words(WordBoundary().Replace(header, " ").Replace("#", " no ", StringComparison.Ordinal));

    private static bool IsPartNumber(Gloss<HeaderWord> words) =>
        !words.Has(HeaderWord.Parent | HeaderWord.Elsewhere | HeaderWord.Description)
        && (words.Has(NamesPart) || (words.Has(HeaderWord.Number) && words.Has(HeaderWord.Maker | HeaderWord.Seller)));

    private static QuantityKind? KindOfQuantity(Gloss<HeaderWord> words)
    {
        var isAsked = words.Has(HeaderWord.Ordered | HeaderWord.Required);
        var counts =
            words.Has(HeaderWord.Quantity)
            || (
                isAsked
                && words.Has(
                    HeaderWord.Count
                        | HeaderWord.Amount
                        | HeaderWord.Total
                        | HeaderWord.Number
                        | HeaderWord.Pack
                        | HeaderWord.Per
                )
            )
            || (words.Has(HeaderWord.Count) && words.Has(HeaderWord.Total | HeaderWord.Per));
        if (!counts || words.Has(NotACount))
        {
            return null;
        }

        return words switch
        {
            _ when words.Has(HeaderWord.Ordered) || (isAsked && words.Has(HeaderWord.Pack)) => QuantityKind.Ordered,
            _ when words.Has(HeaderWord.Pack | HeaderWord.Spares) => null,
            _ when words.Has(HeaderWord.Per) => QuantityKind.PerUnit,
            _ when words.Has(HeaderWord.Total) => QuantityKind.Total,
            _ when isAsked => QuantityKind.Required,
            _ when words.Is(HeaderWord.Quantity) => QuantityKind.Plain,
            _ => QuantityKind.Qualified,
        };
    }

    [GeneratedRegex(@"(?<=\p{Ll}{2})(?=\p{Lu})|(?<=\p{L})(?=[0-9])")]
    private static partial Regex WordBoundary();
}
