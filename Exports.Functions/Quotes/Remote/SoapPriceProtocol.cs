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
        // One pass, so that a SKU which looks like a placeholder stays a SKU.
        string Fill(string template, PriceQuestion question) =>
            Placeholder()
                .Replace(template, placeholder => placeholder.Groups[1].Value switch
                    {
                        "customer" => SecurityElement.Escape(customer ?? ""),
                        "sku" => SecurityElement.Escape(question.Sku),
                        "quantity" => question.Quantity.ToString(CultureInfo.InvariantCulture),
                        _ => template == soap.Line ? "" : string.Concat(batch.Select(line => Fill(soap.Line!, line))),
                    });

        var content = new StringContent(
            Fill(soap.Envelope, batch[0]),
            Encoding.UTF8,
            isSoap12 ? "application/soap+xml" : "text/xml"
        );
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
        if (
            items.Count == 0
            && result.SelectSingleNode("*") is not null
            && result.Value.Trim().Length > 0
            && soap.TakesBatches()
        )
        {
            throw new InvalidDataException($"The result has content, but nothing at {soap.ItemPath}.");
        }

        static string? Value(XPathNavigator item, string? path) =>
            path is null ? null : item.SelectSingleNode(path)?.Value;
        return
        [
            .. items
                .Where(item => item.GetAttribute("nil", "") is not ("true" or "1"))
                .Select(item => new RawPrice(
                    soap.SkuPath is null ? batch[0].Sku : Value(item, soap.SkuPath),
                    Value(item, soap.PricePath),
                    Value(item, soap.CurrencyPath),
                    Value(item, soap.DescriptionPath)
                )
                {
                    Stock = Value(item, soap.StockPath),
                    LeadTimeDays = Value(item, soap.LeadTimePath),
                }),
        ];
    }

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
