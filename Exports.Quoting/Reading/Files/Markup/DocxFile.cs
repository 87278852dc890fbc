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
        rows = ItemHeader.Framed(blocks).ToList();
        Reference = OrderNumber.In(rows);
    }

    public override string Format => "docx";

    protected override IEnumerable<Sheet> Sheets() => [new Sheet(null, false, rows)];

    private static bool IsOn(XElement? properties, string name) =>
        properties.At(name) is { } flag && flag.AttributeText("val") is not ("0" or "false" or "off");

    // Content controls wrap rows and cells.
    private static IEnumerable<XElement> Within(XElement parent, string name)
    {
        foreach (var child in parent.Elements())
        {
            if (child.Name.LocalName == name)
            {
                yield return child;
            }
            else if (child.Name.LocalName is "sdt" or "sdtContent" or "customXml")
            {
                foreach (var wrapped in Within(child, name))
                {
                    yield return wrapped;
                }
            }
        }
    }

    private static string TextOf(XElement element, bool withStruck) =>
        element.Name.LocalName switch
        {
            "t" => element.Value,
            "tab" => " ",
            "br" or "cr" => "\n",
            "noBreakHyphen" => "-",
            "del" or "moveFrom" or "pPr" or "Fallback" => "",
            "r" when IsLeftOut(element, withStruck) => "",
            "p" => TextWithin(element, withStruck) + "\n",
            _ => TextWithin(element, withStruck),
        };

    private static string TextWithin(XElement element, bool withStruck) =>
        string.Concat(element.Elements().Select(child => TextOf(child, withStruck)));

    private static bool IsLeftOut(XElement run, bool withStruck)
    {
        var font = run.At("rPr");
        var isStruck = IsOn(font, "strike") || IsOn(font, "dstrike");
        return IsOn(font, "vanish") || (isStruck && !withStruck);
    }

    private static Cell CellOf(XElement element)
    {
        var unstruck = Cell.Of(TextOf(element, withStruck: false));
        return unstruck.IsEmpty ? Cell.Of(TextOf(element, withStruck: true)).With(Look.Struck) : unstruck;
    }

    private static bool ContinuesCellAbove(XElement cell) =>
        cell.At("tcPr", "vMerge") is { } merge && merge.AttributeText("val") != "restart";

    private void Walk(XElement element)
    {
        // A table with tables inside only lays the page out.
        if (element.Name.LocalName == "tbl" && !element.Descendants(element.Name).Any())
        {
            AddTable(element);
        }
        else if (element.Name.LocalName == "p")
        {
            AddParagraph(element);
        }
        else
        {
            foreach (var child in element.Elements())
            {
                Walk(child);
            }
        }
    }

    private void AddParagraph(XElement paragraph)
    {
        var lines = TextOf(paragraph, withStruck: false).Split('\n');
        foreach (var line in lines.Where(line => !string.IsNullOrWhiteSpace(line)))
        {
            number++;
            if (Row.Unsplit(number, line) is { } row)
            {
                blocks.Add([row]);
            }
        }
    }

    private void AddTable(XElement table)
    {
        var tableRows = new List<Row>();
        var above = new List<Cell>();
        foreach (var element in Within(table, "tr").Where(element => element.At("trPr", "del") is null))
        {
            number++;
            var cells = CellsOf(element, above);
            if (cells.ToRow(number) is { } row)
            {
                tableRows.Add(row);
            }

            above = cells;
        }

        blocks.Add(tableRows);
    }

    private List<Cell> CellsOf(XElement row, List<Cell> above)
    {
        var cells = new List<Cell>();
        var column = row.At("trPr", "gridBefore").Count("val", 0);
        foreach (var element in Within(row, "tc"))
        {
            if (column >= ReadLimits.MaxColumns)
            {
                throw ReadLimits.TooManyColumns(number);
            }

            var width = Math.Max(1, element.At("tcPr", "gridSpan").Count("val", 1));
            var look = width > 1 ? Look.Wide : Look.Plain;
            var isContinued = ContinuesCellAbove(element) && column < above.Count;
            var cell = isContinued ? above[column].With(Look.Continued) : CellOf(element).With(look);
            cells.Put(column, cell with { Indent = 0 });
            column += width;
        }

        return cells;
    }
}
