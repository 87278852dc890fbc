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
        Source = new TableSource(
            table.Header,
            [.. columns.Select(column => column.Name)],
            sku.Index,
            quantity?.Index ?? -1
        );
        var others = columns.Where(column => column != sku && column != quantity).ToList();

        // A column that the sender named is the only one meant.
        OtherPartNumbers = skuWasNamed
            ? []
            :
            [
                .. others
                    .Where(column => column.Meaning.IsPartNumber)
                    .OrderByDescending(column => column.Meaning.Strength),
            ];
        Descriptions = skuWasNamed
            ? []
            : others.FindAll(column =>
                column.Role == ColumnRole.Description || column.Meaning == new HeaderMeaning(ColumnRole.Sku, 1)
            );
        Description = others.Find(column => column.Role == ColumnRole.Description);
        var prices = others.FindAll(column => column.Role == ColumnRole.Price);
        Price = prices.Count == 1 ? prices[0] : null;
        Designators = others.Find(column => column.Role == ColumnRole.Designators);
        Unit = quantity is null
            ? null
            : others
                .Where(column => HoldsUnits(column, quantity))
                .MinBy(column => Math.Abs(column.Index - quantity.Index - 0.6));
        HeaderUnit = quantity is null ? null : Measure.InHeader(quantity.Header);
    }

    public Table Table { get; }

    public TableSource Source { get; }

    public IReadOnlyList<Column> Columns { get; }

    public Column Sku { get; }

    public Column? Quantity { get; }

    /// <summary>Tried in turn where a row's own SKU is empty or unknown.</summary>
    public IReadOnlyList<Column> OtherPartNumbers { get; }

    /// <summary>Searched for a known SKU where a row has no part number.</summary>
    public IReadOnlyList<Column> Descriptions { get; }

    public Column? Description { get; }

    /// <summary>The buyer's own prices, where one column alone is headed so.</summary>
    public Column? Price { get; }

    public Column? Designators { get; }

    public Column? Unit { get; }

    public Measure? HeaderUnit { get; }

    /// <param name="mustFitHints">Otherwise a hint that names none of this table's columns is for another table.</param>
    /// <exception cref="InputException">The columns cannot be settled.</exception>
    public static Layout Of(Table table, ReadHints hints, KnownSkus known, bool mustFitHints)
    {
        var sample = table.Rows.Take(SheetSample.Size).ToList();
        var body = sample.FindAll(row => !row.Hidden && !row.IsUnsplit) is [_, ..] visible ? visible : sample;
        if (body.Count == 0)
        {
            throw new InputException("noRows", "The file has a header but no rows below it.");
        }

        var columns = Column.Of(table.Header, body);
        Func<IReadOnlyList<Column>, string, Column?> find = mustFitHints ? Column.Find : Column.TryFind;
        Column? Hinted(string? hint) => hint is null ? null : find(columns, hint);
        try
        {
            var namedSku = Hinted(hints.SkuColumn);
            var namedQuantity = Hinted(hints.QuantityColumn);
            var sku = namedSku ?? SkuColumnChooser.Choose([.. columns.Where(column => column != namedQuantity)], known);
            if (sku == namedQuantity)
            {
                throw new InputException("columnNotFound", "skuColumn and quantityColumn name the same column.");
            }

            var quantity = namedQuantity ?? QuantityColumnChooser.Choose(columns, sku, body, hints.HasMultiplier);
            return quantity is not null || namedSku is not null || ListsParts(sku, columns, known)
                ? new Layout(table, columns, sku, quantity, namedSku is not null)
                : throw NoPartsList($"none of its columns, {Column.Names(columns)}, seems to hold");
        }
        catch (InputException unsettled)
        {
            unsettled.Choices = new ReadingChoices([], Column.Choices(columns));
            throw;
        }
    }

    public static InputException NoPartsList(string whatLacks) =>
        new("skuColumnUnclear", $"The file does not look like a parts list: {whatLacks} part numbers or quantities.");

    private static bool ListsParts(Column sku, IReadOnlyList<Column> columns, KnownSkus known) =>
        sku.Meaning.IsPartNumber
        || sku.Values.Any(cell => known.Find(cell) is not null || known.In(cell.Text).Count > 0)
        || (sku.Role == ColumnRole.Sku && columns.Any(column => Text.Designators.Fill(column.Values)));

    // Under "Unit" may stand unit prices; under no header or "Pack", beside the quantity, units.
    private static bool HoldsUnits(Column column, Column quantity)
    {
        bool AreUnits() =>
            column.Values.Count(cell => cell.Text.Any(char.IsLetter) && Measure.Parse(cell.Text) is not null) * 2
            > column.Values.Count;
        bool AreBareUnits() => column.Values.Count(cell => Units.IsKnown(cell.Text)) * 2 > column.Values.Count;
        return column.Role switch
        {
            _ when column.IsHidden => false,
            ColumnRole.Unit => !column.IsNumeric || AreUnits(),
            ColumnRole.Quantity => AreBareUnits(),
            ColumnRole.Unknown or ColumnRole.PackSize or ColumnRole.Other => column.Index == quantity.Index + 1
                && AreBareUnits()
                && (column.Header.Length == 0 || column.Values.Any(cell => cell.Text.Length > 1)),
            _ => false,
        };
    }
}
