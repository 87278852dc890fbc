using Exports.Quoting.Reading.Tables;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Tells a price table's header from titles, headings and rows.</summary>
/// <param name="hinted">The columns that the seller named.</param>
internal sealed class HeaderFinder(IReadOnlyList<string> hinted)
{
    private const int RowsSearched = 100;
    private const int LongestHeader = 80;

    /// <summary>Null for a sheet whose rows have no header.</summary>
    public Row? First(IReadOnlyList<Row> rows)
    {
        if (rows[0].Number == 0)
        {
            return rows[0];
        }

        Row? best = null;
        var bestScore = 0;
        foreach (var (place, row) in rows.Take(RowsSearched).Index())
        {
            if (Score(row) is var score && score > bestScore)
            {
                best = row;
                bestScore = score;
            }
            else if (best is not null && StartsTable(best) && rows.Skip(place).Take(2).All(HasFigure))
            {
                break;
            }
        }

        var firstFigures = rows.TakeWhile(row => !HasFigure(row)).Count();
        var isAboveRows = best is not null && rows.TakeWhile(row => row != best).Count(HasFigure) < 3;
        if (best is not null && (StartsTable(best) || (isAboveRows && bestScore >= 4)))
        {
            return best;
        }

        // A full row of unknown words right above the first figures.
        return
            firstFigures > 0
            && firstFigures < rows.Count
            && rows[firstFigures - 1] is var above
            && above.Filled.Count() >= rows[firstFigures].Filled.Count()
            && !above.Line.Any(char.IsAsciiDigit)
            ? above
            : null;
    }

    /// <summary>It names both a product and a price, so clearly that it can stand anywhere.</summary>
    public bool StartsTable(Row row)
    {
        if (!MayBeHeader(row) || !row.Filled.Any(Identifies))
        {
            return false;
        }

        // "A-1, 1, item, 12, USD" is a row, though it has an item, a currency and rising numbers.
        var words = row.Filled.Where(cell => !IsWholeNumber(cell)).ToList();
        var numbers = row
            .Filled.Where(IsWholeNumber)
            .Select(cell => int.Parse(cell.Text, CultureInfo.InvariantCulture))
            .ToList();
        if (numbers.Count == 0)
        {
            var hasHintedPrice = words.Exists(IsHinted) && words.Count(Identifies) > 1;
            return (words.Exists(NamesPrice) || hasHintedPrice)
                && (!words[0].Text.Any(char.IsAsciiDigit) || NamesPrice(words[0]));
        }

        var rise = numbers.Zip(numbers.Skip(1)).All(pair => pair.First < pair.Second);
        return rise
            && Identifies(words[0])
            && row.Filled.First() == words[0]
            && (numbers.Count > 1 || words.Exists(NamesPrice));
    }

    /// <summary>A heading that gives new quantities to the columns of the table that it is in.</summary>
    public static bool RenamesBreaks(Row row) =>
        MayBeHeader(row) && row.Filled.Count(IsBreakLabel) > 1 && row.Filled.Count(cell => !IsBreakLabel(cell)) < 3;

    /// <summary>One header from two rows, such as "Price" over "1-9" and "10+". Null unless they are that.</summary>
    public static Row? Stacked(Row? upper, Row? lower)
    {
        if (
            upper is null or { Number: 0 }
            || lower is null
            || lower.Number != upper.Number + 1
            || !MayBeHeader(upper)
            || !MayBeHeader(lower)
        )
        {
            return null;
        }

        var own = lower.Cells.Index().Where(cell => !cell.Item.IsEmpty && !cell.Item.Is(Look.Continued)).ToList();
        var underPrice = Array.FindIndex(upper.Cells, 1, cell => new PriceHeader(cell.Text).IsPrice);
        var isRow = own.Exists(cell =>
            (cell.Index < underPrice || Identifies(upper[cell.Index].Text))
            && HeaderWords.Of(cell.Item.Text).Whole == 0
            && PriceWords.Of(cell.Item.Text).Whole == 0
        );
        var underneath = own.Where(cell => cell.Index >= underPrice).Select(cell => cell.Item).ToList();
        var numbers = underneath.FindAll(IsWholeNumber);
        var qualifies =
            numbers.Count == 0
                ? underneath.Exists(Qualifies)
                : numbers.Count > 1 && own.TrueForAll(cell => cell.Index >= underPrice);
        return underPrice > 0 && qualifies && !isRow && !upper.SaysTheSameAs(lower) && !IsTitle(upper)
            ? StackedHeader.Join(upper, lower)
            : null;
    }

    public static bool HasFigure(Row row) =>
        row.Filled.Count() > 1
        && row.Filled.Any(cell =>
            PriceText.Parse(cell).Kind == PriceKind.Amount || BreakList.Parse(cell.Text) is not null
        );

    public static bool IsBreakLabel(Cell cell) => new PriceHeader(cell.Text).Label is { IsMarked: true };

    // Breaks may be headed by whole numbers, but no header is an amount.
    private static bool MayBeHeader(Row row)
    {
        foreach (var cell in row.Cells)
        {
            if (
                cell.Text.AsSpan().ContainsAnyInRange('0', '9')
                && PriceText.Parse(cell) is { Kind: PriceKind.Amount } price
                && !IsWholeNumber(cell)
                && (price.Basis is null || price.Currency is not null)
            )
            {
                return false;
            }
        }

        return row.Cells.Length > 1;
    }

    private static bool IsTitle(Row row) => row.Filled.Count() == 1 && row.Line.Count(char.IsWhiteSpace) > 3;

    private static bool IsWholeNumber(Cell cell) =>
        cell.Text is [not '0', ..] && cell.Text.Length < 7 && cell.Text.All(char.IsAsciiDigit);

    private static bool Qualifies(Cell cell) =>
        new PriceHeader(cell.Text) is var header
        && (
            header.IsPrice
            || header.IsPlain
            || header.Label is { IsMarked: true }
            || PriceBasis.Parse(cell.Text) is not null && !IsWholeNumber(cell)
        );

    private static bool Identifies(string text) =>
        text.Length is > 0 and <= LongestHeader && SkuChooser.Identifies(text);

    private bool Identifies(Cell cell) =>
        (Identifies(cell.Text) && !cell.Text.Any(char.IsAsciiDigit))
        || IsHinted(cell)
        || HeaderWords.Of(cell.Text).Is(HeaderWord.LineNumber);

    private static bool NamesPrice(Cell cell) =>
        new PriceHeader(cell.Text) is var header
        && (
            (header.IsPrice && !header.Words.Has(PriceWord.OnRequest) && IsShort(cell))
            || header.Label is { IsMarked: true }
        );

    private static bool IsShort(Cell cell) => cell.Text.Count(char.IsWhiteSpace) < 8;

    private bool IsHinted(Cell cell) =>
        cell.Text.Length > 1 && hinted.Contains(cell.Text, StringComparer.OrdinalIgnoreCase);

    private int Score(Row row)
    {
        if (row.Filled.Count() < 2 || !MayBeHeader(row) || (row.Filled.Any(IsWholeNumber) && !StartsTable(row)))
        {
            return 0;
        }

        var recognised = row.Filled.Count(cell =>
            PriceWords.Of(cell.Text).Whole != 0 || HeaderWords.IsOneHeader(cell.Text) || NamesPrice(cell)
        );
        return Math.Min(recognised, 6)
            + (row.Filled.Any(Identifies) ? 3 : 0)
            + (row.Filled.Any(NamesPrice) ? 3 : 0)
            + (3 * row.Filled.Count(IsHinted));
    }
}
