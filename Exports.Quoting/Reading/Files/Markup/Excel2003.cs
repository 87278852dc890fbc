using System.Xml.Linq;
using Exports.Quoting.Reading.Files.Workbooks;

namespace Exports.Quoting.Reading.Files.Markup;

/// <summary>Excel 2003 XML, which many business systems write and name .xls.</summary>
internal sealed class Excel2003
{
    private const long MaxCells = 20_000_000;

    private readonly XElement workbook;
    private readonly Dictionary<string, CellStyle> styles = [];
    private readonly NumberFormats formats = new();
    private long cellsRead;

    public Excel2003(XElement workbook)
    {
        this.workbook = workbook;
        foreach (var style in workbook.At("Styles").Children("Style"))
        {
            styles[style.AttributeText("ID") ?? ""] = ReadStyle(style);
        }
    }

    public List<Sheet> Sheets() => workbook.Children("Worksheet").Select(ToSheet).ToList();

    private static bool IsOn(XElement? element, string attribute) => element.AttributeText(attribute) == "1";

    private static Look LookOf(XElement font)
    {
        var struck = IsOn(font, "StrikeThrough") ? Look.Struck : Look.Plain;
        var bold = IsOn(font, "Bold") ? Look.Bold : Look.Plain;
        return struck | bold;
    }

    // Some formats are written as names.
    private static string? FormatCodeOf(string? format) =>
        format switch
        {
            "Percent" => "0%",
            "Euro Currency" => "0 €",
            "Standard" or "Fixed" or "Currency" or "General Number" or "Scientific" => null,
            _ => format,
        };

    private static HashSet<int> HiddenColumnsOf(XElement? table)
    {
        var hidden = new HashSet<int>();
        var next = 0;
        foreach (var column in table.Children("Column"))
        {
            var first = column.Count("Index", next + 1) - 1;
            var count = 1 + Math.Min(column.Count("Span", 0), ReadLimits.MaxColumns);
            if (IsOn(column, "Hidden") && first < ReadLimits.MaxColumns)
            {
                hidden.UnionWith(Enumerable.Range(first, count));
            }

            next = first + count;
        }

        return hidden;
    }

    private static string UnstruckTextOf(XElement data)
    {
        var pieces = data.DescendantNodes().OfType<XText>();
        var unstruck = pieces.Where(piece => !piece.Ancestors().Any(tag => tag.Name.LocalName == "S"));
        return string.Concat(unstruck.Select(piece => piece.Value));
    }

    private CellStyle ReadStyle(XElement style)
    {
        var parent = styles.GetValueOrDefault(style.AttributeText("Parent") ?? "");
        var font = style.At("Font");
        var format = style.At("NumberFormat").AttributeText("Format") ?? parent.Format;
        return new CellStyle(FormatCodeOf(format), font is null ? parent.Look : LookOf(font), Indent: 0);
    }

    private Sheet ToSheet(XElement sheet)
    {
        var name = CellText.Clean(sheet.AttributeText("Name") ?? "");
        var isHidden = sheet.At("WorksheetOptions", "Visible")?.Value is "SheetHidden" or "SheetVeryHidden";
        return new Sheet(name, isHidden, Rows(sheet.At("Table")));
    }

    private List<Row> Rows(XElement? table)
    {
        var hiddenColumns = HiddenColumnsOf(table);
        var rows = new List<Row>();
        var merges = new Merges([]);
        var number = 0;
        foreach (var element in table.Children("Row"))
        {
            number = Math.Max(element.Count("Index", 0), number + 1);
            var cells = CellsOf(element, number, hiddenColumns, merges);
            merges.Apply(number, cells);
            if (cells.ToRow(number, IsOn(element, "Hidden")) is { } row)
            {
                rows.Add(row);
            }

            cellsRead += cells.Count;
            if (cellsRead > MaxCells)
            {
                throw ReadLimits.TooManyColumns(number);
            }

            number = checked(number + element.Count("Span", 0));
        }

        return rows;
    }

    private List<Cell> CellsOf(XElement row, int number, HashSet<int> hiddenColumns, Merges merges)
    {
        var cells = new List<Cell>();
        var next = 0;
        foreach (var element in row.Children("Cell"))
        {
            var column = Math.Max(element.Count("Index", 0) - 1, next);
            var across = Math.Min(element.Count("MergeAcross", 0), ReadLimits.MaxColumns);
            var down = element.Count("MergeDown", 0);
            if (across + down > 0)
            {
                merges.Add(new MergedRange(number, number + down, column, column + across));
            }

            next = column + across + 1;
            var styleId = element.AttributeText("StyleID") ?? row.AttributeText("StyleID") ?? "";
            var cell = CellOf(element.At("Data"), styles.GetValueOrDefault(styleId));
            if (cell.IsEmpty)
            {
                continue;
            }

            if (column >= ReadLimits.MaxColumns)
            {
                throw ReadLimits.TooManyColumns(number);
            }

            cells.Put(column, hiddenColumns.Contains(column) ? cell.With(Look.Hidden) : cell);
        }

        return cells;
    }

    private Cell CellOf(XElement? data, CellStyle style)
    {
        if (data is null)
        {
            return Cell.Empty;
        }

        var type = data.AttributeText("Type");
        if (type == "Number" && double.TryParse(data.Value, CultureInfo.InvariantCulture, out var number))
        {
            return formats.FromNumber(number, style.Format).With(style.Look);
        }

        if (type == "DateTime" && NumberFormats.FromIsoDate(data.Value) is { } date)
        {
            return date.With(style.Look);
        }

        var unstruck = Cell.Of(UnstruckTextOf(data));
        return unstruck.IsEmpty ? Cell.Of(data.Value).With(Look.Struck) : unstruck.With(style.Look);
    }
}
