using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Files;
using Exports.Quoting.Reading.Orders;
using Exports.Quoting.Reading.Tables;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Columns;

/// <summary>Which of a table's columns holds what.</summary>
internal sealed class Layout
{
    private Layout(Table table, IReadOnlyList<Column> columns, Column sku, Column? quantity, bool skuWasNamed)
    {
        Table = table;
        Columns = columns;
        Sku = sku;
        Quantity = quantity;

        var others = columns.Where(column => column != sku && column != quantity).ToList();
        Description = others.Find(column => column.Role == ColumnRole.Description);
        Designators = others.Find(column => column.Role == ColumnRole.Designators);
        Price = OnlyUnitPrice(others);
        Amount = others.FindLast(IsAmount);
        RequiredDate = others.Find(HoldsRequiredDates);
        if (quantity is not null)
        {
            Unit = UnitColumnChooser.Choose(others, quantity);
            HeaderUnit = Measure.InHeader(quantity.Header);
        }

        // A column that the sender named is the only one meant.
        if (!skuWasNamed)
        {
            var partNumbers = others.Where(column => column.Meaning.IsPartNumber);
            OtherPartNumbers = partNumbers.OrderByDescending(column => column.Meaning.Strength).ToList();
            Descriptions = others.FindAll(column => column.Role == ColumnRole.Description || column.Meaning.IsName);
        }

        var names = columns.Select(column => column.Name).ToList();
        Source = new TableSource(table.Header, names, sku.Index, quantity?.Index ?? -1);
    }

    public Table Table { get; }

    public TableSource Source { get; }

    public IReadOnlyList<Column> Columns { get; }

    public Column Sku { get; }

    public Column? Quantity { get; }

    /// <summary>Tried in turn where a row's own SKU is empty or unknown.</summary>
    public IReadOnlyList<Column> OtherPartNumbers { get; } = [];

    /// <summary>Searched for a known SKU where a row has no part number.</summary>
    public IReadOnlyList<Column> Descriptions { get; } = [];

    public Column? Description { get; }

    /// <summary>The buyer's own price for one, where one column alone is headed so.</summary>
    public Column? Price { get; }

    /// <summary>Each row's quantity times its price.</summary>
    public Column? Amount { get; }

    public Column? RequiredDate { get; }

    public Column? Designators { get; }

    public Column? Unit { get; }

    public Measure? HeaderUnit { get; }

    /// <param name="mustFitHints">Otherwise a hint that names none of this table's columns is for another table.</param>
    /// <exception cref="InputException">The columns cannot be settled.</exception>
    public static Layout Of(Table table, ReadHints hints, KnownSkus known, bool mustFitHints)
    {
        var sample = SampleOf(table);
        var columns = Column.Of(table.Header, sample);
        try
        {
            var namedSku = Named(columns, hints.SkuColumn, mustFitHints);
            var namedQuantity = Named(columns, hints.QuantityColumn, mustFitHints);
            var sku = namedSku ?? SkuColumnChooser.Choose(columns.Where(column => column != namedQuantity), known);
            if (sku == namedQuantity)
            {
                throw new InputException("columnNotFound", "skuColumn and quantityColumn name the same column.");
            }

            var quantity = namedQuantity ?? QuantityColumnChooser.Choose(columns, sku, sample, hints.HasMultiplier);
            if (quantity is null && namedSku is null && !ListsParts(sku, columns, known))
            {
                throw NoPartsList($"none of its columns, {Column.Names(columns)}, seems to hold");
            }

            return new Layout(table, columns, sku, quantity, skuWasNamed: namedSku is not null);
        }
        catch (InputException unsettled)
        {
            unsettled.Choices = new ReadingChoices([], Column.Choices(columns));
            throw;
        }
    }

    public static InputException NoPartsList(string whatLacks) =>
        new("skuColumnUnclear", $"The file does not look like a parts list: {whatLacks} part numbers or quantities.");

    /// <summary>By its header, or as the last column where that holds figures under a header that is not known.</summary>
    public bool HoldsMoney(int index)
    {
        if (index >= Columns.Count || index == Sku.Index || index == Source.QuantityColumn)
        {
            return false;
        }

        var column = Columns[index];
        var isLast = index == Columns.Count - 1;
        return column.Role == ColumnRole.Price
            || IsAmount(column)
            || (isLast && column.Role is ColumnRole.Unknown or ColumnRole.Other && column.IsMostly(IsFigure));
    }

    /// <summary>No part is named in this column, so that a word there labels the figure beside it.</summary>
    public bool HoldsFigures(int index)
    {
        if (index == Source.QuantityColumn || index == Unit?.Index || HoldsMoney(index))
        {
            return true;
        }

        var lastNaming = Descriptions.Concat(OtherPartNumbers).Append(Sku).Max(column => column.Index);
        return Quantity is not null && index > Quantity.Index && index > lastNaming;
    }

    private static List<Row> SampleOf(Table table)
    {
        var sample = table.Rows.Take(SheetSample.Size).ToList();
        if (sample.Count == 0)
        {
            throw new InputException("noRows", "The file has a header but no rows below it.");
        }

        var visible = sample.FindAll(row => !row.Hidden && !row.IsUnsplit);
        return visible.Count > 0 ? visible : sample;
    }

    private static Column? Named(IReadOnlyList<Column> columns, string? hint, bool mustFit)
    {
        if (hint is null)
        {
            return null;
        }

        return mustFit ? Column.Find(columns, hint) : Column.TryFind(columns, hint);
    }

    private static bool ListsParts(Column sku, IReadOnlyList<Column> columns, KnownSkus known) =>
        sku.Meaning.IsPartNumber
        || sku.Values.Any(cell => known.Find(cell) is not null || known.In(cell.Text).Count > 0)
        || (sku.Role == ColumnRole.Sku && columns.Any(column => Text.Designators.Fill(column.Values)));

    // "Price per 100" is not the price of one.
    private static Column? OnlyUnitPrice(List<Column> columns)
    {
        var prices = columns.FindAll(column => column.Role == ColumnRole.Price);
        return prices.Count == 1 && !prices[0].Header.Contains("100", StringComparison.Ordinal) ? prices[0] : null;
    }

    private static bool IsFigure(Cell cell) => Numeral.Parse(cell) is not null;

    private static bool IsAmount(Column column) =>
        column.Role == ColumnRole.Total || column.Meaning.Counts == QuantityKind.Amount;

    private static bool HoldsRequiredDates(Column column) =>
        HeaderWords.Of(column.Header).Is(HeaderWord.RequiredDate)
        && column.Values.Any(cell => DateSpelling.Parse(cell.Text) is not null);
}
