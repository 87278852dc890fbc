using Exports.Quoting.Reading.Files;

namespace Exports.Quoting.Reading.Orders;

/// <summary>Tells the quantity from its decoys: line numbers, stock and prices.</summary>
internal static class QuantityColumnChooser
{
    /// <summary>Null when the sheet has none, and each row stands for its designators or for one piece.</summary>
    public static Column? Choose(IReadOnlyList<Column> columns, Column sku, IReadOnlyList<Row> body, List<string> warnings)
    {
        var others = columns.Where(column => column != sku).ToList();
        var named = others.Where(column => column.Role == ColumnRole.Quantity).ToList();
        if (named.Count > 0)
        {
            return AmongNamed(named, warnings);
        }

        var unnamed = others.Where(column => column.Role is ColumnRole.Unknown or ColumnRole.LineNumber && column.IsNumeric).ToList();
        if (others.Find(HoldsDesignators) is { } designators)
        {
            bool Agrees(Column column) =>
                body.Count(row => row[column.Index].Text == $"{Designators.Count(row[designators.Index].Text)}") >= 0.8 * body.Count;
            if (unnamed.Find(Agrees) is { } agreeing)
            {
                return agreeing;
            }

            if (!designators.IsToldByValues || !unnamed.Exists(MayHoldCounts))
            {
                warnings.Add($"No column is headed as a quantity, so the designators in {Wording.Quoted(designators.Name)} were counted.");
                return null;
            }
        }

        if (!others.Any(column => column.IsNumeric))
        {
            warnings.Add("The file has no quantities, so each row was counted as one piece.");
            return null;
        }

        // "No." and "#" head quantities as well as line numbers, which only ever rise.
        var likely = unnamed
            .Where(column => column.Role == ColumnRole.Unknown || column.Numbers.Zip(column.Numbers.Skip(1)).Any(pair => pair.Second <= pair.First))
            .ToList();
        likely = Narrow(likely, column => !column.IsCounter || column.Index > sku.Index);
        likely = Narrow(likely, column => column.Numbers.All(number => number.Scale == 0));
        if (likely is not [var only])
        {
            throw likely.Count > 1
                ? Unclear(likely)
                : new InputException(
                    "quantityColumnUnclear",
                    $"No column seems to hold quantities. The columns are {Column.Names(columns)}: name the right one as quantityColumn."
                );
        }

        if (only.Header.Length > 0 || unnamed.Count > 1)
        {
            warnings.Add($"No column is headed as a quantity. Column {Wording.Quoted(only.Name)} was used: check that this is right.");
        }

        return only;
    }

    private static Column AmongNamed(List<Column> named, List<string> warnings)
    {
        var ranked = Narrow(named, column => column.Numbers.Any(number => number != 0))
            .OrderByDescending(column => column.Meaning.Strength)
            .ThenByDescending(column => column.Numbers.Count)
            .ToList();
        var best = ranked[0];
        var rivals = ranked.Where(column => !column.Numbers.SequenceEqual(best.Numbers)).ToList();

        // "Quantity 1" and "Quantity 2" are a distributor's alternatives, and the first is the order. A mostly empty column is no contender.
        var equals = rivals
            .Where(column => column.Meaning == best.Meaning && column.Numbers.Count * 2 > best.Numbers.Count && !char.IsAsciiDigit(column.Header[^1]))
            .ToList();
        if (equals.Count > 0)
        {
            throw Unclear([best, .. equals]);
        }

        rivals.RemoveAll(column => column.Meaning.Strength <= 1);
        if (rivals.Count > 0)
        {
            warnings.Add($"Quantities were taken from {Wording.Quoted(best.Name)}, not from {Column.Names(rivals)}.");
        }

        if (best.Meaning.Strength == 0 && best.Numbers.Any(number => number.Scale > 0))
        {
            warnings.Add($"Quantities were taken from {Wording.Quoted(best.Name)}, which has decimals. Check that it does not hold money.");
        }

        return best;
    }

    private static bool HoldsDesignators(Column column) =>
        column.Role == ColumnRole.Designators && column.Values.Count(cell => Designators.Count(cell.Text) > 0) * 2 > column.Values.Count;

    private static bool MayHoldCounts(Column column) =>
        column.Role == ColumnRole.Unknown && !column.IsCounter && column.Numbers.All(number => number is { Scale: 0 } and >= 0);

    private static List<Column> Narrow(List<Column> columns, Func<Column, bool> keep) => columns.Any(keep) ? [.. columns.Where(keep)] : columns;

    private static InputException Unclear(IEnumerable<Column> candidates) =>
        new("quantityColumnUnclear", $"Several columns could hold the quantities: {Column.Names(candidates)}. Name the right one as quantityColumn.");
}
