using System.Xml.Linq;
using Exports.Quoting.Reading.Files.Workbooks;

namespace Exports.Quoting.Reading.Files.Markup;

/// <summary>Excel 2003 XML, which many business systems write and name .xls.</summary>
internal sealed class Excel2003
{
    private const long MaxCells = 20_000_000;

    private readonly XElement workbook;
    private readonly Dictionary<string, (Look Look, string? Format)> styles = [];
    private readonly NumberFormats formats = new();
    private long spanned;

    public Excel2003(XElement workbook)
    {
        this.workbook = workbook;
        foreach (var style in workbook.At("Styles").Children("Style"))
        {
            var font = style.At("Font");
            var parent = styles.GetValueOrDefault(style.Said("Parent") ?? "");
            var look =
                (font.Said("StrikeThrough") == "1" ? Look.Struck : Look.Plain)
                | (font.Said("Bold") == "1" ? Look.Bold : Look.Plain);
            var format = style.At("NumberFormat").Said("Format") ?? parent.Format;
            styles[style.Said("ID") ?? ""] = (
                font is null ? parent.Look : look,
                format switch
                {
                    "Percent" => "0%",
                    "Euro Currency" => "0 €",
                    "Standard" or "Fixed" or "Currency" or "General Number" or "Scientific" => null,
                    _ => format,
                }
            );
        }
    }

    public List<Sheet> Sheets() =>
        [
            .. workbook
                .Children("Worksheet")
                .Select(sheet => new Sheet(
                    CellText.Clean(sheet.Said("Name") ?? ""),
                    sheet.At("WorksheetOptions", "Visible")?.Value is "SheetHidden" or "SheetVeryHidden",
                    Rows(sheet.At("Table"))
                )),
        ];

    private List<Row> Rows(XElement? table)
    {
        var hidden = new HashSet<int>();
        var column = 0;
        foreach (var declared in table.Children("Column"))
        {
            var first = declared.Count("Index", column + 1) - 1;
            var count = 1 + Math.Min(declared.Count("Span", 0), ReadLimits.MaxColumns);
            hidden.UnionWith(
                declared.Said("Hidden") == "1" && first < ReadLimits.MaxColumns ? Enumerable.Range(first, count) : []
            );
            column = first + count;
        }

        var rows = new List<Row>();
        var merges = new Merges([]);
        var number = 0;
        foreach (var row in table.Children("Row"))
        {
            number = Math.Max(row.Count("Index", 0), number + 1);
            var cells = CellsOf(row, number, hidden, merges);
            merges.Apply(number, cells);
            rows.AddRange(cells.ToRow(number, row.Said("Hidden") == "1") is { } read ? [read] : []);
            number =
                (spanned += cells.Count) <= MaxCells
                    ? checked(number + row.Count("Span", 0))
                    : throw ReadLimits.TooManyColumns(number);
        }

        return rows;
    }

    private List<Cell> CellsOf(XElement row, int number, HashSet<int> hidden, Merges merges)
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
                merges.Add(new(number, number + down, column, column + across));
            }

            if (
                CellOf(
                    element.At("Data"),
                    styles.GetValueOrDefault(element.Said("StyleID") ?? row.Said("StyleID") ?? "")
                ) is
                { IsEmpty: false } cell
            )
            {
                cells.Put(
                    column < ReadLimits.MaxColumns ? column : throw ReadLimits.TooManyColumns(number),
                    cell.With(hidden.Contains(column) ? Look.Hidden : Look.Plain)
                );
            }

            next = column + across + 1;
        }

        return cells;
    }

    private Cell CellOf(XElement? data, (Look Look, string? Format) style)
    {
        var type = data.Said("Type");
        var text = data?.Value ?? "";
        if (type == "Number" && double.TryParse(text, CultureInfo.InvariantCulture, out var number))
        {
            return formats.FromNumber(number, style.Format).With(style.Look);
        }

        if (
            type == "DateTime"
            && DateTime.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.RoundtripKind, out var date)
        )
        {
            return NumberFormats.FromDate(date).With(style.Look);
        }

        var standing = data
            ?.DescendantNodes()
            .OfType<XText>()
            .Where(part => !part.Ancestors().Any(tag => tag.Name.LocalName == "S"))
            .Select(part => part.Value);
        return Cell.Of(string.Concat(standing ?? [])) is { IsEmpty: false } kept
            ? kept.With(style.Look)
            : Cell.Of(text).With(Look.Struck);
    }
}
