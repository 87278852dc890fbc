using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Columns;

namespace Exports.Quoting.Reading.Outline;

/// <summary>Works down a multi-level list. An assembly on sale is quoted instead of its parts; any other multiplies them.</summary>
internal static class Assemblies
{
    public static void Expand(List<RequestedLine> lines, Layout layout)
    {
        if (Levels.Of(layout) is not { } levelOf)
        {
            return;
        }

        var tree = lines
            .Index()
            .Where(line => line.Item.Table is not null)
            .Select(line => (Place: line.Index, Level: levelOf(line.Item.Cells)))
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
            var line = Within(lines[place], parent, isExtended);
            if (order + 1 < tree.Count && tree[order + 1].Level > level)
            {
                (line, var asParent) = AsAssembly(line, parent);
                parents.Push(asParent with { Level = level!.Value });
            }

            lines[place] = line;
        }
    }

    private static RequestedLine Within(RequestedLine line, Parent parent, bool isExtended) =>
        parent switch
        {
            _ when line.Skip is not null => line,
            { PartsAre: { } reason } => line with { Skip = reason },
            _ when isExtended => line,
            { Times: { } times } => line with { Quantity = line.Quantity?.Times(times) },
            _ => line with { Quantity = null, Fault = line.Fault ?? new(FaultCode.NoAssemblyQuantity) },
        };

    private static (RequestedLine RequestedLine, Parent Parent) AsAssembly(RequestedLine line, Parent outer) =>
        line switch
        {
            // A heading passes on what it stands under. A collapsed row hides only itself.
            { Skip: SkipReason.NotAnItem } => (line, outer),
            { Skip: SkipReason.Hidden } => (line, outer with { Times = outer.Times * (line.Quantity?.Value ?? 1) }),
            { Skip: { } reason } => (line, outer with { PartsAre = reason }),
            { Listed: not null, Quantity: not null } => (line, outer with { PartsAre = SkipReason.InAssembly }),
            { Quantity: { } amount } => (line with { Skip = SkipReason.Assembly }, outer with { Times = amount.Value }),
            { QuantityCell.IsEmpty: true, Listed: null } => (line with { Skip = SkipReason.NotAnItem }, outer),
            _ => (line, outer with { Times = null }),
        };

    /// <param name="Times">Null where its quantity could not be read.</param>
    /// <param name="PartsAre">Why its parts are skipped, if they are.</param>
    private readonly record struct Parent(int Level, decimal? Times, SkipReason? PartsAre);
}
