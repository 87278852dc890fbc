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
}
