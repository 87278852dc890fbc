using System.Xml;

namespace Exports.Quoting.Reading.Files.Workbooks;

/// <summary>An OpenDocument spreadsheet, streamed. All its sheets are in one part.</summary>
internal sealed class OdsFile : TabularFile
{
    public const string ContentPart = "content.xml";

    // Within document-content, body and spreadsheet.
    private const int SheetDepth = 3;

    private readonly Package package;
    private readonly ReadLimits limits;
    private readonly OdsStyles styles;

    public OdsFile(Package package, ReadLimits limits)
    {
        this.package = package;
        this.limits = limits;
        var manifest = package.Elements("META-INF/manifest.xml");
        if (Damage.Guard(() => manifest.Any(element => element.LocalName == "encryption-data")))
        {
            throw Damage.Locked();
        }

        var beforeBody = package.Elements(ContentPart).TakeWhile(element => element.LocalName != "body");
        styles = Damage.Guard(() => new OdsStyles(package.Elements("styles.xml").Concat(beforeBody)));
        var body = package.Elements(ContentPart).Select(element => element.LocalName).SkipWhile(name => name != "body");
        if (Damage.Guard(() => body.ElementAtOrDefault(1)) != "spreadsheet")
        {
            throw FileSignatures.Refusal("an OpenDocument file, but not a spreadsheet");
        }
    }

    public override string Format => "ods";

    protected override IEnumerable<Sheet> Sheets()
    {
        var tables = package
            .Elements(ContentPart)
            .Where(element => element is { LocalName: "table", Depth: SheetDepth });
        return Damage.Guard(tables.Select(ToSheet));
    }

    private Sheet ToSheet(XmlReader table)
    {
        var name = CellText.Clean(table.LocalAttribute("name") ?? "");
        var isHidden = styles.Hides(table.LocalAttribute("style-name"));
        var rows = new OdsSheet(table, styles, limits).Rows();
        return new Sheet(name, isHidden, Damage.Bounded(rows, limits));
    }
}
