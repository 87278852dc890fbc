using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Columns;

/// <summary>Tells what is ordered from its decoys: line numbers, stock, pack sizes and prices.</summary>
internal static class QuantityColumnChooser
{
    /// <summary>Null when the table has none, and each row stands for its designators or for one piece.</summary>
    /// <param name="wantsOneBuild">The sender multiplies the list, so a quantity per unit is the one meant.</param>
    public static Column? Choose(IReadOnlyList<Column> columns, Column sku, IReadOnlyList<Row> body, bool wantsOneBuild)
    {
        var others = columns.Where(column => column != sku).ToList();
        var visible = Narrow(others, column => !column.IsHidden);
        var named = visible.FindAll(column => column.Role == ColumnRole.Quantity);
        var unnamed = visible.FindAll(column =>
            column.Role is ColumnRole.Unknown or ColumnRole.LineNumber && column.IsNumeric
        );

        // Beside a price and another number, "Amount" is money.
        if (visible.Exists(column => column.Role == ColumnRole.Price) && unnamed.Exists(MayHoldCounts))
        {
            named.RemoveAll(column =>
                column.Meaning.Counts == QuantityKind.Amount && column.Numbers.Any(number => number.Scale > 0)
            );
        }

        if (named.Count > 0)
        {
            return AmongNamed(named, wantsOneBuild);
        }

        if (visible.Find(column => column.Role == ColumnRole.Total && IsSumOf(column, unnamed, body)) is { } sumOfGrid)
        {
            return sumOfGrid;
        }

        if (visible.Find(HoldsDesignators) is { } designators)
        {
            if (unnamed.Find(column => CountsDesignators(column, designators, body)) is { } agreeing)
            {
                return agreeing;
            }

            if (!designators.IsToldByValues || !unnamed.Exists(MayHoldCounts))
            {
                return null;
            }
        }

        if (!unnamed.Exists(MayHoldCounts) && others.Find(column => column.Role == ColumnRole.Quantity) is { } hidden)
        {
            return hidden;
        }

        if (
            visible.FindAll(column => column.IsNumeric && !IsLineNumber(column, sku))
                is [{ Role: ColumnRole.Length } length]
            && Measure.InHeader(length.Header) is not null
        )
        {
            return length;
        }

        return visible.TrueForAll(column => !column.IsNumeric || IsLineNumber(column, sku))
            ? null
            : AmongUnnamed(unnamed, columns, sku);
    }

    private static Column AmongNamed(List<Column> named, bool wantsOneBuild)
    {
        var filled = Narrow(named, column => column.Numbers.Any(number => number != 0));
        var ranked = filled
            .OrderByDescending(column => Rank(column.Meaning.Counts!.Value, wantsOneBuild))
            .ThenByDescending(column => column.Numbers.Count)
            .ToList();
        var best = ranked[0];

        // "Quantity 1" and "Quantity 2" are a distributor's alternatives, and the first is the order. A mostly empty column is no contender.
        var equals = ranked.FindAll(column =>
            column.Meaning == best.Meaning
            && !column.Numbers.SequenceEqual(best.Numbers)
            && column.Numbers.Count * 2 > best.Numbers.Count
            && !char.IsAsciiDigit(column.Header[^1])
        );
        return equals.Count == 0 ? best : throw Unclear([best, .. equals]);
    }

    // What is needed in all comes before what one unit takes.
    private static double Rank(QuantityKind kind, bool wantsOneBuild) =>
        kind switch
        {
            QuantityKind.PerUnit when wantsOneBuild => (int)QuantityKind.Required + 0.5,
            QuantityKind.PerUnit => (int)QuantityKind.Order - 0.5,
            _ => (int)kind,
        };

    private static Column AmongUnnamed(List<Column> unnamed, IReadOnlyList<Column> columns, Column sku)
    {
        // "No." and "#" head quantities as well as line numbers, which only ever rise.
        var likely = unnamed.FindAll(column => column.Role == ColumnRole.Unknown || !OnlyRises(column));
        likely = Narrow(likely, column => !column.IsCounter || column.Index > sku.Index);
        likely = Narrow(likely, column => column.Numbers.All(number => number.Scale == 0));
        likely = Narrow(likely, column =>
            column.Values.Count * 2 > sku.Values.Count && column.Numbers.Any(number => number != 0)
        );
        return likely switch
        {
            [var only] => only,
            [] => throw new InputException(
                "quantityColumnUnclear",
                $"No column seems to hold quantities. The columns are {Column.Names(columns)}: name the right one as quantityColumn."
            ),
            _ => throw Unclear(likely),
        };
    }

    private static bool IsSumOf(Column total, List<Column> parts, IReadOnlyList<Row> body)
    {
        static decimal Value(Cell cell) => QuantityText.Parse(cell)?.Number.WithDecimalPoint ?? 0;
        var sizes = parts.FindAll(column => column.Role == ColumnRole.Unknown);
        return sizes.Count > 1
            && total.IsNumeric
            && body.All(row => Value(row[total.Index]) == sizes.Sum(size => Value(row[size.Index])));
    }

    private static bool IsLineNumber(Column column, Column sku) =>
        column.IsCounter && column.Index < sku.Index && column.Role is ColumnRole.LineNumber or ColumnRole.Sku;

    private static bool OnlyRises(Column column) =>
        column.Numbers.Zip(column.Numbers.Skip(1)).All(pair => pair.Second > pair.First);

    private static bool CountsDesignators(Column column, Column designators, IReadOnlyList<Row> body) =>
        body.Count(row => row[column.Index].Text == $"{Designators.Count(row[designators.Index].Text)}")
        >= 0.8 * body.Count;

    private static bool HoldsDesignators(Column column) =>
        column.Role == ColumnRole.Designators
        && column.Values.Count(cell => Designators.Count(cell.Text) > 0) * 2 > column.Values.Count;

    private static bool MayHoldCounts(Column column) =>
        column.Role == ColumnRole.Unknown
        && !column.IsCounter
        && column.Numbers.All(number => number is { Scale: 0 } and >= 0);

    private static List<Column> Narrow(List<Column> columns, Predicate<Column> keep) =>
        columns.Exists(keep) ? columns.FindAll(keep) : columns;

    private static InputException Unclear(IEnumerable<Column> candidates) =>
        new(
            "quantityColumnUnclear",
            $"Several columns could hold the quantities: {Column.Names(candidates)}. Name the right one as quantityColumn."
        );
}
