using System.Xml;
using Exports.Quoting.Orders;

namespace Exports.Quoting.Reading.Files.Workbooks;

/// <summary>XLSX, streamed. Elements go by their local names, which Strict Open XML shares. A formula gives its stored result.</summary>
internal sealed class XlsxFile : TabularFile
{
    public const string WorkbookPart = "xl/workbook.xml";

    private readonly Package package;
    private readonly ReadLimits limits;
    private readonly List<ListedSheet> sheets = [];
    private readonly XlsxCells cells;

    public XlsxFile(Package package, ReadLimits limits)
    {
        this.package = package;
        this.limits = limits;
        cells = Damage.Guard(ReadWorkbook);
    }

    public override string Format => "xlsx";

    protected override IEnumerable<Sheet> Sheets() => sheets.Select(ToSheet);

    private static Relationship ToRelationship(XmlReader element)
    {
        var kind = element["Type"]!.Split('/')[^1];
        var target = new Uri(new Uri("part://package/xl/"), element["Target"]!.Replace('\\', '/'));
        return new Relationship(element["Id"]!, kind, Uri.UnescapeDataString(target.AbsolutePath[1..]));
    }

    private Sheet ToSheet(ListedSheet listed)
    {
        void NoteUncalculated(int row) => Flaws.Add(new Flaw(DoubtCode.UncalculatedRow, row, listed.Name));

        var rows = new XlsxSheet(package, listed.Part, cells, NoteUncalculated).Rows();
        return new Sheet(listed.Name, listed.Hidden, Damage.Bounded(rows, limits));
    }

    private XlsxCells ReadWorkbook()
    {
        var relationships = package
            .Elements("xl/_rels/workbook.xml.rels")
            .Where(element => element.LocalName == "Relationship" && element["TargetMode"] != "External")
            .Select(ToRelationship)
            .ToList();
        var worksheetParts = relationships
            .Where(related => related.Kind == "worksheet")
            .ToDictionary(related => related.Id, related => related.Part);
        foreach (var element in package.Elements(WorkbookPart))
        {
            if (element.LocalName == "workbookPr" && element.IsOn("date1904"))
            {
                CountsDaysFrom1904 = true;
            }
            else if (element.LocalName == "sheet")
            {
                ListSheet(element, worksheetParts);
            }
        }

        var stylesPart = relationships.Find(related => related.Kind == "styles")?.Part;
        var styles = new XlsxStyles(package.Elements(stylesPart));
        if (styles.StrikesOnCondition)
        {
            Flaws.Add(new Flaw(DoubtCode.UnseenFormatting));
        }

        var textsPart = relationships.Find(related => related.Kind == "sharedStrings")?.Part;
        var texts = package.Elements(textsPart).Where(element => element.LocalName == "si").Select(RichText.Read);
        return new XlsxCells(styles, texts.ToList(), new NumberFormats(CountsDaysFrom1904));
    }

    private void ListSheet(XmlReader element, Dictionary<string, string> worksheetParts)
    {
        var name = CellText.Clean(element["name"] ?? "");
        var hidden = element["state"] is not (null or "visible");
        var id = element.LocalAttribute("id") ?? "";

        // Each part is listed once, so that a thousand sheets cannot all be one large part.
        if (worksheetParts.Remove(id, out var part) && !sheets.Exists(sheet => sheet.Part == part))
        {
            sheets.Add(new ListedSheet(name, hidden, part));
        }
    }

    private sealed record Relationship(string Id, string Kind, string Part);

    private sealed record ListedSheet(string Name, bool Hidden, string Part);
}
