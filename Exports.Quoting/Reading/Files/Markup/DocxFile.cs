using System.Xml.Linq;
using Exports.Quoting.Reading.Files.Workbooks;

namespace Exports.Quoting.Reading.Files.Markup;

/// <summary>A Word document: its tables' rows, and a row for each line of text around them. Tracked changes are read as accepted.</summary>
internal sealed class DocxFile : TabularFile
{
    public const string DocumentPart = "word/document.xml";

    private readonly List<List<Row>> blocks = [];
    private readonly List<Row> rows;
    private int number;

    public DocxFile(Package package)
    {
        Walk(Damage.Guard(() => XmlTrees.Load(() => new StreamReader(package.Open(DocumentPart)))));
        rows = [.. ItemHeader.Framed(blocks)];
        Reference = OrderNumber.In(rows);
    }

    public override string Format => "docx";

    protected override IEnumerable<Sheet> Sheets() => [new Sheet(null, false, rows)];

    private static bool IsOn(XElement? properties, string name) =>
        properties.At(name) is { } flag && flag.Said("val") is not ("0" or "false" or "off");

    // Content controls wrap rows and cells.
    private static IEnumerable<XElement> Within(XElement parent, string name) =>
        parent
            .Elements()
            .SelectMany(child =>
                child.Name.LocalName switch
                {
                    var own when own == name => [child],
                    "sdt" or "sdtContent" or "customXml" => Within(child, name),
                    _ => [],
                }
            );

    private static string TextOf(XElement element, bool withStruck) =>
        element.Name.LocalName switch
        {
            "t" => element.Value,
            "tab" => " ",
            "br" or "cr" => "\n",
            "noBreakHyphen" => "-",
            "del" or "moveFrom" or "pPr" or "Fallback" => "",
            "r"
                when element.At("rPr") is var look
                    && (IsOn(look, "vanish") || (!withStruck && (IsOn(look, "strike") || IsOn(look, "dstrike")))) => "",
            var name => string.Concat(element.Elements().Select(child => TextOf(child, withStruck)))
                + (name == "p" ? "\n" : ""),
        };

    private static Cell CellOf(XElement element) =>
        Cell.Of(TextOf(element, withStruck: false)) is { IsEmpty: false } kept
            ? kept
            : Cell.Of(TextOf(element, withStruck: true)).With(Look.Struck);

    private void Walk(XElement element)
    {
        // A table with tables inside only lays the page out.
        if (element.Name.LocalName == "tbl" && !element.Descendants().Any(inner => inner.Name == element.Name))
        {
            AddTable(element);
        }
        else if (element.Name.LocalName == "p")
        {
            var lines = TextOf(element, withStruck: false).Split('\n').Where(line => !string.IsNullOrWhiteSpace(line));
            blocks.AddRange(
                lines.Select(line => Row.Unsplit(++number, line)).OfType<Row>().Select(row => new List<Row> { row })
            );
        }
        else
        {
            element.Elements().ToList().ForEach(Walk);
        }
    }

    private void AddTable(XElement table)
    {
        var read = new List<Row>();
        var above = new List<Cell>();
        foreach (var row in Within(table, "tr").Where(row => row.At("trPr", "del") is null))
        {
            var cells = new List<Cell>();
            var column = row.At("trPr", "gridBefore").Count("val", 0);
            number++;
            foreach (var cell in Within(row, "tc"))
            {
                var width = Math.Max(1, cell.At("tcPr", "gridSpan").Count("val", 1));
                var continues =
                    cell.At("tcPr", "vMerge") is { } merge && merge.Said("val") != "restart" && column < above.Count;
                var own = continues
                    ? above[column].With(Look.Continued)
                    : CellOf(cell).With(width > 1 ? Look.Wide : Look.Plain);
                cells.Put(
                    column < ReadLimits.MaxColumns ? column : throw ReadLimits.TooManyColumns(number),
                    own with
                    {
                        Indent = 0,
                    }
                );
                column += width;
            }

            read.AddRange(cells.ToRow(number) is { } filled ? [filled] : []);
            above = cells;
        }

        blocks.Add(read);
    }
}
