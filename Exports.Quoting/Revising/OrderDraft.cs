using Exports.Quoting.Orders;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Revising;

/// <summary>A priced order with a person's changes, ready to be priced again. Every row stays accounted for.</summary>
public sealed class OrderDraft
{
    private readonly Order order;
    private readonly Quote quote;
    private readonly List<Part> parts;
    private readonly HashSet<int> settled = [];
    private readonly HashSet<int> revived = [];
    private readonly List<PartNumber> remembered = [];
    private readonly List<string> account = [];

    /// <param name="quote">What the order was priced as. The changes refer to its lines.</param>
    /// <exception cref="InputException">A change names no line, or several that it cannot apply to together.</exception>
    public OrderDraft(Order order, Quote quote, IEnumerable<LineChange> changes)
    {
        (this.order, this.quote) = (order, quote);
        parts = [.. order.Items.Select(item => new Part(item)), .. order.Unreadable.Select(Part.Of)];
        var finder = new PartFinder(quote, parts.ToLookup(part => part.Item.Row));
        foreach (
            var (change, found) in changes.Select(change => (change, change.Adds ? [] : finder.Find(change))).ToList()
        )
        {
            Apply(change, found.Count > 0 ? found : NewParts(change));
        }
    }

    public IReadOnlyList<PartNumber> Remembered => remembered;

    /// <summary>A sentence for each change, for the history.</summary>
    public IReadOnlyList<string> Account => account;

    /// <param name="confirmed">Kinds of doubt that the person has checked. Those about changed rows go by themselves.</param>
    public Order ToOrder(IReadOnlyList<DoubtCode> confirmed)
    {
        var gone = order
            .Doubts.Where(doubt =>
                confirmed.Contains(doubt.Code)
                || (
                    doubt.Rows.Count > 0
                        ? doubt.Rows.All(settled.Contains)
                        : doubt.Code == DoubtCode.UnreadFile && parts.Count > 0
                )
            )
            .ToList();
        var kept = parts
            .Where(part => !part.IsRemoved)
            .OrderBy(part => part.Item.Row == 0 ? int.MaxValue : part.Item.Row)
            .ToList();
        return order with
        {
            Items = [.. kept.Where(part => part.Unreadable is null).Select(part => part.Item)],
            Unreadable = [.. kept.Select(part => part.Unreadable).OfType<UnpricedRows>()],
            Skipped = Skipped(),
            Doubts = [.. order.Doubts.Except(gone)],
            Warnings = [.. order.Warnings.Except(gone.Select(doubt => doubt.Message))],
            Checked = [.. confirmed.Union(order.Checked ?? [])],
            Settlement = new(
                order.Settlement?.Confirmed ?? [],
                [.. settled.Union(order.Settlement?.CorrectedRows ?? [])]
            ),
        };
    }

    private static InputException Refusal(string message) => new("invalidChange", message);

    private List<SkippedRows> Skipped()
    {
        var removed = parts
            .Where(part => part is { IsRemoved: true, Item.Row: > 0 })
            .Select(part => (Reason: SkipReason.Removed, part.Item.Row));
        var earlier = order.Skipped.SelectMany(
            group => group.Rows.Where(row => !revived.Contains(row)),
            (group, row) => (group.Reason, Row: row)
        );
        return
        [
            .. earlier
                .Concat(removed)
                .GroupBy(skip => skip.Reason, skip => skip.Row)
                .Select(group => new SkippedRows([.. group.Distinct().Order()], group.Key)),
        ];
    }

    // An added line, or rows that were left out and are wanted after all.
    private List<Part> NewParts(LineChange change)
    {
        if (change is { Adds: false, Sku: null, Quantity: null, SetsTerms: false })
        {
            settled.UnionWith(change.Rows!);
            return [];
        }

        if (change is not { Sku: not null, Quantity: > 0, Remove: false })
        {
            throw Refusal($"{(change.Adds ? "A new line" : "A row that was left out")} needs a sku and a quantity.");
        }

        List<Part> added =
        [
            .. (change.Adds ? [0] : change.Rows!).Select(row => new Part(new OrderItem(row, change.Sku, 0))),
        ];
        revived.UnionWith(change.Rows ?? []);
        parts.AddRange(added);
        return added;
    }

    private void Apply(LineChange change, List<Part> found)
    {
        var where = found is [{ Item.Row: 0 }, ..]
            ? found[0].Item.Sku
            : quote.Source.Name([.. found.Select(part => part.Item.Row).Concat(change.Rows ?? []).Distinct().Order()]);
        account.Add($"{where}: {Describe(change)}");
        if (
            change is { Remove: false, Quantity: null }
            && found.Count > 0
            && found.TrueForAll(part => part.Item is { Quantity: 0, ForMultiplier: not null })
        )
        {
            throw Refusal($"An earlier change gave {where} one quantity together with other rows. Give its own too.");
        }

        foreach (var (place, part) in found.Index())
        {
            var written = part.Written;
            part.Change(change, change.Quantity is not null && place > 0 ? 0 : change.Quantity, quote.Multiplier);
            if (change.Remember)
            {
                remembered.Add(
                    written.Length > 0 && part.Item.Row > 0 && (change.Sku is not null || written != part.Item.Sku)
                        ? new(written, part.Item.Sku)
                        : throw Refusal(
                            $"To remember {where}, it needs a text of the customer's, and the change a sku."
                        )
                );
            }
        }

        // A price says nothing of whether the part and the quantity were read right.
        if (change.Remove || change.Sku is not null || change.Quantity is not null || !change.SetsTerms)
        {
            settled.UnionWith(found.Select(part => part.Item.Row).Concat(change.Rows ?? []));
        }
    }

    private static string Describe(LineChange change)
    {
        string?[] said =
        [
            change.Adds ? "added" : null,
            change.Remove ? "removed" : null,
            change.Sku is null || change.Adds ? null : $"SKU {change.Sku}",
            change.Quantity is { } quantity ? $"quantity {quantity.Plain()}" : null,
            change.UnitPrice is { } price ? $"unit price {price.Plain()}" : null,
            change.Discount is { } discount ? $"discount {discount.Plain()} %" : null,
            change.TaxRate is { } rate ? $"tax {rate.Plain()} %" : null,
            change.Description is null ? null : $"description {Wording.Quoted(change.Description)}",
            change.Remember ? "remembered" : null,
        ];
        return string.Join(", ", said.OfType<string>().DefaultIfEmpty("checked"));
    }
}
