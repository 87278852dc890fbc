using Exports.Quoting.Reading.Files;

namespace Exports.Quoting.Reading.Orders;

/// <summary>Finds the header among titles, logos and cover lines.</summary>
internal static class HeaderRow
{
    private const int RowsSearched = 100;

    /// <summary>Null when the sheet has no header.</summary>
    public static Row? Find(IReadOnlyList<Row> rows, ReadHints hints, Func<string, bool> isKnownSku)
    {
        if (rows[0].Number == 0)
        {
            return rows[0];
        }

        bool IsItem(Row row) => row.Filled.Any(IsNumber) && row.Filled.Any(cell => !IsNumber(cell) && isKnownSku(cell.Text));

        // A cover block may name a part and a number too, so only a run of such rows ends the search.
        var top = rows.Take(RowsSearched).TakeWhile((_, place) => place < 3 || !rows.Skip(place - 3).Take(3).All(IsItem)).ToList();
        var (best, score) = top.Select(row => (row, Score: Score(row, hints))).MaxBy(candidate => candidate.Score);
        var isHeader =
            score >= 4
            || (score >= 2 && !best.Filled.Any(cell => IsNumber(cell) || isKnownSku(cell.Text)) && !top.TakeWhile(row => row != best).Any(IsItem));
        if (isHeader && (best.Filled.Count() > 1 || rows.All(row => row.Filled.Count() == 1)))
        {
            // Of two tables the first is read first, unless it is a cover block: no known part in it, and some in the table below.
            var earlier = top.TakeWhile(row => row != best).SkipWhile(row => !StartsTable(row)).ToList();
            return earlier is [var first, _, ..] && (earlier.Any(IsItem) || !rows.Any(IsItem)) ? first : best;
        }

        // In a language that we do not know: a full row of words right above the first row with a number.
        var above = rows.TakeWhile(row => !row.Filled.Any(IsNumber) || row.Filled.Count() < 2).ToList();
        return
            above is [.., var last]
            && above.Count < rows.Count
            && last.Filled.Count() >= rows[above.Count].Filled.Count()
            && !last.Filled.Any(cell => isKnownSku(cell.Text) || cell.Text.Any(char.IsAsciiDigit))
            && !above.Any(row => row.Filled.Any(cell => isKnownSku(cell.Text)))
            ? last
            : null;
    }

    /// <summary>The row names both a SKU column and a quantity column.</summary>
    public static bool StartsTable(Row row) =>
        row.Filled.Any(cell => HeaderWords.Classify(cell.Text).Role == ColumnRole.Quantity)
        && row.Filled.Any(cell => HeaderWords.Classify(cell.Text).Role == ColumnRole.Sku)
        && !row.Filled.Any(IsNumber);

    private static int Score(Row row, ReadHints hints)
    {
        var roles = row.Filled.Select(cell => HeaderWords.Classify(cell.Text).Role).Where(role => role != ColumnRole.Unknown).ToList();
        var (namesQuantity, namesSku, numbers) = (roles.Contains(ColumnRole.Quantity), roles.Contains(ColumnRole.Sku), row.Filled.Count(IsNumber));

        // Numbers count against a row, though a real header may have some, over price breaks or years.
        var score =
            Math.Min(roles.Count, 6)
            + (namesQuantity ? 3 : 0)
            + (namesSku ? 1 : 0)
            - (2 * (namesQuantity && namesSku ? Math.Min(numbers, 1) : numbers));

        // One-letter hints are column letters, not headers.
        return score
            + (
                5
                * new[] { hints.SkuColumn, hints.QuantityColumn }.Count(hint =>
                    hint is { Length: > 1 }
                    && !hint.All(char.IsAsciiDigit)
                    && row.Filled.Any(cell => cell.Text.Equals(hint.Trim(), StringComparison.OrdinalIgnoreCase))
                )
            );
    }

    private static bool IsNumber(Cell cell) => Numeral.Parse(cell) is { } numeral && (numeral.Affix.Length == 0 || Units.IsKnown(numeral.Affix));
}
