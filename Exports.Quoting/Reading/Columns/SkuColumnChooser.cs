using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Columns;

/// <summary>Chooses the SKU column by how its values match the price list; header words break ties, and decide when nothing matches.</summary>
internal static class SkuColumnChooser
{
    /// <exception cref="InputException">None, or several, could be it.</exception>
    public static Column Choose(IEnumerable<Column> offered, KnownSkus known)
    {
        var columns = offered.ToList();
        var candidates = columns.FindAll(column =>
            column.Values.Count > 0 && column.Role is not (ColumnRole.Quantity or ColumnRole.Parent)
        );
        var matches = new SkuMatches(candidates, known);
        var scores = candidates.ToDictionary(column => column, matches.Score);
        var best = scores.Values.Any(score => score > 0)
            ? Best(candidates, column => (scores[column], Strength(column)))
            : ByHeaderAlone(candidates);
        if (best.Count == 0)
        {
            throw Unclear($"No column seems to hold part numbers. The columns are {Column.Names(columns)}: name");
        }

        if (!best.TrueForAll(other => NeedNoChoice(best[0], other, known)))
        {
            throw Unclear($"Several columns could hold the part numbers: {Column.Names(best)}. Name");
        }

        return best[0];
    }

    // They repeat one header for second sources, or name the same parts.
    private static bool NeedNoChoice(Column first, Column other, KnownSkus known)
    {
        if (other.Header.Length > 0 && LettersOf(other.Header) == LettersOf(first.Header))
        {
            return true;
        }

        return PartsIn(other, known).SequenceEqual(PartsIn(first, known));
    }

    private static IEnumerable<string> PartsIn(Column column, KnownSkus known) =>
        column.Values.Select(cell => known.Find(cell) ?? cell.Text);

    private static int Strength(Column column) => column.Role == ColumnRole.Sku ? column.Meaning.Strength : 0;

    private static List<Column> ByHeaderAlone(List<Column> candidates)
    {
        var named = candidates.FindAll(column =>
            column.Role == ColumnRole.Sku && (column.Meaning.IsPartNumber || !column.IsCounter)
        );
        if (named.Count > 0)
        {
            return Best(named, column => (Strength(column), column.Values.Count));
        }

        var unnamed = candidates.FindAll(column =>
            column.Role is ColumnRole.Unknown or ColumnRole.Designators && !column.IsNumeric
        );
        return unnamed.Count > 0 ? unnamed : candidates.FindAll(column => column.Role == ColumnRole.Description);
    }

    private static string LettersOf(string header) => string.Concat(header.Where(char.IsLetter));

    /// <summary>All that share the highest score.</summary>
    private static List<Column> Best<TScore>(List<Column> columns, Func<Column, TScore> score) =>
        columns.GroupBy(score).MaxBy(group => group.Key)!.ToList();

    private static InputException Unclear(string opening) =>
        new("skuColumnUnclear", $"{opening} the right one as skuColumn.");
}
