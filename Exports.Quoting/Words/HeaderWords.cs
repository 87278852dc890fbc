using System.Text;
using System.Text.RegularExpressions;

namespace Exports.Quoting.Words;

/// <summary>What a column's header says about it.</summary>
internal static partial class HeaderWords
{
    private const int MaxLength = 60;
    private const HeaderWord NamesPart = HeaderWord.Sku | HeaderWord.PartNumber | HeaderWord.MakerNumber;
    private const HeaderWord Asked = HeaderWord.Ordered | HeaderWord.Required;
    private const HeaderWord MayCount =
        HeaderWord.Count | HeaderWord.Amount | HeaderWord.Total | HeaderWord.Number | HeaderWord.Pack | HeaderWord.Per;
    private const HeaderWord NotACount =
        HeaderWord.Price | HeaderWord.Stock | HeaderWord.Limit | HeaderWord.Length | HeaderWord.Other;

    private static readonly Glossary<HeaderWord> Glossary = new("header");

    private static readonly (HeaderWord Word, HeaderMeaning Meaning)[] WholeHeaders =
    [
        (HeaderWord.Sku, new(ColumnRole.Sku, SkuStrength.Sku)),
        (HeaderWord.PartNumber, new(ColumnRole.Sku, SkuStrength.PartNumber)),
        (HeaderWord.MakerNumber, new(ColumnRole.Sku, SkuStrength.MakerNumber)),
        (HeaderWord.OtherNumber, new(ColumnRole.Sku, SkuStrength.OtherNumber)),
        (HeaderWord.Item, new(ColumnRole.Sku, SkuStrength.Item)),
        (HeaderWord.Name, new(ColumnRole.Sku, SkuStrength.Name)),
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

        foreach (var (word, meaning) in WholeHeaders)
        {
            if (words.Is(word))
            {
                return meaning;
            }
        }

        if (words.Has(HeaderWord.Price))
        {
            var isTotal = words.Has(HeaderWord.Total | HeaderWord.Amount);
            return new HeaderMeaning(isTotal ? ColumnRole.Total : ColumnRole.Price);
        }

        if (IsPartNumber(words))
        {
            var isOther = words.Has(HeaderWord.Seller | HeaderWord.Alternative);
            return new HeaderMeaning(ColumnRole.Sku, isOther ? SkuStrength.OtherNumber : SkuStrength.MakerNumber);
        }

        if (NamesQuantity(words) && KindOfQuantity(words) is { } kind)
        {
            return HeaderMeaning.Of(kind);
        }

        return new HeaderMeaning(RoleOfWordsWithin(words));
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

    private static ColumnRole RoleOfWordsWithin(Gloss<HeaderWord> words)
    {
        foreach (var (word, role) in WordsWithin)
        {
            if (words.Has(word))
            {
                return role;
            }
        }

        return ColumnRole.Unknown;
    }

    private static bool IsPartNumber(Gloss<HeaderWord> words)
    {
        if (words.Has(HeaderWord.Parent | HeaderWord.Elsewhere | HeaderWord.Description))
        {
            return false;
        }

        var isSomeonesNumber = words.Has(HeaderWord.Number) && words.Has(HeaderWord.Maker | HeaderWord.Seller);
        return isSomeonesNumber || words.Has(NamesPart);
    }

    // "Qty", "Boxes required", "Total pcs".
    private static bool NamesQuantity(Gloss<HeaderWord> words)
    {
        if (words.Has(NotACount))
        {
            return false;
        }

        var isAskedNumber = words.Has(Asked) && words.Has(MayCount);
        var isQualifiedCount = words.Has(HeaderWord.Count) && words.Has(HeaderWord.Total | HeaderWord.Per);
        return words.Has(HeaderWord.Quantity) || isAskedNumber || isQualifiedCount;
    }

    /// <summary>Null for the size of a pack, and for spares.</summary>
    private static QuantityKind? KindOfQuantity(Gloss<HeaderWord> words)
    {
        var isAsked = words.Has(Asked);
        if (words.Has(HeaderWord.Ordered) || (isAsked && words.Has(HeaderWord.Pack)))
        {
            return QuantityKind.Ordered;
        }

        if (words.Has(HeaderWord.Pack | HeaderWord.Spares))
        {
            return null;
        }

        if (words.Has(HeaderWord.Per))
        {
            return QuantityKind.PerUnit;
        }

        if (words.Has(HeaderWord.Total))
        {
            return QuantityKind.Total;
        }

        if (isAsked)
        {
            return QuantityKind.Required;
        }

        return words.Is(HeaderWord.Quantity) ? QuantityKind.Plain : QuantityKind.Qualified;
    }

    [GeneratedRegex(@"(?<=\p{Ll}{2})(?=\p{Lu})|(?<=\p{L})(?=[0-9])")]
    private static partial Regex WordBoundary();
}
