using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Columns;

/// <summary>Tells what is ordered from its decoys: line numbers, stock, pack sizes and prices.</summary>
internal sealed class QuantityColumnChooser
{
    private const double ShareThatMustAgree = 0.8;

    private readonly IReadOnlyList<Column> columns;
    private readonly Column sku;
    private readonly IReadOnlyList<Row> body;
    private readonly List<Column> visible;

    /// <summary>Those that hold numbers under a header that says nothing of them.</summary>
    private readonly List<Column> unnamed;

    private QuantityColumnChooser(IReadOnlyList<Column> columns, Column sku, IReadOnlyList<Row> body)
    {
        this.columns = columns;
        this.sku = sku;
        this.body = body;
        visible = Prefer(columns.Where(column => column != sku).ToList(), column => !column.IsHidden);
        unnamed = visible.FindAll(column =>
            column.Role is ColumnRole.Unknown or ColumnRole.LineNumber && column.IsNumeric
        );
    }

    private bool HasUnnamedCounts => unnamed.Exists(MayHoldCounts);

    /// <summary>Null when the table has none, and each row stands for its designators or for one piece.</summary>
    /// <param name="wantsOneBuild">The sender multiplies the list, so a quantity per unit is the one meant.</param>
    /// <exception cref="InputException">It has numbers, and none or several of their columns could be it.</exception>
    public static Column? Choose(IReadOnlyList<Column> columns, Column sku, IReadOnlyList<Row> body, bool wantsOneBuild)
    {
        var chooser = new QuantityColumnChooser(columns, sku, body);
        var named = chooser.NamedColumns();
        return named.Count > 0 ? AmongNamed(named, wantsOneBuild) : chooser.ByValues();
    }

    private static Column AmongNamed(List<Column> named, bool wantsOneBuild)
    {
        var ranked = Prefer(named, HasNonZero)
            .OrderByDescending(column => Rank(column.Meaning.Counts!.Value, wantsOneBuild))
            .ThenByDescending(column => column.Numbers.Count)
            .ToList();
        var best = ranked[0];
        var rivals = ranked.FindAll(column => IsRival(column, best));
        if (rivals.Count > 0)
        {
            throw SeveralCould(rivals.Prepend(best));
        }

        return best;
    }

    // "Quantity 1" and "Quantity 2" are a distributor's alternatives, and the first is the order.
    private static bool IsRival(Column other, Column best)
    {
        var isMostlyEmpty = other.Numbers.Count * 2 <= best.Numbers.Count;
        var isNumbered = char.IsAsciiDigit(other.Header[^1]);
        return other.Meaning == best.Meaning
            && !isMostlyEmpty
            && !isNumbered
            && !other.Numbers.SequenceEqual(best.Numbers);
    }

    // What is needed in all comes before what one unit takes.
    private static double Rank(QuantityKind kind, bool wantsOneBuild)
    {
        if (kind != QuantityKind.PerUnit)
        {
            return (int)kind;
        }

        var justAboveRequired = (int)QuantityKind.Required + 0.5;
        var justBelowOrder = (int)QuantityKind.Order - 0.5;
        return wantsOneBuild ? justAboveRequired : justBelowOrder;
    }

    private static bool HasNonZero(Column column) => column.Numbers.Any(number => number != 0);

    private static bool HasDecimals(Column column) => column.Numbers.Any(number => number.Scale > 0);

    private static bool OnlyRises(Column column) =>
        column.Numbers.Zip(column.Numbers.Skip(1)).All(pair => pair.Second > pair.First);

    private static bool HoldsDesignators(Column column) =>
        column.Role == ColumnRole.Designators && column.IsMostly(cell => Designators.Count(cell.Text) > 0);

    private static bool MayHoldCounts(Column column) =>
        column.Role == ColumnRole.Unknown
        && !column.IsCounter
        && !HasDecimals(column)
        && column.Numbers.All(number => number >= 0);

    private static decimal ValueOf(Cell cell) => QuantityText.Parse(cell)?.Number.WithDecimalPoint ?? 0;

    /// <summary>Those that pass the test, or all if none does.</summary>
    private static List<Column> Prefer(List<Column> columns, Predicate<Column> test) =>
        columns.Exists(test) ? columns.FindAll(test) : columns;

    private static InputException SeveralCould(IEnumerable<Column> candidates) =>
        new(
            "quantityColumnUnclear",
            $"Several columns could hold the quantities: {Column.Names(candidates)}. Name the right one as quantityColumn."
        );

    private List<Column> NamedColumns()
    {
        var named = visible.FindAll(column => column.Role == ColumnRole.Quantity);

        // Beside a price and another number, "Amount" is money.
        if (visible.Exists(column => column.Role == ColumnRole.Price) && HasUnnamedCounts)
        {
            named.RemoveAll(column => column.Meaning.Counts == QuantityKind.Amount && HasDecimals(column));
        }

        return named;
    }

    private Column? ByValues()
    {
        if (visible.Find(IsSumOfSizes) is { } total)
        {
            return total;
        }

        if (visible.Find(HoldsDesignators) is { } designators)
        {
            if (unnamed.Find(column => CountsDesignators(column, designators)) is { } agreeing)
            {
                return agreeing;
            }

            if (!designators.IsToldByValues || !HasUnnamedCounts)
            {
                return null;
            }
        }

        var hidden = columns.FirstOrDefault(column => column != sku && column.Role == ColumnRole.Quantity);
        if (hidden is not null && !HasUnnamedCounts)
        {
            return hidden;
        }

        var numeric = visible.FindAll(column => column.IsNumeric && !IsLineNumber(column));
        if (numeric.Count == 0)
        {
            return null;
        }

        if (numeric is [{ Role: ColumnRole.Length } length] && Measure.InHeader(length.Header) is not null)
        {
            return length;
        }

        return AmongUnnamed();
    }

    private Column AmongUnnamed()
    {
        // "No." and "#" head quantities as well as line numbers, which only ever rise.
        var likely = unnamed.FindAll(column => column.Role == ColumnRole.Unknown || !OnlyRises(column));
        likely = Prefer(likely, column => !column.IsCounter || column.Index > sku.Index);
        likely = Prefer(likely, column => !HasDecimals(column));
        likely = Prefer(likely, column => column.Values.Count * 2 > sku.Values.Count && HasNonZero(column));
        if (likely.Count == 0)
        {
            throw new InputException(
                "quantityColumnUnclear",
                $"No column seems to hold quantities. The columns are {Column.Names(columns)}: name the right one as quantityColumn."
            );
        }

        if (likely.Count > 1)
        {
            throw SeveralCould(likely);
        }

        return likely[0];
    }

    // "Total" beside S, M and L.
    private bool IsSumOfSizes(Column total)
    {
        var sizes = unnamed.FindAll(column => column.Role == ColumnRole.Unknown);
        if (total.Role != ColumnRole.Total || sizes.Count < 2 || !total.IsNumeric)
        {
            return false;
        }

        return body.All(row => ValueOf(row[total.Index]) == sizes.Sum(size => ValueOf(row[size.Index])));
    }

    private bool IsLineNumber(Column column) =>
        column.IsCounter && column.Index < sku.Index && column.Role is ColumnRole.LineNumber or ColumnRole.Sku;

    private bool CountsDesignators(Column column, Column designators)
    {
        var agreeing = body.Count(row => row[column.Index].Text == $"{Designators.Count(row[designators.Index].Text)}");
        return agreeing >= ShareThatMustAgree * body.Count;
    }
}
