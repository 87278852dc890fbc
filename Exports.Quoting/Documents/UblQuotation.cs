using System.Text;
using System.Xml;
using System.Xml.Linq;
using Exports.Quoting.Pricing;

namespace Exports.Quoting.Documents;

/// <summary>A quote as a UBL 2.1 Quotation. The schema fixes the order of the elements.</summary>
public sealed class UblQuotation(Quote quote, Branding branding)
{
    private const string Ubl = "urn:oasis:names:specification:ubl:schema:xsd:";

    private static readonly XNamespace Root = Ubl + "Quotation-2";
    private static readonly XNamespace Aggregate = Ubl + "CommonAggregateComponents-2";
    private static readonly XNamespace Basic = Ubl + "CommonBasicComponents-2";

    // UN/ECE Recommendations 20 and 21. Any other unit is "mutually defined", and named in the line's note.
    private static readonly Dictionary<string, string> UnitCodes = new()
    {
        [Units.Piece] = "C62",
        ["pair"] = "PR",
        ["set"] = "SET",
        ["m"] = "MTR",
        ["cm"] = "CMT",
        ["mm"] = "MMT",
        ["ft"] = "FOT",
        ["kg"] = "KGM",
        ["g"] = "GRM",
        ["lb"] = "LBR",
        ["l"] = "LTR",
        ["ml"] = "MLT",
        ["box"] = "XBX",
        ["pack"] = "XPK",
        ["roll"] = "XRO",
    };

    /// <summary>The schema wants a line, so a quote with nothing priced has no UBL.</summary>
    public static bool Exists(Quote quote) => quote.Lines.Count > 0;

    public byte[] ToBytes()
    {
        using var output = new MemoryStream();
        using (var writer = XmlWriter.Create(output, new() { Encoding = new UTF8Encoding(false), Indent = true }))
        {
            Document().Save(writer);
        }

        return output.ToArray();
    }

    private static XElement Group(string name, params object?[] content) => new(Aggregate + name, content);

    // XML 1.0 cannot hold some characters at all.
    private static XElement? Value(string name, object? value, params object[] attributes) =>
        value switch
        {
            null or "" => null,
            string text => new(
                Basic + name,
                attributes,
                string.Concat(text.Where(character => XmlConvert.IsXmlChar(character) || char.IsSurrogate(character)))
            ),
            DateOnly day => new(Basic + name, day.ToString("O", CultureInfo.InvariantCulture)),
            _ => new(Basic + name, attributes, value),
        };

    private static XElement Party(string? name, IReadOnlyList<string> address, string? taxId) =>
        Group(
            "Party",
            name is null ? null : Group("PartyName", Value("Name", name)),
            address.Count == 0
                ? null
                : Group("PostalAddress", address.Select(line => Group("AddressLine", Value("Line", line)))),
            taxId is null
                ? null
                : Group("PartyTaxScheme", Value("CompanyID", taxId), Group("TaxScheme", Value("ID", "VAT")))
        );

    private XElement? Money(string name, decimal? amount) =>
        Value(name, amount, new XAttribute("currencyID", quote.Currency));

    private XElement Tax(string name, decimal rate) =>
        Group(
            name,
            Value(
                "ID",
                rate > 0 ? "S"
                    : quote.Addressee?.TaxExempt == true ? "E"
                    : "Z"
            ),
            Value("Percent", rate),
            Group("TaxScheme", Value("ID", "VAT"))
        );

    private XElement Document()
    {
        var charges = quote.Charges ?? [];
        IEnumerable<string?> notes =
        [
            quote.Note,
            .. quote.Unpriced.Select(entry =>
                $"{branding.TextsFor(quote.Language)["notPriced"]}: {entry.Sku}. {entry.Detail}"
            ),
            .. quote.Doubts.Select(doubt => doubt.Message),
            .. branding.TermsOf(quote),
        ];
        return new(
            Root + "Quotation",
            new XAttribute(XNamespace.Xmlns + "cac", Aggregate),
            new XAttribute(XNamespace.Xmlns + "cbc", Basic),
            Value("UBLVersionID", "2.1"),
            Value("ID", quote.Number),
            Value("UUID", Guid.TryParse(quote.Id, out var id) ? $"{id}" : null),
            Value("IssueDate", quote.PricedOn),
            notes.Select(note => Value("Note", note)),
            Value("PricingCurrencyCode", quote.Currency),
            Value("LineCountNumeric", quote.Lines.Count),
            Group("ValidityPeriod", Value("StartDate", quote.PricedOn), Value("EndDate", quote.ValidUntil)),
            quote.Reference is null
                ? null
                : Group("RequestForQuotationDocumentReference", Value("ID", quote.Reference)),
            Group("SellerSupplierParty", Party(branding.SellerName, branding.Address, null)),
            quote.Customer is null
                ? null
                : Group(
                    "BuyerCustomerParty",
                    Value("SupplierAssignedAccountID", quote.Customer),
                    Party(
                        quote.Addressee?.Name ?? quote.Customer,
                        quote.Addressee?.Address ?? [],
                        quote.Addressee?.TaxId
                    )
                ),
            charges.Select(charge =>
                Group(
                    "AllowanceCharge",
                    Value("ChargeIndicator", charge.Amount >= 0),
                    Value("AllowanceChargeReason", charge.Description),
                    Money("Amount", Math.Abs(charge.Amount)),
                    Tax("TaxCategory", charge.TaxRate ?? 0)
                )
            ),
            Group(
                "TaxTotal",
                Money("TaxAmount", quote.Tax),
                quote.Taxes.Select(tax =>
                    Group(
                        "TaxSubtotal",
                        Money("TaxableAmount", tax.Base),
                        Money("TaxAmount", tax.Amount),
                        Tax("TaxCategory", tax.Rate)
                    )
                )
            ),
            Group(
                "QuotedMonetaryTotal",
                Money("LineExtensionAmount", quote.Lines.Sum(line => line.Total)),
                Money("TaxExclusiveAmount", quote.Subtotal),
                Money("TaxInclusiveAmount", quote.Total),
                Money("AllowanceTotalAmount", charges.Sum(charge => Math.Max(0, -charge.Amount))),
                Money("ChargeTotalAmount", charges.Sum(charge => Math.Max(0, charge.Amount))),
                Money("PayableAmount", quote.Total)
            ),
            quote.Lines.Select(Line)
        );
    }

    private XElement Line(QuoteLine line, int place)
    {
        var unit = UnitCodes.GetValueOrDefault(Units.NameOf(line.Unit ?? Units.Piece));
        return Group(
            "QuotationLine",
            Value("ID", place + 1),
            Value("Note", unit is null ? $"Unit: {line.Unit}" : null),
            Group(
                "LineItem",
                Value("ID", place + 1),
                Value("Quantity", line.Quantity, new XAttribute("unitCode", unit ?? "ZZ")),
                Money("LineExtensionAmount", line.Total),
                Group("Price", Money("PriceAmount", line.UnitPrice)),
                Group(
                    "Item",
                    Value("Name", line.Description.Length > 0 ? line.Description : line.Sku),
                    line.AsWritten is null ? null : Group("BuyersItemIdentification", Value("ID", line.AsWritten)),
                    line.Sku.Length == 0 ? null : Group("SellersItemIdentification", Value("ID", line.Sku)),
                    Tax("ClassifiedTaxCategory", line.TaxRate)
                )
            )
        );
    }
}
