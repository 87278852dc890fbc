using System.Xml.Linq;
using Exports.Quoting.Orders;

namespace Exports.Quoting.Reading.Files.Markup;

/// <summary>The lines of a UBL order, request for quotation or the like, numbered 1 to n.</summary>
internal sealed class UblLines
{
    private const string SellersNumber = "SKU";
    private const string Quantity = "Quantity";
    private const string MakersNumber = "Manufacturer part number";
    private const string Gtin = "GTIN";
    private const string BuyersNumber = "Customer part number";

    private static readonly string[] Header =
    [
        SellersNumber,
        Quantity,
        "Unit",
        MakersNumber,
        Gtin,
        BuyersNumber,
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
        ["GRO"] = "gross",
        ["RM"] = "ream",
        ["KMT"] = "km",
        ["INH"] = "in",
        ["YRD"] = "yd",
        ["FTK"] = "ft2",
        ["ONZ"] = "oz",
        ["HUR"] = "hour",
        ["XBO"] = "bottle",
        ["XBE"] = "bundle",
        ["XCX"] = "can",
        ["XDR"] = "drum",
        ["XPX"] = "pallet",
        ["XPU"] = "tray",
        ["XTU"] = "tube",
    };

    private readonly List<RequestedLine> lines = [];

    public UblLines(XElement root)
    {
        var elements = root.Elements()
            .Where(element => element.Name.LocalName.EndsWith("Line", StringComparison.Ordinal));
        foreach (var (index, element) in elements.Index())
        {
            Add(element, number: index + 1);
        }
    }

    public NamedLines Lines => new(SellersNumber, Quantity, lines);

    /// <summary>The same as a table, for the desk to show and for the audit to search for remarks.</summary>
    public List<Row> Rows { get; } = [Row.Of(0, Header)!];

    private static string TextOf(XElement? element) => CellText.Clean(element?.Value ?? "");

    private static PartReference NumberOf(XElement? item, string whose, string label) =>
        new(label, TextOf(item.At($"{whose}ItemIdentification", "ID")));

    private static string UnitOf(XElement? quantity)
    {
        var code = CellText.Clean(quantity.AttributeText("unitCode") ?? "");
        return UnitNames.GetValueOrDefault(code, code);
    }

    // A price may be for several, as in 4.50 for 100.
    private static decimal? UnitPriceOf(XElement? price)
    {
        const decimal SmallestBase = 1e-6m;
        const decimal LargestPrice = 1e15m;
        if (
            !Decimals.TryParseInvariant(price.At("PriceAmount")?.Value, out var amount)
            || Math.Abs(amount) > LargestPrice
        )
        {
            return null;
        }

        var hasBase = Decimals.TryParseInvariant(price.At("BaseQuantity")?.Value, out var per) && per >= SmallestBase;
        return hasBase ? amount / per : amount;
    }

    private static DateOnly? RequiredBy(XElement? delivery)
    {
        const string Format = "yyyy-MM-dd";
        var period = delivery.At("RequestedDeliveryPeriod");
        var text = TextOf(period.At("EndDate") ?? delivery.At("LatestDeliveryDate") ?? period.At("StartDate"));

        // A time zone may follow the date.
        var day = text[..Math.Min(text.Length, Format.Length)];
        return DateOnly.TryParseExact(day, Format, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : null;
    }

    private void Add(XElement element, int number)
    {
        var lineItem = element.At("LineItem") ?? element;
        var item = lineItem.At("Item");
        var quantity = lineItem.At("Quantity") ?? lineItem.At("InvoicedQuantity");
        var quantityCell = XmlTrees.Figure(quantity?.Value ?? "");
        var unit = UnitOf(quantity);
        var sellers = NumberOf(item, "Sellers", SellersNumber);
        var makers = NumberOf(item, "Manufacturers", MakersNumber);
        var gtin = NumberOf(item, "Standard", Gtin);
        var buyers = NumberOf(item, "Buyers", BuyersNumber);
        var description = TextOf(item.At("Name") ?? item.At("Description"));
        var notes = element.Children("Note").Union(lineItem.Children("Note")).Select(TextOf);

        Cell[] cells =
        [
            new(sellers.Number),
            quantityCell,
            new(unit),
            new(makers.Number),
            new(gtin.Number),
            new(buyers.Number),
            new(description),
            new(string.Join(' ', notes).Trim()),
        ];
        if (Row.Create(number, cells) is not { } row)
        {
            return;
        }

        var numbers = new[] { sellers, makers, gtin, buyers }.Where(other => !Marks.IsBlank(other.Number)).ToList();
        var line = new RequestedLine
        {
            Row = number,
            Text = numbers.FirstOrDefault()?.Number ?? "",
            Numbers = numbers.Count > 0 ? numbers : null,
            Description = description.Length > 0 ? Wording.Shorten(description, SkuText.MaxLength) : null,
            BuyersPrice = UnitPriceOf(lineItem.At("Price")),
            RequiredBy = RequiredBy(lineItem.At("Delivery")),
        };
        Rows.Add(row);
        lines.Add(NamedLines.WithQuantity(line, quantityCell, unit));
    }
}
