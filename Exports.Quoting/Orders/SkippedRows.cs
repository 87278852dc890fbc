namespace Exports.Quoting;

public enum SkipReason
{
    NotAnItem,
    DoNotPopulate,
    Hidden,
    ZeroQuantity,
}

/// <summary>Rows that ask for nothing. They do not make a total partial.</summary>
public sealed record SkippedRows(IReadOnlyList<int> Rows, SkipReason Reason)
{
    public string Detail =>
        Reason switch
        {
            SkipReason.DoNotPopulate => "Marked as not to be fitted",
            SkipReason.Hidden => "Hidden in the workbook",
            SkipReason.ZeroQuantity => "Quantity is zero",
            _ => "A title, note, total or repeated header",
        };
}
