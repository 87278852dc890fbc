namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Names a table's columns: first as the seller said, then by headers and values.</summary>
internal static class LayoutChooser
{
    /// <param name="mapping">Names columns by <see cref="PriceColumn.Name"/>. Those that this table lacks are passed over.</param>
    public static PriceLayout Choose(
        List<PriceColumn> columns,
        IReadOnlyList<Row> sample,
        PriceListMapping mapping,
        bool chargesTax
    )
    {
        var layout = new PriceLayout(columns, sample);
        Name(layout, PriceField.Sku, mapping.SkuColumn);
        Name(layout, PriceField.UnitPrice, mapping.PriceColumn);
        foreach (var (key, name) in mapping.Columns ?? new Dictionary<string, string?>())
        {
            Apply(layout, key, name);
        }

        layout.Breaks.Sort((left, right) => left.From.CompareTo(right.From));
        BreakColumns.Find(layout);
        if (layout[PriceField.Sku] is null)
        {
            SkuChooser.Choose(layout);
        }

        if (layout[PriceField.UnitPrice] is null)
        {
            PriceChooser.Choose(layout, mapping.Currency);
        }

        if (layout.Questions.Count == 0)
        {
            Discounts.Check(layout);
            FieldChooser.Choose(layout);
            UnclearColumns.Find(layout, chargesTax);
        }

        return layout;
    }

    private static void Apply(PriceLayout layout, string key, string? name)
    {
        var field = PriceFields.Named(key);
        if (name is null)
        {
            if (field is { } refused)
            {
                layout.Refused.Add(refused);
            }

            Name(layout, PriceField.Ignored, key);
        }
        else if (field is { } named)
        {
            Name(layout, named, name);
        }
        else if (BreakLabel.Parse(key) is { } label && Name(layout, PriceField.BreakPrice, name) is { } column)
        {
            layout.Breaks.Add(new(column, label.From, label.To));
        }
    }

    private static PriceColumn? Name(PriceLayout layout, PriceField field, string? name)
    {
        var column = PriceColumn.Find(layout.Columns, name);
        if (column is not null)
        {
            layout.Use(column, field);
            column.IsNamed = true;
        }

        return column;
    }
}
