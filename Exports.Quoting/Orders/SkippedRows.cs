using Exports.Quoting.Orders;

namespace Exports.Quoting;

public enum SkipReason
{
    NotAnItem,
    DoNotPopulate,
    Hidden,
    ZeroQuantity,
    StruckOut,
    Cancelled,
    Alternative,
    Assembly,
    InAssembly,
    Repeated,
    QuotedMail,
    Removed,
}

/// <summary>Rows that ask for nothing. They do not make a total partial.</summary>
public sealed record SkippedRows(IReadOnlyList<int> Rows, SkipReason Reason)
{
    /// <summary>In English, until a quote words it in its own language.</summary>
    public string Detail
    {
        get => field ?? Texts.English.Of(Reason);
        init;
    }

    /// <summary>One entry for each reason that has rows, with its rows in order.</summary>
    internal static List<SkippedRows> Merge(IEnumerable<SkippedRows> entries)
    {
        var merged = new List<SkippedRows>();
        foreach (var sameReason in entries.Where(entry => entry.Rows.Count > 0).GroupBy(entry => entry.Reason))
        {
            var rows = sameReason.SelectMany(entry => entry.Rows).Distinct().Order().ToList();
            merged.Add(new SkippedRows(rows, sameReason.Key));
        }

        return merged;
    }
}
