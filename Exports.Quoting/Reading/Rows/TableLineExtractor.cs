using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Columns;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Rows;

/// <summary>
/// Makes a line of a table's row. Its part is in its own column, else in its other part numbers, else inside their text.
/// Known SKUs are recognised at once, since they tell an item from a heading or a total.
/// </summary>
internal sealed class TableLineExtractor(Layout layout, KnownSkus known)
{
    private readonly Column[] numberColumns = layout.OtherPartNumbers.Prepend(layout.Sku).ToArray();
    private readonly DateHabit dates = new(layout.RequiredDate?.Values.Select(cell => cell.Text) ?? []);
    private readonly DecimalMark? priceMark = Numeral.MarkOf(layout.Price?.Values ?? []);

    public RequestedLine Extract(Row row, RowQuantity asked)
    {
        var column = FindKnownNumber(row, out var match);
        var line = new RequestedLine(row, layout.Source)
        {
            Text = row[column.Index].Text,
            SkuColumn = column.Index,
            Match = match,
            Numbers = NumbersIn(row),
            Description = DescriptionIn(row, isKnownPart: match is not null),
            Quantity = asked.Quantity,
            QuantityCell = asked.Cell,
            Fault = asked.Fault,
            BuyersPrice = PriceIn(row),
            RequiredBy = layout.RequiredDate is { } date ? dates.Read(row[date.Index].Text) : null,
        };
        if (match is not null)
        {
            return line;
        }

        var searched = Marks.IsBlank(line.Text) ? layout.Descriptions : numberColumns;
        return UnknownParts.Resolve(line, searched.Select(other => other.Index), known);
    }

    /// <returns>The column of the known number; else of the first that is filled in; else the SKU's own.</returns>
    private Column FindKnownNumber(Row row, out ProductMatch? match)
    {
        match = null;
        foreach (var column in numberColumns)
        {
            var cell = row[column.Index];
            match = known.Matcher.Find(cell.Text, wasWrapped: cell.Is(Look.Wrapped));
            if (match is not null)
            {
                return column;
            }
        }

        return FirstFilled(row, numberColumns) ?? layout.Sku;
    }

    private static Column? FirstFilled(Row row, IEnumerable<Column> columns) =>
        columns.FirstOrDefault(column => !Marks.IsBlank(row[column.Index].Text));

    private List<PartReference>? NumbersIn(Row row)
    {
        if (numberColumns.Length == 1)
        {
            return null;
        }

        var numbers = numberColumns
            .Select(column => new PartReference(column.Name, row[column.Index].Text))
            .Where(reference => !Marks.IsBlank(reference.Number))
            .ToList();
        return numbers.Count > 1 ? numbers : null;
    }

    private string? DescriptionIn(Row row, bool isKnownPart)
    {
        var column = layout.Description;
        if (!isKnownPart)
        {
            column = FirstFilled(row, layout.Descriptions) ?? column;
        }

        var text = row[column?.Index ?? -1].Text;
        return Marks.IsBlank(text) ? null : Wording.Shorten(text, SkuText.MaxLength);
    }

    private decimal? PriceIn(Row row)
    {
        if (layout.Price is null)
        {
            return null;
        }

        if (Numeral.Parse(row[layout.Price.Index]) is not { } price)
        {
            return null;
        }

        if (!price.IsAmbiguous)
        {
            return price.WithDecimalPoint;
        }

        // "1,250" is kept only where the other prices show the decimal mark.
        return priceMark is null or DecimalMark.Unknown ? null : price.Read(priceMark.Value);
    }
}
