using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using System.Xml.Schema;
using Exports.Quoting.Documents;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Orders;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.QuoteDocuments;

public sealed class UblTests
{
    private const string ThreeRates = "sku,unit_price,tax_rate\nBOLT,2.00,19\nFOOD,10.00,7\nBOOK,15.00,0";

    [Fact]
    public void Zero_rated_lines_have_a_subtotal_that_says_what_they_are()
    {
        var ubl = UblOf(Priced(ThreeRates, "BOLT,10\nBOOK,2"));

        Assert.Equal(["Z 0% 30.00 0.00", "S 19% 20.00 3.80"], SubtotalsOf(ubl));
        Assert.Equal("Zero rated goods", Text(All(ubl, "TaxSubtotal").First(), "Name"));
        Assert.Empty(All(ubl, "TaxExemptionReason"));
    }

    [Fact]
    public void A_quote_with_tax_on_every_line_has_no_subtotal_at_zero() =>
        Assert.Equal(["S 19% 20.00 3.80"], SubtotalsOf(UblOf(Priced(ThreeRates, "BOLT,10"))));

    [Theory]
    [InlineData("en", "Exempt from tax")]
    [InlineData("de", "Steuerbefreit")]
    public void An_exempt_customer_has_a_subtotal_with_a_reason(string language, string reason)
    {
        var terms = new PricingTerms(Today) { IsTaxExempt = true, Charges = [new("Freight", 5m)] };
        var addressee = new Addressee("Embassy", [], TaxId: null, TaxExempt: true, Discount: null, Terms: null);

        var ubl = UblOf(PriceAllThree(terms) with { Addressee = addressee, Language = language });

        Assert.Equal(["E 0% 65.00 0.00"], SubtotalsOf(ubl));
        Assert.Equal(reason, Text(All(ubl, "TaxSubtotal").Single(), "TaxExemptionReason"));
    }

    [Theory]
    [InlineData("10.01", "-7.77")]
    [InlineData("0.01", "-0.02")]
    [InlineData("100.00", "-33.33")]
    public void Charges_that_are_spread_over_rates_add_up_to_the_cent_at_each_rate(string freight, string rebate)
    {
        Charge[] charges = [new("Freight", Number(freight)), new("Rebate", Number(rebate)), new("Fee", 1m, 5)];
        var quote = PriceAllThree(new PricingTerms(Today) { Charges = charges });

        var ubl = UblOf(quote);

        var subtotals = All(ubl, "TaxSubtotal").ToList();
        Assert.Equal(["0", "5", "7", "19"], subtotals.Select(subtotal => Text(subtotal, "Percent")));
        foreach (var subtotal in subtotals)
        {
            Assert.Equal(Amount(subtotal, "TaxableAmount"), SumAtRate(ubl, Text(subtotal, "Percent")));
        }

        Assert.Equal(quote.Subtotal, subtotals.Sum(subtotal => Amount(subtotal, "TaxableAmount")));
        Assert.Equal(quote.Tax, subtotals.Sum(subtotal => Amount(subtotal, "TaxAmount")));
        var totals = All(ubl, "QuotedMonetaryTotal").Single();
        var adjustment = Amount(totals, "ChargeTotalAmount") - Amount(totals, "AllowanceTotalAmount");
        Assert.Equal(quote.Subtotal, Amount(totals, "LineExtensionAmount") + adjustment);
    }

    [Theory]
    [InlineData(null, "C62")]
    [InlineData("each", "C62")]
    [InlineData("m²", "MTK")]
    [InlineData("qm", "MTK")]
    [InlineData("Square metre", "MTK")]
    [InlineData("m³", "MTQ")]
    [InlineData("hour", "HUR")]
    [InlineData("Std.", "HUR")]
    [InlineData("day", "DAY")]
    [InlineData("tonne", "TNE")]
    [InlineData("km", "KMT")]
    [InlineData("dozen", "DZN")]
    [InlineData("pallet", "XPX")]
    [InlineData("gallon", "ZZ")]
    [InlineData("ton", "ZZ")]
    [InlineData("visit", "ZZ")]
    public void A_unit_has_its_code_or_else_is_named_in_a_note(string? unit, string code)
    {
        var quote = Priced(ThreeRates, "BOLT,1");

        var ubl = UblOf(quote with { Lines = [quote.Lines[0] with { Unit = unit }] });

        var line = All(ubl, "QuotationLine").Single();
        Assert.Equal(code, All(line, "Quantity").Single().Attribute("unitCode")?.Value);
        Assert.Equal(code == "ZZ" ? $"Unit: {unit}" : null, Text(line, "Note"));
    }

    private static Quote PriceAllThree(PricingTerms terms)
    {
        var prices = new PriceBook(List(ThreeRates));
        var order = OrderReader.Read(Bytes("sku,qty\nBOLT,10\nFOOD,1\nBOOK,2"), prices);
        return Pricer.Price(order, prices, terms);
    }

    /// <summary>Set UBL_SCHEMA to the path of UBL-Quotation-2.1.xsd to have each document validated too.</summary>
    private static XElement UblOf(Quote quote)
    {
        var ubl = new UblQuotation(quote with { Number = "Q-1" }, new Branding()).ToBytes();
        var document = XDocument.Load(new MemoryStream(ubl));
        var schemaPath = Environment.GetEnvironmentVariable("UBL_SCHEMA");
        if (schemaPath is not null)
        {
            document.Validate(LoadSchemas(schemaPath), (_, fault) => Assert.Fail(fault.Message));
        }

        return document.Root!;
    }

    private static XmlSchemaSet LoadSchemas(string path)
    {
        var schemas = new XmlSchemaSet();
        var common = Directory.GetFiles(Path.Combine(Path.GetDirectoryName(path)!, "../common"), "*.xsd");
        foreach (var file in common.Append(path))
        {
            using var reader = XmlReader.Create(file, new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore });
            schemas.Add(null, reader);
        }

        return schemas;
    }

    private static decimal SumAtRate(XElement ubl, string? rate)
    {
        var lines = All(ubl, "QuotationLine").Where(line => Text(line, "Percent") == rate);
        var sum = lines.Sum(line => Amount(line, "LineExtensionAmount"));
        foreach (var charge in All(ubl, "AllowanceCharge").Where(charge => Text(charge, "Percent") == rate))
        {
            var sign = Text(charge, "ChargeIndicator") == "true" ? 1 : -1;
            sum += sign * Amount(charge, "Amount");
        }

        return sum;
    }

    private static decimal Amount(XElement parent, string name) => Number(Text(parent, name)!);

    private static decimal Number(string text) => decimal.Parse(text, CultureInfo.InvariantCulture);

    private static IEnumerable<string> SubtotalsOf(XElement ubl) =>
        All(ubl, "TaxSubtotal")
            .Select(tax =>
                $"{Text(tax, "ID")} {Text(tax, "Percent")}% {Text(tax, "TaxableAmount")} {Text(tax, "TaxAmount")}"
            );

    private static IEnumerable<XElement> All(XElement parent, string name) =>
        parent.Descendants().Where(element => element.Name.LocalName == name);

    private static string? Text(XElement parent, string name) => All(parent, name).FirstOrDefault()?.Value;
}
