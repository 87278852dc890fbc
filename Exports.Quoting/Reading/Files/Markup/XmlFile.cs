using System.Xml.Linq;

namespace Exports.Quoting.Reading.Files.Markup;

/// <summary>An Excel 2003 workbook, a UBL document, or any XML with one repeating element.</summary>
internal sealed class XmlFile : TabularFile
{
    private const string Excel2003Namespace = "urn:schemas-microsoft-com:office:spreadsheet";
    private const string UblNamespace = "urn:oasis:names:specification:ubl:";
    private const string OpenDocumentNamespace = "urn:oasis:names:tc:opendocument:";
    private const int MaxReferenceLength = 200;

    private readonly List<Sheet> sheets;

    private XmlFile(DecodedText text, string format, List<Sheet> sheets, NamedLines? namedLines = null)
    {
        Text = text;
        Format = format;
        NamedLines = namedLines;
        this.sheets = sheets;
    }

    public override string Format { get; }

    public override DecodedText Text { get; }

    public override NamedLines? NamedLines { get; }

    public static XmlFile Open(DecodedText text)
    {
        var root = XmlTrees.Load(text.Open);
        if (root.Name == XName.Get("Workbook", Excel2003Namespace))
        {
            return new XmlFile(text, "xml", new Excel2003(root).Sheets());
        }

        if (root.Name.NamespaceName.StartsWith(UblNamespace, StringComparison.Ordinal))
        {
            return OpenUbl(text, root);
        }

        if (root.Name.NamespaceName.StartsWith(OpenDocumentNamespace, StringComparison.Ordinal))
        {
            throw FileSignatures.Refusal("a flat OpenDocument file");
        }

        return new XmlFile(text, "xml", [new Sheet(null, false, XmlRecords.Rows(root))]);
    }

    protected override IEnumerable<Sheet> Sheets() => sheets;

    private static XmlFile OpenUbl(DecodedText text, XElement root)
    {
        var ubl = new UblLines(root);
        var id = CellText.Clean(root.At("ID")?.Value ?? "");
        return new XmlFile(text, "ubl", [new Sheet(null, false, ubl.Rows)], ubl.Lines)
        {
            Reference = id.Length is > 0 and <= MaxReferenceLength ? id : null,
        };
    }
}
