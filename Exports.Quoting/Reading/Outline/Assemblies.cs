using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Columns;

namespace Exports.Quoting.Reading.Outline;

/// <summary>Works down a multi-level list. An assembly on sale is quoted instead of its parts; any other multiplies them.</summary>
internal static class Assemblies
{
    private static readonly Parent WholeList = new(Level: -1, Times: 1, PartsAre: null);

    public static void Expand(List<RequestedLine> lines, Layout layout)
    {
        if (Levels.Of(layout) is not { } levelOf)
        {
            return;
        }

        var nodes = NodesOf(lines, levelOf);
        var isAlreadyMultiplied = layout.Quantity?.Meaning.Counts == QuantityKind.Total;
        var parents = new Stack<Parent>([WholeList]);
        foreach (var (position, node) in nodes.Index())
        {
            while (parents.Peek().Level >= node.Level)
            {
                parents.Pop();
            }

            var parent = parents.Peek();
            var line = Within(lines[node.Index], parent, isAlreadyMultiplied);
            var hasParts = position + 1 < nodes.Count && nodes[position + 1].Level > node.Level;
            if (hasParts && !line.HeadsSchedule)
            {
                parents.Push(AsParent(line, parent) with { Level = node.Level });
                line = AsAssembly(line);
            }

            lines[node.Index] = line;
        }
    }

    private static List<Node> NodesOf(List<RequestedLine> lines, Func<Row, int?> levelOf)
    {
        var nodes = new List<Node>();
        foreach (var (index, line) in lines.Index())
        {
            if (line.Table is not null && levelOf(line.Cells) is { } level)
            {
                nodes.Add(new Node(index, level));
            }
        }

        return nodes;
    }

    private static RequestedLine Within(RequestedLine line, Parent parent, bool isAlreadyMultiplied)
    {
        if (line.Skip is not null)
        {
            return line;
        }

        if (parent.PartsAre is { } reason)
        {
            return line with { Skip = reason };
        }

        if (isAlreadyMultiplied)
        {
            return line;
        }

        if (parent.Times is { } times)
        {
            return line with { Quantity = line.Quantity?.Times(times) };
        }

        return line with
        {
            Quantity = null,
            Fault = line.Fault ?? new Fault(FaultCode.NoAssemblyQuantity),
        };
    }

    /// <summary>What becomes of a line that has parts below it.</summary>
    private static RequestedLine AsAssembly(RequestedLine line)
    {
        if (line.Skip is not null || line.Listed is not null)
        {
            return line;
        }

        if (line.Quantity is not null)
        {
            return line with { Skip = SkipReason.Assembly };
        }

        return IsHeading(line) ? line with { Skip = SkipReason.NotAnItem } : line;
    }

    /// <summary>What a line passes on to the parts below it.</summary>
    private static Parent AsParent(RequestedLine line, Parent outer)
    {
        if (line.Skip == SkipReason.NotAnItem || IsHeading(line))
        {
            return outer;
        }

        // A collapsed row hides only itself.
        if (line.Skip == SkipReason.Hidden)
        {
            return outer with { Times = outer.Times * (line.Quantity?.Value ?? 1) };
        }

        if (line.Skip is not null)
        {
            return outer with { PartsAre = line.Skip };
        }

        if (line.Listed is not null && line.Quantity is not null)
        {
            return outer with { PartsAre = SkipReason.InAssembly };
        }

        return outer with
        {
            Times = line.Quantity?.Value,
        };
    }

    private static bool IsHeading(RequestedLine line) =>
        line is { Skip: null, Listed: null, Quantity: null, QuantityCell.IsEmpty: true };

    private readonly record struct Node(int Index, int Level);

    /// <param name="Times">Null where its quantity could not be read.</param>
    /// <param name="PartsAre">Why its parts are skipped, if they are.</param>
    private readonly record struct Parent(int Level, decimal? Times, SkipReason? PartsAre);
}
