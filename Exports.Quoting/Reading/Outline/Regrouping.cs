using Exports.Quoting.Orders;

namespace Exports.Quoting.Reading.Outline;

/// <summary>KiCad lists each part on a row of its own with no quantity, and then again in counted groups. Only the groups are the order.</summary>
internal static class Regrouping
{
    /// <returns>The rows that were skipped.</returns>
    public static List<int> Skip(List<RequestedLine> lines, int designators)
    {
        var uncounted = new Dictionary<(string Designator, string Sku), int>();
        var skipped = new List<int>();
        for (var place = 0; place < lines.Count; place++)
        {
            var line = lines[place];
            if (line is { Skip: null, Quantity: null, QuantityCell.IsEmpty: true } && !line.Cells[designators].IsEmpty)
            {
                uncounted.TryAdd((line.Cells[designators].Text, line.Sku), place);
            }
            else if (uncounted.Count > 0 && line.Quantity is not null)
            {
                foreach (
                    var designator in line.Cells[designators]
                        .Text.Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries)
                )
                {
                    if (uncounted.Remove((designator, line.Sku), out var earlier))
                    {
                        lines[earlier] = lines[earlier] with { Skip = SkipReason.NotAnItem };
                        skipped.Add(lines[earlier].Row);
                    }
                }
            }
        }

        return skipped;
    }
}
