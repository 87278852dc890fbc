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

    private bool IsTaxExempt => quote.Addressee?.TaxExempt == true;

    // The categories are those of UN/CEFACT's code list 5305.
    private XElement Tax(string name, decimal rate)
    {
        var scheme = Group("TaxScheme", Value("ID", "VAT"));
        if (rate > 0)
        {
            return Group(name, Value("ID", "S"), Value("Percent", rate), scheme);
        }

        if (IsTaxExempt)
        {
            var reason = branding.TextsFor(quote.Language)["taxExempt"];
            return Group(name, Value("ID", "E"), Value("Percent", rate), Value("TaxExemptionReason", reason), scheme);
        }

        // Zero-rated goods are not exempt, and EN 16931 forbids an exemption reason for them.
        return Group(name, Value("ID", "Z"), Value("Name", "Zero rated goods"), Value("Percent", rate), scheme);
    }

    /// <summary>The quote's taxes leave out the rate 0. UBL wants a subtotal for every category that is used.</summary>
    private List<TaxLine> TaxSubtotals()
    {
        var subtotals = quote.Taxes.ToList();
        var amounts = quote.Lines.Concat(ChargesByRate());
        var untaxed = amounts.Where(line => line.TaxRate == 0).ToList();
        if (untaxed.Count > 0)
        {
            var noTax = Currencies.Round(0, quote.Currency);
            subtotals.Insert(0, new TaxLine(Rate: 0, untaxed.Sum(line => line.Total), noTax));
        }

        return subtotals;
    }

    /// <summary>A charge in UBL has one rate, so one that is spread over several is given once for each.</summary>
    private List<QuoteLine> ChargesByRate() => (quote.Charges ?? []).SelectMany(charge => charge.AsLines()).ToList();

    private XElement Document()
    {
        var charges = ChargesByRate();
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
                    Value("ChargeIndicator", charge.Total >= 0),
                    Value("AllowanceChargeReason", charge.Description),
                    Money("Amount", Math.Abs(charge.Total)),
                    Tax("TaxCategory", charge.TaxRate)
                )
            ),
            Group(
                "TaxTotal",
                Money("TaxAmount", quote.Tax),
                TaxSubtotals()
                    .Select(tax =>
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
                Money("AllowanceTotalAmount", charges.Sum(charge => Math.Max(0, -charge.Total))),
                Money("ChargeTotalAmount", charges.Sum(charge => Math.Max(0, charge.Total))),
                Money("PayableAmount", quote.Total)
            ),
            quote.Lines.Select(Line)
        );
    }

    private XElement Line(QuoteLine line, int place)
    {
        // A unit with no code is "mutually defined", and named in the line's note.
        var unit = UblUnitCodes.Find(line.Unit);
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
