using Exports.Quoting.Reading.Orders;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Tables;

/// <summary>Tells an order's header from titles, cover lines and rows.</summary>
internal sealed class HeaderRow(KnownSkus known, ReadHints hints)
{
    public const int RowsSearched = 100;

    private const int Convincing = 4;
    private const int Possible = 2;

    /// <summary>The first table's header; null when it has none.</summary>
    public Row? Find(IReadOnlyList<Row> rows)
    {
        if (rows[0].Number == 0)
        {
            return rows[0];
        }

        // A cover block may name a part and a number too, so only a run of such rows ends the search.
        var top = rows.Take(RowsSearched)
            .TakeWhile((_, place) => place < 3 || !rows.Skip(place - 3).Take(3).All(IsItem))
            .ToList();
        var (best, score) = top.Select(row => (row, Score: Score(row))).MaxBy(candidate => candidate.Score);
        var before = top.TakeWhile(row => row != best).ToList();
        if (rows.All(row => row.Filled.Count() == 1))
        {
            return top.Take(3).FirstOrDefault(IsLoneHeader);
        }

        if (
            best.Filled.Count() > 1
            && (score >= Convincing || (score >= Possible && IsWords(best) && !before.Exists(IsItem)))
        )
        {
            // Of two tables the first is read first, unless it is a cover block: no known part in it, and some in the table below.
            var earlier = before.SkipWhile(row => !StartsTable(row)).ToList();
            return earlier is [var first, _, ..] && (earlier.Exists(IsItem) || !rows.Any(IsItem)) ? first : best;
        }

        return InUnknownLanguage(rows);
    }

    /// <summary>The row names the columns of a table of parts, so clearly that it can stand anywhere.</summary>
    public bool StartsTable(Row row)
    {
        if (row.Cells.Length < 2 || Array.Exists(row.Cells, IsNumber) || !IsWords(row))
        {
            return false;
        }

        var meanings = MeaningsIn(row);
        var recognised = meanings.Count(meaning => meaning.Role != ColumnRole.Unknown);
        return (
                meanings.Exists(NamesPart)
                && meanings.Exists(meaning => meaning.Counts is not (null or QuantityKind.Order))
            )
            || (meanings.Exists(meaning => meaning.IsPartNumber) && recognised > 1 && recognised * 2 > meanings.Count);
    }

    public static bool NamesPart(HeaderMeaning meaning) => meaning.Role is ColumnRole.Sku or ColumnRole.Description;

    public static bool IsNumber(Cell cell) =>
        cell.Text is [var first, ..]
        && (char.IsNumber(first) || (first is 'x' or '-' or '.' or '+' && cell.Text.Any(char.IsDigit)))
        && QuantityText.Parse(cell) is not null;

    public bool IsWords(Row row) => !row.Filled.Any(cell => IsNumber(cell) || known.Find(cell) is not null);

    private bool IsItem(Row row) =>
        row.Filled.Any(IsNumber) && row.Filled.Any(cell => !IsNumber(cell) && known.Find(cell) is not null);

    private bool IsLoneHeader(Row row) =>
        row.Filled.First().Text is var text
        && (
            IsHinted(text)
            || (HeaderWords.Classify(text).IsPartNumber && HeaderWords.IsOneHeader(text))
            || HeaderWords.Of(text).Is(HeaderWord.Item)
        );

    // A full row of words right above the first row with a number.
    private Row? InUnknownLanguage(IReadOnlyList<Row> rows)
    {
        var above = rows.TakeWhile(row => !row.Filled.Any(IsNumber) || row.Filled.Count() < 2).ToList();
        if (
            above is not [.., var last]
            || above.Count == rows.Count
            || last.Filled.Count() < rows[above.Count].Filled.Count()
        )
        {
            return null;
        }

        var isProse = ProseWords.Of(last.Line).Has(Prose.Courtesy | Prose.Greeting) || last.Line.Any(char.IsAsciiDigit);
        return isProse || above.Exists(row => row.Filled.Any(cell => known.Find(cell) is not null)) ? null : last;
    }

    private int Score(Row row)
    {
        if (
            row.Filled.Any(cell =>
                !IsNumber(cell) && known.Find(cell) is not null && !HeaderWords.IsOneHeader(cell.Text)
            )
        )
        {
            return 0;
        }

        var meanings = MeaningsIn(row).FindAll(meaning => meaning.Role != ColumnRole.Unknown);
        var namesQuantity = meanings.Exists(meaning => meaning.Role == ColumnRole.Quantity);
        var namesPart = meanings.Exists(NamesPart);

        // Numbers and links count against a row, though a real header may have some, over price breaks or years.
        var numbers = Math.Min(
            row.Filled.Count(cell => IsNumber(cell) || cell.Text.Contains("://", StringComparison.Ordinal)),
            namesQuantity && namesPart ? 1 : int.MaxValue
        );
        return Math.Min(meanings.Count, 6)
            + (namesQuantity ? 3 : 0)
            + (namesPart ? 1 : 0)
            - (2 * numbers)
            + (5 * row.Filled.Count(cell => IsHinted(cell.Text)));
    }

    // "qty 10" is a quantity, "Quantity:" a label, and a sentence no header, whatever words it holds.
    private static List<HeaderMeaning> MeaningsIn(Row row) =>
        [
            .. row.Filled.Select(cell =>
                QuantityText.Parse(cell) is not null
                || (
                    cell.Text.Count(character => character == ' ') > 2
                    && ProseWords.Of(cell.Text).Has(Prose.Courtesy)
                    && !HeaderWords.Of(cell.Text).StartsWith(HeaderWord.Quantity)
                )
                    ? default
                    : HeaderWords.Classify(cell.Text)
            ),
        ];

    // One-letter hints are column letters, not headers.
    private bool IsHinted(string text) =>
        text.Length > 1
        && !text.All(char.IsAsciiDigit)
        && (
            text.Equals(hints.SkuColumn?.Trim(), StringComparison.OrdinalIgnoreCase)
            || text.Equals(hints.QuantityColumn?.Trim(), StringComparison.OrdinalIgnoreCase)
        );
}
