using Exports.Quoting.Orders;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Habits;
using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Revising;

/// <summary>Works out what one revision shows about a customer's habits.</summary>
public sealed class HabitFinder
{
    private const int MaxQuotedLength = 300;

    private readonly Order order;
    private readonly Quote quote;
    private readonly ILookup<int, QuoteLine> pricedByRow;
    private readonly HashSet<int> rowsWithSuggestions;

    /// <summary>Staff have said that these are right as quoted, or that they ask for nothing.</summary>
    private readonly HashSet<int> checkedRows = [];

    /// <summary>Staff gave these unknown parts a product or a price, perhaps by what stood beside them.</summary>
    private readonly HashSet<int> mendedRows = [];

    private readonly List<Habit> removedRows = [];
    private bool hasChangedLines;
    private bool hasRemovedQuantity;

    /// <param name="order">As it was before the changes.</param>
    /// <param name="quote">What the order was priced as.</param>
    public HabitFinder(Order order, Quote quote, IEnumerable<LineChange> changes)
    {
        this.order = order;
        this.quote = quote;
        pricedByRow = quote
            .Lines.SelectMany(line => line.Rows, (line, row) => (Line: line, Row: row))
            .ToLookup(entry => entry.Row, entry => entry.Line);
        rowsWithSuggestions = quote
            .Unpriced.Where(entry => entry.Suggestions.Count > 0)
            .SelectMany(entry => entry.Rows)
            .ToHashSet();

        var finder = new LineFinder(order.Lines, quote);
        foreach (var change in changes)
        {
            Note(change, finder.Find(change).ConvertAll(index => order.Lines[index]));
        }
    }

    /// <summary>For a revision that asks to remember nothing. Its changes still limit what the others may teach.</summary>
    public PendingHabits WithoutNewWishes()
    {
        var earlier = order.PendingHabits ?? new PendingHabits();
        return earlier with
        {
            HasChangedLines = earlier.HasChangedLines || hasChangedLines,
            HasRemovedQuantity = earlier.HasRemovedQuantity || hasRemovedQuantity,
        };
    }

    /// <param name="confirmed">The kinds of doubt that the revision confirms.</param>
    public PendingHabits Remembering(IReadOnlyList<DoubtCode> confirmed)
    {
        var pending = WithoutNewWishes();
        var wished = pending.Wished.Concat(removedRows).ToList();
        if (pending.ChosenLayout is not null)
        {
            wished.Add(pending.ChosenLayout);
        }

        // What the buyer has confirmed is not among the quote's doubts, and so teaches nothing.
        foreach (var doubt in quote.Doubts)
        {
            wished.AddRange(HabitsOf(doubt, confirmed.Contains(doubt.Code)));
        }

        return pending with
        {
            Wished = wished.DistinctBy(habit => habit.Key).ToList(),
        };
    }

    private static Habit HabitOf(Passage passage, Doubt doubt)
    {
        var text = Wording.Shorten(passage.Text, MaxQuotedLength);
        if (doubt.Code != DoubtCode.UnreadColumn)
        {
            return new Habit(HabitKind.Text, passage.Habit!, $"The text \"{text}\" changes nothing.");
        }

        var column = doubt.Arguments[0];
        if (Wording.Quoted(passage.Text) == column)
        {
            return new Habit(HabitKind.Column, passage.Habit!, $"The column {column} changes nothing.");
        }

        return new Habit(HabitKind.Column, passage.Habit!, $"\"{text}\" in the column {column} changes nothing.");
    }

    private void Note(LineChange change, List<RequestedLine> lines)
    {
        var rows = lines.Select(line => line.Row).Union(change.Rows ?? []).ToList();
        if (change.Removes && lines.Count > 0)
        {
            lines.ForEach(NoteRemoval);
        }
        else if (change.SetsNothing || RepeatsWhatIsQuoted(change, lines))
        {
            checkedRows.UnionWith(rows);
        }
        else if (OnlyMendsUnpriced(change, lines))
        {
            mendedRows.UnionWith(rows);
        }
        else
        {
            hasChangedLines = true;
        }
    }

    private void NoteRemoval(RequestedLine line)
    {
        var hasProduct = line.Match is not null || pricedByRow.Contains(line.Row);
        if (hasProduct || rowsWithSuggestions.Contains(line.Row) || RowHabits.Of(line) is not { } habit)
        {
            hasChangedLines = true;
            return;
        }

        removedRows.Add(habit);
        checkedRows.Add(line.Row);
        hasRemovedQuantity |= line.Quantity is not null;
    }

    private bool RepeatsWhatIsQuoted(LineChange change, List<RequestedLine> lines)
    {
        if (lines.Count == 0 || change.SetsTerms || PricedLineOf(lines[0]) is not { } priced)
        {
            return false;
        }

        var isSameProduct = change.Sku is null || !lines.Exists(line => LineEditor.IsOtherProduct(line, change.Sku));
        var isWholeLine = priced.Rows.ToHashSet().SetEquals(lines.Select(line => line.Row));
        var isSameQuantity = change.Quantity is null || (isWholeLine && change.Quantity == priced.RequestedQuantity);
        return isSameProduct && isSameQuantity;
    }

    // That a part is unknown is reason enough for such a change.
    private bool OnlyMendsUnpriced(LineChange change, List<RequestedLine> lines)
    {
        var areUnpriced = lines.Count > 0 && lines.TrueForAll(line => line.Row > 0 && PricedLineOf(line) is null);
        if (!areUnpriced || change.Discount is not null)
        {
            return false;
        }

        var asked = lines.Sum(line => line.Quantity?.Value ?? 0);
        return change.Quantity is null || change.Quantity / quote.Multiplier == asked;
    }

    private QuoteLine? PricedLineOf(RequestedLine line) =>
        pricedByRow[line.Row].FirstOrDefault(priced => SkuText.Key(priced.Sku) == SkuText.Key(line.Sku));

    private List<Habit> HabitsOf(Doubt doubt, bool isConfirmed)
    {
        var isSettled = isConfirmed || (doubt.Rows.Count > 0 && doubt.Rows.All(checkedRows.Contains));
        bool IsRight(int row) => !mendedRows.Contains(row) && (isConfirmed || checkedRows.Contains(row));

        if (doubt.Passages is not null)
        {
            // A column's passage stands for all of its rows.
            bool IsPassageRight(Passage passage) =>
                doubt.Code == DoubtCode.UnreadColumn ? isSettled : IsRight(passage.Row);

            return doubt
                .Passages.Where(passage => passage.Habit is not null && IsPassageRight(passage))
                .Select(passage => HabitOf(passage, doubt))
                .ToList();
        }

        if (UnitHabits.Codes.Contains(doubt.Code))
        {
            return UnitHabitsOf(doubt.Code, doubt.Rows.Where(IsRight).ToHashSet());
        }

        if (isSettled && TemplateHabits.Of(doubt.Code, doubt.Arguments, order.Source) is { } habit)
        {
            return [habit];
        }

        return [];
    }

    private List<Habit> UnitHabitsOf(DoubtCode code, HashSet<int> rows)
    {
        var habits = new List<Habit>();
        foreach (var inRow in order.Lines.Where(line => rows.Contains(line.Row)).GroupBy(line => line.Row))
        {
            // Of several items in one row, the doubt does not say which it means.
            var line = inRow.First();
            if (inRow.Count() == 1 && PricedLineOf(line) is { } priced)
            {
                habits.Add(UnitHabits.Of(code, line, priced.Unit));
            }
        }

        return habits;
    }
}
