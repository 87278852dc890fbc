using System.Xml.Linq;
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

    private static XElement UblOf(Quote quote) =>
        XElement.Load(new MemoryStream(new UblQuotation(quote, new Branding()).ToBytes()));

    private static IEnumerable<string> SubtotalsOf(XElement ubl) =>
        All(ubl, "TaxSubtotal")
            .Select(tax =>
                $"{Text(tax, "ID")} {Text(tax, "Percent")}% {Text(tax, "TaxableAmount")} {Text(tax, "TaxAmount")}"
            );

    private static IEnumerable<XElement> All(XElement parent, string name) =>
        parent.Descendants().Where(element => element.Name.LocalName == name);

    private static string? Text(XElement parent, string name) => All(parent, name).FirstOrDefault()?.Value;
}
