using System.Xml;
using Exports.Quoting.Orders;

namespace Exports.Quoting.Reading.Files.Workbooks;

/// <summary>XLSX, streamed. Elements go by their local names, which Strict Open XML shares. A formula gives its stored result.</summary>
internal sealed class XlsxFile : TabularFile
{
    public const string WorkbookPart = "xl/workbook.xml";

    private readonly Package package;
    private readonly ReadLimits limits;
    private readonly List<(string Name, bool Hidden, string Part)> sheets = [];
    private readonly XlsxCells cells;

    public XlsxFile(Package package, ReadLimits limits)
    {
        this.package = package;
        this.limits = limits;
        cells = Damage.Guard(ReadWorkbook);
    }

    public override string Format => "xlsx";

    protected override IEnumerable<Sheet> Sheets() =>
        sheets.Select(sheet => new Sheet(
            sheet.Name,
            sheet.Hidden,
            Damage.Bounded(
                new XlsxSheet(package, sheet.Part, cells, row =>
                    Flaws.Add(new(DoubtCode.UncalculatedRow, row, sheet.Name))
                ).Rows(),
                limits
            )
        ));

    private XlsxCells ReadWorkbook()
    {
        var related = package
            .Elements("xl/_rels/workbook.xml.rels")
            .Where(element => element.LocalName == "Relationship" && element["TargetMode"] != "External")
            .Select(element =>
                (Id: element["Id"]!, Kind: element["Type"]!.Split('/')[^1], Part: PartAt(element["Target"]!))
            )
            .ToList();
        var worksheets = related
            .Where(part => part.Kind == "worksheet")
            .ToDictionary(part => part.Id, part => part.Part);
        foreach (var element in package.Elements(WorkbookPart))
        {
            CountsDaysFrom1904 |= element.LocalName == "workbookPr" && element.IsOn("date1904");
            if (element.LocalName == "sheet")
            {
                var name = CellText.Clean(element["name"] ?? "");
                var hidden = element["state"] is not (null or "visible");

                // Taken out, so that a thousand sheets cannot all be one large part.
                if (
                    worksheets.Remove(RelationshipOf(element), out var part)
                    && !sheets.Exists(sheet => sheet.Part == part)
                )
                {
                    sheets.Add((name, hidden, part));
                }
            }
        }

        string? PartOf(string kind) => related.Find(part => part.Kind == kind).Part;
        var styles = new XlsxStyles(package.Elements(PartOf("styles")));
        if (styles.StrikesOnCondition)
        {
            Flaws.Add(new(DoubtCode.UnseenFormatting));
        }

        List<RichText> texts =
        [
            .. package
                .Elements(PartOf("sharedStrings"))
                .Where(element => element.LocalName == "si")
                .Select(RichText.Read),
        ];
        return new XlsxCells(styles, texts, new NumberFormats(CountsDaysFrom1904));
    }

    private static string PartAt(string target) =>
        Uri.UnescapeDataString(new Uri(new Uri("part://package/xl/"), target.Replace('\\', '/')).AbsolutePath[1..]);

    private static string RelationshipOf(XmlReader sheet)
    {
        while (sheet.MoveToNextAttribute() && sheet.LocalName != "id") { }

        return sheet.Value;
    }
}
