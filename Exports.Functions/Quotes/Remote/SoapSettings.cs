using System.Xml.Linq;
using System.Xml.XPath;
using Exports.Functions.Settings;

namespace Exports.Functions.Quotes.Remote;

/// <summary>Every company's SOAP service differs, so its shape is settings. Paths are XPath, without namespace prefixes.</summary>
public sealed class SoapSettings : ISettings
{
    /// <summary>The request, with {{customer}} and {{lines}}; or with {{sku}} and {{quantity}} for a service that takes one a call.</summary>
    public string Envelope { get; init; } = "";

    /// <summary>Repeated in place of {{lines}}, with {{sku}} and {{quantity}}.</summary>
    public string? Line { get; init; }

    public string Action { get; init; } = "";

    /// <summary>An element that every proper answer has, even with no price in it. Without it an error page would read as "all unknown".</summary>
    public string ResultPath { get; init; } = "";

    /// <summary>From the result to each price.</summary>
    public string ItemPath { get; init; } = "*";

    /// <summary>From an item. May be left out for a service that takes one SKU a call.</summary>
    public string? SkuPath { get; init; }

    public string PricePath { get; init; } = "";

    public string? CurrencyPath { get; init; }

    public string? DescriptionPath { get; init; }

    public string? StockPath { get; init; }

    /// <summary>In days.</summary>
    public string? LeadTimePath { get; init; }

    public bool TakesBatches() => Envelope.Contains("{{lines}}", StringComparison.Ordinal);

    public IEnumerable<Rule> Rules() =>
        [
            new(
                TakesBatches() || Envelope.Contains("{{sku}}", StringComparison.Ordinal),
                nameof(Envelope),
                "must be a SOAP envelope with {{lines}} or {{sku}} in it"
            ),
            new(
                !TakesBatches() || Line?.Contains("{{sku}}", StringComparison.Ordinal) == true,
                nameof(Line),
                "must be the XML for one line, with {{sku}} in it"
            ),
            new(
                Rule.Succeeds(() => XDocument.Parse(Envelope.Replace("{{lines}}", Line, StringComparison.Ordinal))),
                nameof(Envelope),
                "must be well-formed XML, with Line in it too"
            ),
            new(
                !Action.Any(character => character == '"' || char.IsControl(character)),
                nameof(Action),
                "must be the action without quotation marks"
            ),
            Path(ResultPath, nameof(ResultPath)),
            Path(ItemPath, nameof(ItemPath)),
            Path(SkuPath ?? (TakesBatches() ? "" : "."), nameof(SkuPath)),
            Path(PricePath, nameof(PricePath)),
            Path(CurrencyPath ?? ".", nameof(CurrencyPath)),
            Path(DescriptionPath ?? ".", nameof(DescriptionPath)),
            Path(StockPath ?? ".", nameof(StockPath)),
            Path(LeadTimePath ?? ".", nameof(LeadTimePath)),
        ];

    private static Rule Path(string path, string setting) =>
        new(
            Rule.Succeeds(() => new XDocument(new XElement("any")).CreateNavigator().Select(path)),
            setting,
            "must be an XPath without namespace prefixes"
        );
}
