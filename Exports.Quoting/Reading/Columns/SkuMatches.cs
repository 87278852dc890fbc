using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Columns;

/// <summary>Counts a column's known SKUs, leaving out those that line numbers, designators and ratings match by accident.</summary>
internal sealed class SkuMatches(List<Column> columns, KnownSkus known)
{
    // What a match counts for, where a SKU that fills its cell counts 1.
    private const double WithinText = 0.75;
    private const double ShortNumber = 0.25;
    private const double ShortNumberInCounter = 0.01;

    private const int LongestDescription = 500;
    private const int MostStrayMatches = 2;

    private readonly bool hasPartNumbers = columns.Exists(column => column.Meaning.IsPartNumber);

    public double Score(Column column)
    {
        if (NamesPlaces(column))
        {
            return 0;
        }

        var distinct = column.Values.DistinctBy(cell => cell.Text, StringComparer.OrdinalIgnoreCase).ToList();
        var shortNumberWeight = ShortNumberWeight(column);
        var holdsRatings = column.Role != ColumnRole.Sku && HasOther(column, other => other.Role == ColumnRole.Sku);
        var score = distinct
            .Where(cell => !(holdsRatings && Ratings.IsOne(cell.Text)))
            .Sum(cell => Weight(cell, column, shortNumberWeight));

        // A stray match or two elsewhere must not beat a column of part numbers that we do not stock.
        var isStray = score <= MostStrayMatches && score * 10 <= distinct.Count;
        return hasPartNumbers && !column.Meaning.IsPartNumber && isStray ? 0 : score;
    }

    // "100nF" beside "C1" shows a circuit.
    private static bool HoldsComponentValues(Column column) =>
        column.Values.Any(cell => Ratings.IsOne(cell.Text.Split(' ')[0]));

    private static bool NamesParts(Column column) =>
        column.Role is ColumnRole.Sku or ColumnRole.Description && !column.IsCounter;

    // "Line" and "Designator" say where a part stands. "No" and "Reference" may also head SKUs.
    private bool NamesPlaces(Column column)
    {
        if (!HasOther(column, NamesParts))
        {
            return false;
        }

        var saysSo = HeaderWords.Of(column.Header).Is(HeaderWord.Position);
        if (column.Role != ColumnRole.Designators)
        {
            return saysSo && column.IsNumeric;
        }

        if (saysSo)
        {
            return column.IsMostly(cell => Designators.Count(cell.Text) > 0);
        }

        if (!column.IsMostly(cell => Designators.AreUsual(cell.Text)))
        {
            return false;
        }

        return hasPartNumbers || !IsAllKnown(column) || HasOther(column, HoldsComponentValues);
    }

    private double Weight(Cell cell, Column column, double shortNumberWeight)
    {
        if (known.Find(cell) is not null)
        {
            var isShortNumber = cell.Text.Length <= 3 && cell.Text.All(char.IsAsciiDigit);
            return isShortNumber ? shortNumberWeight : 1;
        }

        if (column.Role == ColumnRole.Note || cell.Text.Length > LongestDescription)
        {
            return 0;
        }

        return SkuInText.Find(cell.Text, known) is { IsRelated: false } ? WithinText : 0;
    }

    // Line numbers, colours and counts match short numeric SKUs by accident.
    private double ShortNumberWeight(Column column)
    {
        if (column.Meaning.IsPartNumber)
        {
            return 1;
        }

        var isBesideParts = HasOther(column, other => NamesParts(other) && other.Meaning.IsItem);
        if (hasPartNumbers || (isBesideParts && (column.Role != ColumnRole.Sku || column.IsCounter)))
        {
            return 0;
        }

        if (!column.IsCounter)
        {
            return ShortNumber;
        }

        return HasOther(column, NamesParts) && !IsAllKnown(column) ? 0 : ShortNumberInCounter;
    }

    private bool IsAllKnown(Column column) => column.Values.All(cell => known.Find(cell) is not null);

    private bool HasOther(Column column, Predicate<Column> test) =>
        columns.Exists(other => other != column && test(other));
}
