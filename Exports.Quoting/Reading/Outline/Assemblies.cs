using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Columns;
using Exports.Quoting.Reading.Entries;

namespace Exports.Quoting.Reading.Outline;

/// <summary>Works down a multi-level list. An assembly on sale is quoted instead of its parts; any other multiplies them.</summary>
internal static class Assemblies
{
    public static void Expand(List<Entry> entries, Layout layout)
    {
        if (Levels.Of(layout) is not { } levelOf)
        {
            return;
        }

        var tree = entries
            .Index()
            .Where(entry => entry.Item.Table is not null)
            .Select(entry => (Place: entry.Index, Level: levelOf(entry.Item.Row)))
            .Where(node => node.Level is not null)
            .ToList();
        var isExtended = layout.Quantity?.Meaning.Counts == QuantityKind.Total;
        var parents = new Stack<Parent>();
        foreach (var (order, (place, level)) in tree.Index())
        {
            while (parents.TryPeek(out var open) && open.Level >= level)
            {
                parents.Pop();
            }

            var parent = parents.TryPeek(out var above) ? above : new Parent(-1, 1, null);
            var entry = Within(entries[place], parent, isExtended);
            if (order + 1 < tree.Count && tree[order + 1].Level > level)
            {
                (entry, var asParent) = AsAssembly(entry, parent);
                parents.Push(asParent with { Level = level!.Value });
            }

            entries[place] = entry;
        }
    }

    private static Entry Within(Entry entry, Parent parent, bool isExtended) =>
        parent switch
        {
            _ when entry.Skip is not null => entry,
            { PartsAre: { } reason } => entry with { Skip = reason },
            _ when isExtended => entry,
            { Times: { } times } => entry with { Amount = entry.Amount?.Times(times) },
            _ => entry with { Amount = null, Fault = entry.Fault ?? new(FaultCode.NoAssemblyQuantity) },
        };

    private static (Entry Entry, Parent Parent) AsAssembly(Entry entry, Parent outer) =>
        entry switch
        {
            // A heading passes on what it stands under. A collapsed row hides only itself.
            { Skip: SkipReason.NotAnItem } => (entry, outer),
            { Skip: SkipReason.Hidden } => (entry, outer with { Times = outer.Times * (entry.Amount?.Value ?? 1) }),
            { Skip: { } reason } => (entry, outer with { PartsAre = reason }),
            { Listed: not null, Amount: not null } => (entry, outer with { PartsAre = SkipReason.InAssembly }),
            { Amount: { } amount } => (entry with { Skip = SkipReason.Assembly }, outer with { Times = amount.Value }),
            { QuantityCell.IsEmpty: true, Listed: null } => (entry with { Skip = SkipReason.NotAnItem }, outer),
            _ => (entry, outer with { Times = null }),
        };

    /// <param name="Times">Null where its quantity could not be read.</param>
    /// <param name="PartsAre">Why its parts are skipped, if they are.</param>
    private readonly record struct Parent(int Level, decimal? Times, SkipReason? PartsAre);
}
