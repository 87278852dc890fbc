using Exports.Quoting.Orders;

namespace Exports.Quoting.Reading.Outline;

/// <summary>KiCad lists each part on a row of its own with no quantity, and then again in counted groups. Only the groups are the order.</summary>
internal static class Regrouping
{
    /// <returns>The rows that were skipped.</returns>
    public static List<int> Skip(List<RequestedLine> lines, int designatorColumn)
    {
        var uncounted = new Dictionary<(string Designator, string Sku), int>();
        var skippedRows = new List<int>();
        for (var index = 0; index < lines.Count; index++)
        {
            var line = lines[index];
            var designators = line.Cells[designatorColumn].Text;
            if (line is { Skip: null, Quantity: null, QuantityCell.IsEmpty: true } && designators.Length > 0)
            {
                uncounted.TryAdd((designators, line.Sku), index);
            }

            if (uncounted.Count == 0 || line.Quantity is null)
            {
                continue;
            }

            foreach (var designator in designators.Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries))
            {
                if (uncounted.Remove((designator, line.Sku), out var earlier))
                {
                    lines[earlier] = lines[earlier] with { Skip = SkipReason.NotAnItem };
                    skippedRows.Add(lines[earlier].Row);
                }
            }
        }

        return skippedRows;
    }
}
