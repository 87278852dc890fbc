using System.Globalization;
using System.Security;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using System.Xml.XPath;
using Exports.Quoting.Pricing;

namespace Exports.Functions.Quotes.Remote;

public sealed partial class SoapPriceProtocol(PricingSettings pricing, SoapSettings soap) : IPriceProtocol
{
    private readonly bool isSoap12 = soap.Envelope.Contains(
        "http://www.w3.org/2003/05/soap-envelope",
        StringComparison.Ordinal
    );

    public HttpRequestMessage Ask(string? customer, IReadOnlyList<PriceQuestion> batch)
    {
        var mediaType = isSoap12 ? "application/soap+xml" : "text/xml";
        var content = new StringContent(Fill(soap.Envelope, customer, batch[0], batch), Encoding.UTF8, mediaType);
        var request = new HttpRequestMessage(HttpMethod.Post, pricing.Url) { Content = content };
        if (isSoap12)
        {
            content.Headers.ContentType!.Parameters.Add(new("action", $"\"{soap.Action}\""));
        }
        else
        {
            request.Headers.Add("SOAPAction", $"\"{soap.Action}\"");
        }

        return request;
    }

    public IReadOnlyList<RawPrice> Read(byte[] answer, IReadOnlyList<PriceQuestion> batch)
    {
        var document = Parse(answer).CreateNavigator();
        if (document.SelectSingleNode("/Envelope/Body/Fault") is { } fault)
        {
            throw new InvalidDataException($"SOAP fault: {fault.Value}");
        }

        var result = document.SelectSingleNode(soap.ResultPath)
            ?? throw new InvalidDataException($"The answer has nothing at {soap.ResultPath}.");
        var items = result.Select(soap.ItemPath).Cast<XPathNavigator>().ToList();
        var hasContent = result.SelectSingleNode("*") is not null && result.Value.Trim().Length > 0;
        if (items.Count == 0 && hasContent && soap.TakesBatches())
        {
            throw new InvalidDataException($"The result has content, but nothing at {soap.ItemPath}.");
        }

        return items.Where(item => !IsNil(item)).Select(item => PriceIn(item, batch[0])).ToList();
    }

    // One pass, so that a SKU which looks like a placeholder stays a SKU.
    private string Fill(string template, string? customer, PriceQuestion question, IEnumerable<PriceQuestion> lines)
    {
        string ValueOf(Match placeholder) =>
            placeholder.Groups[1].Value switch
            {
                "customer" => SecurityElement.Escape(customer ?? ""),
                "sku" => SecurityElement.Escape(question.Sku),
                "quantity" => question.Quantity.ToString(CultureInfo.InvariantCulture),
                _ => string.Concat(lines.Select(line => Fill(soap.Line!, customer, line, lines: []))),
            };

        return Placeholder().Replace(template, ValueOf);
    }

    /// <param name="asked">Names the SKU, for a service that takes one a call and does not repeat it.</param>
    private RawPrice PriceIn(XPathNavigator item, PriceQuestion asked)
    {
        string? ValueAt(string? path) => path is null ? null : item.SelectSingleNode(path)?.Value;

        var sku = soap.SkuPath is null ? asked.Sku : ValueAt(soap.SkuPath);
        return new RawPrice(sku, ValueAt(soap.PricePath), ValueAt(soap.CurrencyPath), ValueAt(soap.DescriptionPath))
        {
            Stock = ValueAt(soap.StockPath),
            LeadTimeDays = ValueAt(soap.LeadTimePath),
        };
    }

    private static bool IsNil(XPathNavigator item) => item.GetAttribute("nil", "") is "true" or "1";

    // Namespaces are dropped, so that the paths in settings need no prefixes.
    private static XDocument Parse(byte[] answer)
    {
        try
        {
            using var reader = XmlReader.Create(
                new MemoryStream(answer),
                new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit }
            );
            var document = XDocument.Load(reader);
            foreach (var element in document.Descendants())
            {
                element.Name = element.Name.LocalName;
                element.ReplaceAttributes(
                    element
                        .Attributes()
                        .Where(attribute => !attribute.IsNamespaceDeclaration)
                        .DistinctBy(attribute => attribute.Name.LocalName)
                        .Select(attribute => new XAttribute(attribute.Name.LocalName, attribute.Value))
                        .ToList()
                );
            }

            return document;
        }
        catch (XmlException error)
        {
            throw new InvalidDataException($"The answer is not XML: {error.Message}", error);
        }
    }

    [GeneratedRegex(@"\{\{(customer|sku|quantity|lines)\}\}")]
    private static partial Regex Placeholder();
}
