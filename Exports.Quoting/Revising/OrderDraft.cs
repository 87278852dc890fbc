using Exports.Quoting.Auditing;
using Exports.Quoting.Orders;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Revising;

/// <summary>An order with a person's changes, ready to be matched, audited and priced again. Every row stays accounted for.</summary>
public sealed class OrderDraft
{
    private readonly Order order;
    private readonly Quote quote;

    // Lines are only ever appended, so an index always means the same line.
    private readonly List<RequestedLine> lines;
    private readonly HashSet<int> removedIndexes = [];
    private readonly List<int> rememberedIndexes = [];

    private readonly HashSet<int> settledRows = [];
    private readonly HashSet<int> restoredRows = [];
    private readonly HashSet<int> rowsWithOtherProduct = [];
    private readonly List<string> account = [];

    /// <param name="quote">What the order was priced as. The changes refer to its lines.</param>
    /// <exception cref="InputException">A change names no line, or several that it cannot apply to together.</exception>
    public OrderDraft(Order order, Quote quote, IEnumerable<LineChange> changes)
    {
        this.order = order;
        this.quote = quote;

        // What was confirmed for the earlier quote covers its lines, and none that is added or replaced now.
        var confirmedEarlier = (order.Checked ?? []).Where(IsAboutOneLine).ToList();
        lines = order.Lines.Select(line => line.Confirming(confirmedEarlier)).ToList();

        var finder = new LineFinder(order.Lines, quote);
        foreach (var change in changes)
        {
            var indexes = finder.Find(change);
            if (indexes.Count == 0)
            {
                indexes = AddLines(change);
            }

            Apply(change, indexes);
        }
    }

    /// <summary>What these changes ask to remember. <see cref="PartNumber.ToRemember"/> has earlier revisions' too.</summary>
    public IReadOnlyList<PartNumber> Remembered =>
        rememberedIndexes.Except(removedIndexes).Select(index => PartNumber.Of(lines[index])).ToList();

    /// <summary>A sentence for each change, for the history.</summary>
    public IReadOnlyList<string> Account => account;

    /// <param name="confirmed">Kinds of doubt that the person has checked. Those about changed rows go by themselves.</param>
    public Order ToOrder(IReadOnlyList<DoubtCode> confirmed)
    {
        var kept = lines
            .Where((_, index) => !removedIndexes.Contains(index))
            .OrderBy(line => line.Row > 0 ? line.Row : int.MaxValue)
            .ToList();
        var revised = order with
        {
            Lines = kept,
            Skipped = RowsLeftOut(),
            Checked = confirmed,
            Settlement = SendersSettlement(),
        };
        return revised.WithoutDoubts(doubt => confirmed.Contains(doubt.Code) || IsSettledByChanges(doubt));
    }

    private static bool IsAboutOneLine(DoubtCode code) =>
        LineAuditor.QuantityDoubts.Contains(code) || LineAuditor.PriceDoubts.Contains(code);

    private bool IsSettledByChanges(Doubt doubt)
    {
        // The text of a mail whose list is attached stands in no row, so no change to rows answers it.
        if (doubt.Passages?.Any(passage => passage.Row == 0) == true)
        {
            return false;
        }

        if (doubt.Rows.Count > 0)
        {
            return doubt.Rows.All(settledRows.Contains);
        }

        var wasKeyedIn = doubt.Code == DoubtCode.UnreadFile && lines.Count > 0;
        return wasKeyedIn;
    }

    // A quantity that the sender corrected was for the product that they saw.
    private Settlement? SendersSettlement()
    {
        if (order.Settlement is not { } settlement)
        {
            return null;
        }

        return settlement with
        {
            CorrectedRows = settlement.CorrectedRows.Except(rowsWithOtherProduct).ToList(),
        };
    }

    private List<SkippedRows> RowsLeftOut()
    {
        var skipped = order.Skipped.Select(rows => new SkippedRows(
            rows.Rows.Except(restoredRows).ToList(),
            rows.Reason
        ));
        var removedRows = removedIndexes.Select(index => lines[index].Row).Where(row => row > 0).ToList();
        return SkippedRows.Merge(skipped.Append(new SkippedRows(removedRows, SkipReason.Removed)));
    }

    /// <summary>For a change that names no line, or names rows that were left out and are wanted after all.</summary>
    private List<int> AddLines(LineChange change)
    {
        if (!change.Adds && change.SetsNothing)
        {
            return [];
        }

        if (change.Sku is null || change.Quantity is null or <= 0 || change.Remove)
        {
            var what = change.Adds ? "A new line" : "A row that was left out";
            throw LineChange.Refusal($"{what} needs a sku and a quantity.");
        }

        var rows = change.Adds ? [0] : change.Rows!;
        var match = new ProductMatch(change.Sku, MatchedBy.Staff, IsListed: false);
        var indexes = new List<int>();
        foreach (var row in rows)
        {
            indexes.Add(lines.Count);
            lines.Add(
                new RequestedLine
                {
                    Row = row,
                    Text = change.Sku,
                    Match = match,
                }
            );
            restoredRows.Add(row);
        }

        return indexes;
    }

    private void Apply(LineChange change, List<int> indexes)
    {
        var rows = indexes
            .Select(index => lines[index].Row)
            .Union(change.Rows ?? [])
            .Where(row => row > 0)
            .Order()
            .ToList();
        var place = rows.Count > 0 ? quote.Source.Name(rows) : lines[indexes[0]].Sku;
        account.Add($"{place}: {change.Describe()}");

        var needsQuantity = !change.Remove && change.Quantity is null;
        if (needsQuantity && indexes.Count > 0 && indexes.TrueForAll(GaveUpItsQuantity))
        {
            throw LineChange.Refusal(
                $"An earlier change gave {place} one quantity together with other rows. Give its own too."
            );
        }

        // A quantity is for all of the lines together, so the first takes it and the others get 0.
        var quantity = change.Quantity;
        foreach (var index in indexes)
        {
            ApplyToLine(change, index, quantity, place);
            if (quantity is not null)
            {
                quantity = 0;
            }
        }

        // A price says nothing of whether the part and the quantity were read right.
        var onlySetsTerms = change.SetsTerms && change.Sku is null && change.Quantity is null && !change.Remove;
        if (!onlySetsTerms)
        {
            settledRows.UnionWith(rows);
        }
    }

    private bool GaveUpItsQuantity(int index) =>
        lines[index].ForMultiplier is not null && lines[index].Quantity?.Value == 0;

    private void ApplyToLine(LineChange change, int index, decimal? quantity, string place)
    {
        if (change.Removes)
        {
            removedIndexes.Add(index);
            return;
        }

        var line = lines[index];
        if (change.Sku is not null && LineEditor.IsOtherProduct(line, change.Sku))
        {
            rowsWithOtherProduct.Add(line.Row);
        }

        lines[index] = LineEditor.Apply(line, change, quantity, quote.Multiplier);
        if (change.Remember)
        {
            Remember(change, index, place);
        }
    }

    private void Remember(LineChange change, int index, string place)
    {
        var line = lines[index];

        // "N/A" stands for another part in every order.
        var hasOwnText = line.Row > 0 && !Marks.IsBlank(line.WholeText);
        var namesProduct = line.Fault is null && (change.Sku is not null || line.WholeText != line.Sku);
        if (!hasOwnText || !namesProduct)
        {
            throw LineChange.Refusal($"To remember {place}, it needs a text of the customer's, and the change a sku.");
        }

        lines[index] = line with { Remember = true };
        rememberedIndexes.Add(index);
    }
}
