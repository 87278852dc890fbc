using System.Xml.Linq;

namespace Exports.Quoting.Reading.Files.Markup;

/// <summary>The lines of a UBL order, request for quotation or the like, as rows 1 to n.</summary>
internal static class UblLines
{
    private static readonly string[] Header =
    [
        "SKU",
        "Quantity",
        "Unit",
        "Manufacturer part number",
        "GTIN",
        "Customer part number",
        "Description",
        "Notes",
    ];

    // UN/ECE Recommendations 20 and 21. Any other code is passed on, and so is never taken for pieces.
    private static readonly Dictionary<string, string> UnitNames = new(StringComparer.OrdinalIgnoreCase)
    {
        ["C62"] = "pcs",
        ["H87"] = "pcs",
        ["EA"] = "pcs",
        ["NAR"] = "pcs",
        ["NIU"] = "pcs",
        ["PCE"] = "pcs",
        ["XPP"] = "pcs",
        ["DZN"] = "dozen",
        ["CEN"] = "hundred",
        ["MIL"] = "thousand",
        ["PR"] = "pair",
        ["SET"] = "set",
        ["MTR"] = "m",
        ["CMT"] = "cm",
        ["MMT"] = "mm",
        ["FOT"] = "ft",
        ["MTK"] = "m2",
        ["MTQ"] = "m3",
        ["KGM"] = "kg",
        ["GRM"] = "g",
        ["TNE"] = "t",
        ["LBR"] = "lb",
        ["LTR"] = "l",
        ["MLT"] = "ml",
        ["XBX"] = "box",
        ["XCT"] = "case",
        ["XCS"] = "case",
        ["XPK"] = "pack",
        ["XRO"] = "roll",
        ["XBG"] = "bag",
    };

    public static List<Row> Rows(XElement root) =>
        [
            Row.Of(0, Header)!,
            .. root.Elements()
                .Where(element => element.Name.LocalName.EndsWith("Line", StringComparison.Ordinal))
                .Select((line, place) => RowOf(line, place + 1))
                .OfType<Row>(),
        ];

    private static Row? RowOf(XElement line, int number)
    {
        var own = line.At("LineItem") ?? line;
        var (item, quantity) = (own.At("Item"), own.At("Quantity") ?? own.At("InvoicedQuantity"));
        Cell Id(string kind) => Cell.Of(item.At($"{kind}ItemIdentification", "ID")?.Value ?? "");
        var notes = line.Children("Note").Concat(own == line ? [] : own.Children("Note")).Select(note => note.Value);
        Cell[] cells =
        [
            Id("Sellers"),
            XmlTrees.Figure(quantity?.Value ?? ""),
            Cell.Of(quantity.Said("unitCode") is { } code ? UnitNames.GetValueOrDefault(code, code) : ""),
            Id("Manufacturers"),
            Id("Standard"),
            Id("Buyers"),
            Cell.Of((item.At("Name") ?? item.At("Description"))?.Value ?? ""),
            Cell.Of(string.Join(' ', notes)),
        ];
        return Row.Create(number, cells);
    }
}
