using Exports.Quoting.Reading.Orders;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Tables;

/// <summary>Tells an order's header from titles, cover lines and rows.</summary>
internal sealed class HeaderRow(KnownSkus known, ReadHints hints)
{
    public const int RowsSearched = 100;

    // A cover block may name a part and a number too, so only a run of such rows ends the search.
    private const int ItemsThatEndTheSearch = 3;
    private const int RowsSearchedInOneColumn = 3;

    // A row's score, and what it is made of.
    private const int ConvincingScore = 4;
    private const int PossibleScore = 2;
    private const int MostHeadersCounted = 6;
    private const int PointsForQuantity = 3;
    private const int PointsForPart = 1;
    private const int PointsForHint = 5;
    private const int PenaltyForNumber = 2;

    public static bool NamesPart(HeaderMeaning meaning) => meaning.Role is ColumnRole.Sku or ColumnRole.Description;

    public static bool IsNumber(Cell cell)
    {
        if (cell.IsEmpty)
        {
            return false;
        }

        var first = cell.Text[0];
        var startsWithSign = first is 'x' or '-' or '.' or '+' && cell.Text.Any(char.IsDigit);
        return (char.IsNumber(first) || startsWithSign) && QuantityText.Parse(cell) is not null;
    }

    /// <summary>The first table's header; null when it has none.</summary>
    public Row? Find(IReadOnlyList<Row> rows)
    {
        // A format that names its fields gives them as row 0.
        if (rows[0].Number == 0)
        {
            return rows[0];
        }

        if (rows.All(row => row.Filled.Count() == 1))
        {
            return rows.Take(RowsSearchedInOneColumn).FirstOrDefault(IsLoneHeader);
        }

        var candidates = RowsBeforeTheItems(rows);
        var best = candidates.MaxBy(Score)!;
        var above = candidates.TakeWhile(row => row != best).ToList();
        if (!IsGoodEnough(best, above))
        {
            return InUnknownLanguage(rows);
        }

        return EarlierHeader(above, rows) ?? best;
    }

    /// <summary>The row names the columns of a table of parts, so clearly that it can stand anywhere.</summary>
    public bool StartsTable(Row row)
    {
        if (row.Cells.Length < 2 || Array.Exists(row.Cells, IsNumber) || !IsWords(row))
        {
            return false;
        }

        var meanings = MeaningsIn(row);
        var namesQuantity = meanings.Exists(meaning => meaning.Counts is not (null or QuantityKind.Order));
        if (namesQuantity && meanings.Exists(NamesPart))
        {
            return true;
        }

        var recognised = meanings.Count(meaning => meaning.Role != ColumnRole.Unknown);
        return meanings.Exists(meaning => meaning.IsPartNumber) && recognised > 1 && recognised * 2 > meanings.Count;
    }

    public bool IsWords(Row row) => !row.Filled.Any(cell => IsNumber(cell) || IsSku(cell));

    private static List<HeaderMeaning> MeaningsIn(Row row) => row.Filled.Select(MeaningOf).ToList();

    // "qty 10" is a quantity, and a sentence no header, whatever words it holds.
    private static HeaderMeaning MeaningOf(Cell cell)
    {
        if (QuantityText.Parse(cell) is not null || IsSentence(cell.Text))
        {
            return default;
        }

        return HeaderWords.Classify(cell.Text);
    }

    private static bool IsSentence(string text) =>
        text.Count(character => character == ' ') > 2
        && ProseWords.Of(text).Has(Prose.Courtesy)
        && !HeaderWords.Of(text).StartsWith(HeaderWord.Quantity);

    private List<Row> RowsBeforeTheItems(IReadOnlyList<Row> rows)
    {
        var candidates = new List<Row>();
        var itemsInARow = 0;
        foreach (var row in rows.Take(RowsSearched))
        {
            candidates.Add(row);
            itemsInARow = IsItem(row) ? itemsInARow + 1 : 0;
            if (itemsInARow == ItemsThatEndTheSearch)
            {
                break;
            }
        }

        return candidates;
    }

    private bool IsGoodEnough(Row row, List<Row> above)
    {
        if (row.Filled.Count() < 2)
        {
            return false;
        }

        var score = Score(row);
        return score >= ConvincingScore || (score >= PossibleScore && IsWords(row) && !above.Exists(IsItem));
    }

    // Of two tables the first is read first, unless it is a cover block: no known part in it, and some in the table below.
    private Row? EarlierHeader(List<Row> above, IReadOnlyList<Row> rows)
    {
        var table = above.SkipWhile(row => !StartsTable(row)).ToList();
        if (table.Count < 2)
        {
            return null;
        }

        var isCoverBlock = !table.Exists(IsItem) && rows.Any(IsItem);
        return isCoverBlock ? null : table[0];
    }

    // A full row of words right above the first row with a number.
    private Row? InUnknownLanguage(IReadOnlyList<Row> rows)
    {
        var above = rows.TakeWhile(row => !row.Filled.Any(IsNumber) || row.Filled.Count() < 2).ToList();
        if (above.Count == 0 || above.Count == rows.Count)
        {
            return null;
        }

        var last = above[^1];
        var isFull = last.Filled.Count() >= rows[above.Count].Filled.Count();
        var isProse = ProseWords.Of(last.Line).Has(Prose.Courtesy | Prose.Greeting) || last.Line.Any(char.IsAsciiDigit);
        var followsParts = above.Exists(row => row.Filled.Any(IsSku));
        return isFull && !isProse && !followsParts ? last : null;
    }

    private int Score(Row row)
    {
        if (row.Filled.Any(cell => !IsNumber(cell) && IsSku(cell) && !HeaderWords.IsOneHeader(cell.Text)))
        {
            return 0;
        }

        var meanings = MeaningsIn(row).FindAll(meaning => meaning.Role != ColumnRole.Unknown);
        var namesQuantity = meanings.Exists(meaning => meaning.Role == ColumnRole.Quantity);
        var namesPart = meanings.Exists(NamesPart);

        // Numbers and links count against a row, though a real header may have some, over price breaks or years.
        var numbers = row.Filled.Count(cell => IsNumber(cell) || cell.Text.Contains("://", StringComparison.Ordinal));
        if (namesQuantity && namesPart)
        {
            numbers = Math.Min(numbers, 1);
        }

        var score = Math.Min(meanings.Count, MostHeadersCounted);
        score += namesQuantity ? PointsForQuantity : 0;
        score += namesPart ? PointsForPart : 0;
        score += PointsForHint * row.Filled.Count(cell => IsHinted(cell.Text));
        return score - (PenaltyForNumber * numbers);
    }

    private bool IsSku(Cell cell) => known.Find(cell) is not null;

    private bool IsItem(Row row) => row.Filled.Any(IsNumber) && row.Filled.Any(cell => !IsNumber(cell) && IsSku(cell));

    private bool IsLoneHeader(Row row)
    {
        var text = row.Filled.First().Text;
        var meaning = HeaderWords.Classify(text);
        var saysPartNumber = meaning.IsPartNumber && HeaderWords.IsOneHeader(text);
        return saysPartNumber || HeaderWords.Of(text).Is(HeaderWord.Item) || IsHinted(text);
    }

    private bool IsHinted(string text)
    {
        // Such hints are a column's letter or number, not its header.
        if (text.Length < 2 || text.All(char.IsAsciiDigit))
        {
            return false;
        }

        return text.Equals(hints.SkuColumn?.Trim(), StringComparison.OrdinalIgnoreCase)
            || text.Equals(hints.QuantityColumn?.Trim(), StringComparison.OrdinalIgnoreCase);
    }
}
