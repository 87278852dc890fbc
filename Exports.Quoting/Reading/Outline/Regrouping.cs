using Exports.Quoting.Reading.Entries;

namespace Exports.Quoting.Reading.Outline;

/// <summary>KiCad lists each part on a row of its own with no quantity, and then again in counted groups. Only the groups are the order.</summary>
internal static class Regrouping
{
    /// <returns>The rows that were skipped.</returns>
    public static List<int> Skip(List<Entry> entries, int designators)
    {
        var (uncounted, skipped) = (new Dictionary<(string Designator, string Sku), int>(), new List<int>());
        for (var place = 0; place < entries.Count; place++)
        {
            var entry = entries[place];
            if (entry is { Skip: null, Amount: null, QuantityCell.IsEmpty: true } && !entry.Row[designators].IsEmpty)
            {
                uncounted.TryAdd((entry.Row[designators].Text, entry.Sku), place);
            }
            else if (uncounted.Count > 0 && entry.Amount is not null)
            {
                foreach (
                    var designator in entry
                        .Row[designators]
                        .Text.Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries)
                )
                {
                    if (uncounted.Remove((designator, entry.Sku), out var earlier))
                    {
                        entries[earlier] = entries[earlier] with { Skip = SkipReason.NotAnItem };
                        skipped.Add(entries[earlier].Row.Number);
                    }
                }
            }
        }

        return skipped;
    }
}
