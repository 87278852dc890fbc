using System.Xml;

namespace Exports.Quoting.Reading.Files.Workbooks;

/// <summary>The rows of one sheet of an OpenDocument spreadsheet.</summary>
/// <param name="reader">At the sheet's table element.</param>
internal sealed class OdsSheet(XmlReader reader, OdsStyles styles, ReadLimits limits)
{
    private const int MaxRepeats = 1_048_576;

    private readonly List<OdsColumn> columns = [];
    private readonly List<Cell> cells = [];
    private readonly Merges merges = new([]);
    private long cellsRead;

    public IEnumerable<Row> Rows()
    {
        var depth = reader.Depth;
        var number = 1;
        while (reader.ReadWithin(depth))
        {
            if (reader.IsAtStartOf("table-column"))
            {
                ReadColumn();
            }
            else if (reader.IsAtStartOf("table-row"))
            {
                var isHidden = IsHidden();
                var repeats = Count("number-rows-repeated");
                ReadCells(number);
                merges.Apply(number, cells);
                for (var copy = 0; copy < repeats; copy++)
                {
                    var row = cells.ToRow(number + copy, isHidden);
                    if (row is null)
                    {
                        break;
                    }

                    CheckSize(row);
                    yield return row;
                }

                number = checked(number + repeats);
            }
        }
    }

    // A repeat costs the file nothing, so its size does not bound this.
    private void CheckSize(Row row)
    {
        cellsRead += row.Cells.Length;
        if (cellsRead > limits.MaxUnzippedBytes)
        {
            throw limits.UnzippedTooLarge();
        }
    }

    private int Count(string attribute)
    {
        var text = reader.LocalAttribute(attribute);
        return text is null ? 1 : Math.Clamp(int.Parse(text, CultureInfo.InvariantCulture), 1, MaxRepeats);
    }

    private bool IsHidden() => reader.LocalAttribute("visibility") is "collapse" or "filter";

    private void ReadColumn()
    {
        var count = Math.Min(Count("number-columns-repeated"), ReadLimits.MaxColumns - columns.Count);
        var column = new OdsColumn(IsHidden(), reader.LocalAttribute("default-cell-style-name"));
        columns.AddRange(Enumerable.Repeat(column, count));
    }

    private void ReadCells(int row)
    {
        cells.Clear();
        var depth = reader.Depth;
        var column = 0;
        while (reader.ReadWithin(depth))
        {
            if (reader.NodeType != XmlNodeType.Element || reader.Depth != depth + 1)
            {
                continue;
            }

            var end = checked(column + Count("number-columns-repeated"));
            var height = Count("number-rows-spanned");
            var width = Count("number-columns-spanned");
            if (height > 1 || width > 1)
            {
                merges.Add(new MergedRange(row, row + height - 1, column, column + width - 1));
            }

            // The other kind is a cell that a merged one covers.
            if (reader.LocalName == "table-cell")
            {
                var cell = OdsCell.Read(reader, styles, columns.ElementAtOrDefault(column).Style);
                Fill(row, column, end, cell);
            }

            column = end;
        }
    }

    private void Fill(int row, int first, int end, Cell cell)
    {
        if (cell.IsEmpty)
        {
            return;
        }

        if (end > ReadLimits.MaxColumns)
        {
            throw ReadLimits.TooManyColumns(row);
        }

        for (var column = first; column < end; column++)
        {
            cells.Put(column, columns.ElementAtOrDefault(column).IsHidden ? cell.With(Look.Hidden) : cell);
        }
    }

    private readonly record struct OdsColumn(bool IsHidden, string? Style);
}
