namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Finds the column in which a row has something that may change its price and was not applied.</summary>
internal sealed class RowCaveats(PriceLayout layout)
{
    private readonly List<PriceColumn> remarks = layout
        .Columns.Where(column => column.Field == PriceField.Ignored && column.HoldsRemarks && !column.IsNamed)
        .ToList();

    private readonly PriceColumn? description = layout[PriceField.Description];

    private readonly bool basisIsOpen = layout.BasisIsOpen;

    /// <summary>The column's name, or null.</summary>
    public string? Of(Row row)
    {
        foreach (var unclear in layout.Unclear)
        {
            if (unclear.Affects(row))
            {
                return unclear.Column.Name;
            }
        }

        // The sample showed nothing in these columns, but a long list goes on.
        foreach (var column in remarks)
        {
            if (Remarks.MayChangePrice(row[column.Index].Text, basisIsOpen))
            {
                return column.Name;
            }
        }

        if (description is { IsNamed: false } && MayChangePrice(row[description.Index].Text))
        {
            return description.Name;
        }

        return null;
    }

    private bool MayChangePrice(string description) =>
        (basisIsOpen && PriceBasis.InProse(description) is not null) || Remarks.AddsSurcharge(description);
}
