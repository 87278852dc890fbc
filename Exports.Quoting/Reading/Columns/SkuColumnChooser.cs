using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Columns;

/// <summary>Chooses the SKU column by how its values match the price list; header words break ties, and decide when nothing matches.</summary>
internal static class SkuColumnChooser
{
    // A SKU within a description counts for less than one that fills its cell.
    private const double WithinText = 0.75;
    private const int LongestDescription = 500;

    public static Column Choose(IReadOnlyList<Column> columns, KnownSkus known)
    {
        var candidates = columns
            .Where(column => column.Values.Count > 0 && column.Role is not (ColumnRole.Quantity or ColumnRole.Parent))
            .ToList();
        var hasPartNumbers = candidates.Any(column => column.Meaning.IsPartNumber);
        var scored = candidates
            .Select(column => (Column: column, Matches: Matches(column, known, hasPartNumbers)))
            .ToList();
        var best = scored.Any(candidate => candidate.Matches > 0)
            ? Best(scored, candidate => (candidate.Matches, Strength(candidate.Column)))
                .Select(candidate => candidate.Column)
                .ToList()
            : ByHeaderAlone(candidates);

        // Columns that name the same parts, or repeat one header for second sources, need no choice.
        IEnumerable<string> Parts(Column column) => column.Values.Select(cell => known.Find(cell) ?? cell.Text);
        if (
            best is [var first, ..]
            && best.All(other =>
                (other.Header.Length > 0 && WithoutDigits(other.Header) == WithoutDigits(first.Header))
                || Parts(other).SequenceEqual(Parts(first))
            )
        )
        {
            return first;
        }

        throw new InputException(
            "skuColumnUnclear",
            best.Count > 1
                ? $"Several columns could hold the part numbers: {Column.Names(best)}. Name the right one as skuColumn."
                : $"No column seems to hold part numbers. The columns are {Column.Names(columns)}: name the right one as skuColumn."
        );
    }

    private static double Matches(Column column, KnownSkus known, bool sheetHasPartNumbers)
    {
        // Line numbers, colours and counts match short numeric SKUs by accident.
        var shortNumberWeight = column switch
        {
            { Meaning.IsPartNumber: true } => 1,
            _ when sheetHasPartNumbers => 0,
            { IsCounter: true } => 0.01,
            _ => 0.25,
        };
        var distinct = column.Values.DistinctBy(cell => cell.Text, StringComparer.OrdinalIgnoreCase).ToList();
        var matches = distinct.Sum(cell =>
            cell switch
            {
                _ when known.Find(cell) is not null => cell.Text.Length <= 3 && cell.Text.All(char.IsAsciiDigit)
                    ? shortNumberWeight
                    : 1,
                _ when column.Role != ColumnRole.Note
                        && cell.Text.Length <= LongestDescription
                        && SkuInText.Find(cell.Text, known) is { IsRelated: false } => WithinText,
                _ => 0,
            }
        );

        // A stray match or two elsewhere must not beat a column of part numbers that we do not stock.
        return sheetHasPartNumbers && !column.Meaning.IsPartNumber && matches <= 2 && matches * 10 <= distinct.Count
            ? 0
            : matches;
    }

    private static int Strength(Column column) => column.Role == ColumnRole.Sku ? column.Meaning.Strength : 0;

    private static List<Column> ByHeaderAlone(List<Column> candidates)
    {
        var named = candidates
            .Where(column => column.Role == ColumnRole.Sku && (column.Meaning.IsPartNumber || !column.IsCounter))
            .ToList();
        if (named.Count > 0)
        {
            return Best(named, column => (Strength(column), column.Values.Count));
        }

        var unnamed = candidates.FindAll(column =>
            column.Role is ColumnRole.Unknown or ColumnRole.Designators && !column.IsNumeric
        );
        return unnamed.Count > 0 ? unnamed : candidates.FindAll(column => column.Role == ColumnRole.Description);
    }

    private static string WithoutDigits(string header) => string.Concat(header.Where(char.IsLetter));

    private static List<T> Best<T, TScore>(List<T> items, Func<T, TScore> score) =>
        [.. items.GroupBy(score).MaxBy(group => group.Key)!];
}
