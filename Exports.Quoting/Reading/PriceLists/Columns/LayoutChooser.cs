namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Names a table's columns: first as the seller said, then by headers and values.</summary>
internal static class LayoutChooser
{
    /// <param name="mapping">Names columns by <see cref="PriceColumn.Name"/>. Those that this table lacks are passed over.</param>
    public static void Choose(PriceLayout layout, PriceListMapping mapping, bool chargesTax)
    {
        ApplyMapping(layout, mapping);
        BreakColumns.Find(layout);
        if (layout[PriceField.Sku] is null)
        {
            SkuChooser.Choose(layout);
        }

        if (layout[PriceField.UnitPrice] is null)
        {
            PriceChooser.Choose(layout, mapping.Currency);
        }

        if (layout.Questions.Count > 0)
        {
            return;
        }

        Discounts.Check(layout);
        CodeColumns.Doubt(layout, chargesTax);
        FieldChooser.Choose(layout);
        new UnclearColumns(layout, chargesTax).Find();
    }

    private static void ApplyMapping(PriceLayout layout, PriceListMapping mapping)
    {
        UseNamed(layout, PriceField.Sku, mapping.SkuColumn);
        UseNamed(layout, PriceField.UnitPrice, mapping.PriceColumn);
        foreach (var (key, name) in mapping.Columns ?? new Dictionary<string, string?>())
        {
            if (name is null)
            {
                Ignore(layout, key);
            }
            else if (PriceFields.Named(key) is { } field)
            {
                UseNamed(layout, field, name);
            }
            else
            {
                UseAsBreak(layout, BreakLabel.Parse(key), name);
            }
        }

        layout.Breaks.Sort((left, right) => left.From.CompareTo(right.From));
    }

    private static void Ignore(PriceLayout layout, string fieldOrColumn)
    {
        if (PriceFields.Named(fieldOrColumn) is { } field)
        {
            layout.Refused.Add(field);
        }

        UseNamed(layout, PriceField.Ignored, fieldOrColumn);
    }

    private static void UseAsBreak(PriceLayout layout, BreakLabel? label, string name)
    {
        if (label is not null && UseNamed(layout, PriceField.BreakPrice, name) is { } column)
        {
            layout.Breaks.Add(new BreakColumn(column, label.From, label.To));
        }
    }

    private static PriceColumn? UseNamed(PriceLayout layout, PriceField field, string? name)
    {
        var column = layout.Columns.FirstOrDefault(column =>
            column.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
        );
        if (column is not null)
        {
            layout.Use(column, field);
            column.IsNamed = true;
        }

        return column;
    }
}
