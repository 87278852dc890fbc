namespace Exports.Quoting.Reading.Orders;

/// <summary>KiCad lists each part on a row of its own with no quantity, and then again in counted groups. Only the groups are the order.</summary>
internal sealed class RegroupedRows
{
    private readonly Dictionary<(string Designator, string Sku), int> uncounted = [];

    /// <summary>The rows without a quantity that a later row counts.</summary>
    public HashSet<int> Numbers { get; } = [];

    public void Note(int row, string designators, string sku, RowQuantity quantity)
    {
        if (quantity.Fault is (UnpricedReason.MissingQuantity, _) && designators.Length > 0)
        {
            uncounted.TryAdd((designators, sku), row);
        }
        else if (uncounted.Count > 0 && quantity.Value is not null)
        {
            foreach (var designator in designators.Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries))
            {
                if (uncounted.Remove((designator, sku), out var earlier))
                {
                    Numbers.Add(earlier);
                }
            }
        }
    }
}
