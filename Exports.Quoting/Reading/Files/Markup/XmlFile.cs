namespace Exports.Quoting.Reading.Files.Markup;

/// <summary>An Excel 2003 workbook, a UBL document, or any XML with one repeating element.</summary>
internal sealed class XmlFile : TabularFile
{
    private readonly List<Sheet> sheets;

    private XmlFile(DecodedText text, string format, List<Sheet> sheets) =>
        (Text, Format, this.sheets) = (text, format, sheets);

    public override string Format { get; }

    public override DecodedText Text { get; }

    public static XmlFile Open(DecodedText text)
    {
        var root = XmlTrees.Load(text.Open);
        return root.Name switch
        {
            { LocalName: "Workbook", NamespaceName: "urn:schemas-microsoft-com:office:spreadsheet" } => new(
                text,
                "xml",
                new Excel2003(root).Sheets()
            ),
            var name
                when name.NamespaceName.StartsWith("urn:oasis:names:specification:ubl:", StringComparison.Ordinal) =>
                new(text, "ubl", [new(null, false, UblLines.Rows(root))])
                {
                    Reference = root.At("ID")?.Value.Trim() is { Length: > 0 and <= 200 } id
                        ? CellText.Clean(id)
                        : null,
                },
            var name when name.NamespaceName.StartsWith("urn:oasis:names:tc:opendocument:", StringComparison.Ordinal) =>
                throw FileSignatures.Refusal("a flat OpenDocument file"),
            _ => new(text, "xml", [new(null, false, XmlRecords.Rows(root))]),
        };
    }

    protected override IEnumerable<Sheet> Sheets() => sheets;
}
