using System.Runtime.Serialization;
using System.ServiceModel;
using System.ServiceModel.Channels;
using System.Text.RegularExpressions;
using Exports.Functions.Jobs;
using Exports.Local;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using SoapCore;

namespace Exports.Functions.Tests.Quotes;

public sealed partial class SoapPricingTests
{
    private const string Namespace = "urn:example:prices";

    [ServiceContract(Name = "Prices", Namespace = Namespace)]
    public interface IPrices
    {
        [OperationContract]
        Price[] GetPrices(string customer, Line[] lines);

        [OperationContract]
        Price? GetPrice(string sku);
    }

    [Fact]
    public async Task The_settings_in_the_docs_price_an_order_and_values_are_escaped()
    {
        await using var server = await StartServerAsync();
        await using var bench = await Workbench.StartAsync(DocumentedSettings(server.Urls.Single()));

        var quote = await bench.QuoteOfAsync(
            await bench.RunAsync(
                Workbench.Quote("sku,qty\n<A&{{sku}}>,2.5\nX-1,1") with
                {
                    Customer = "R&D </customer>",
                }
            )
        );

        Assert.Equal("<A&{{sku}}>×2.5@2 | unknownSku@3", quote.Account());
        Assert.Equal("EUR", quote.Currency);
        Assert.Equal(3.13m, quote.Total);
        Assert.Equal("2.5 for R&D </customer>", quote.Lines[0].Description);
    }

    [Fact]
    public async Task An_envelope_of_SOAP_1_2_is_sent_as_such()
    {
        await using var server = await StartServerAsync(
            MessageVersion.CreateVersion(EnvelopeVersion.Soap12, AddressingVersion.None)
        );
        var settings = DocumentedSettings(server.Urls.Single());
        settings["Soap:Envelope"] = settings["Soap:Envelope"]!.Replace(
            "http://schemas.xmlsoap.org/soap/envelope/",
            "http://www.w3.org/2003/05/soap-envelope",
            StringComparison.Ordinal
        );
        await using var bench = await Workbench.StartAsync(settings);

        var quote = await bench.QuoteOfAsync(await bench.RunAsync(Workbench.Quote("sku,qty\nA,2\nX-1,1")));

        Assert.Equal("A×2@2 | unknownSku@3", quote.Account());
        Assert.Equal(2.50m, quote.Total);
    }

    [Fact]
    public async Task A_service_that_takes_one_SKU_a_call_works_too()
    {
        await using var server = await StartServerAsync();
        var settings = DocumentedSettings(server.Urls.Single());
        settings["Soap:Envelope"] =
            $$$"""<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body><GetPrice xmlns="{{{Namespace}}}"><sku>{{sku}}</sku></GetPrice></s:Body></s:Envelope>""";
        (settings["Soap:Action"], settings["Soap:ResultPath"], settings["Soap:ItemPath"], settings["Soap:SkuPath"]) = (
            $"{Namespace}/Prices/GetPrice",
            "//GetPriceResponse",
            "GetPriceResult",
            ""
        );
        await using var bench = await Workbench.StartAsync(settings);

        var quote = await bench.QuoteOfAsync(await bench.RunAsync(Workbench.Quote("sku,qty\nA,2\nX-1,1\nB,1")));

        Assert.Equal("A×2@2 | B×1@4 | unknownSku@3", quote.Account());
    }

    [Theory]
    [InlineData(
        "<Envelope><Body><Fault><faultstring>Locked</faultstring></Fault></Body></Envelope>",
        "SOAP fault: Locked"
    )]
    [InlineData("<html><body>Maintenance</body></html>", "nothing at")]
    [InlineData("<!DOCTYPE a [<!ENTITY b 'c'>]><a/>", "not XML")]
    public async Task Anything_but_a_result_is_a_retry(string answer, string detail)
    {
        await using var server = await Peer.StartAsync(_ => Results.Content(answer, "text/xml"));
        await using var bench = await Workbench.StartAsync(DocumentedSettings(server.Url));
        var job = await bench.SubmitAsync();

        await bench.DrainAsync();

        job = await bench.ReloadAsync(job);
        Assert.Equal(JobStatus.Queued, job.Status);
        Assert.Contains(detail, job.History[^1].Error!.Detail, StringComparison.Ordinal);
    }

    private static Dictionary<string, string?> DocumentedSettings(string url) =>
        new(
            DocumentedSetting()
                .Matches(File.ReadAllText(Repository.PathOf("docs/remote-pricing.md")))
                .ToDictionary(match => $"Soap:{match.Groups[1]}", string? (match) => match.Groups[2].Value)
        )
        {
            ["Pricing:Source"] = "soap",
            ["Pricing:Url"] = $"{url}/prices",
        };

    private static Task<WebApplication> StartServerAsync(MessageVersion? version = null)
    {
        var encoder = new SoapEncoderOptions { MessageVersion = version ?? MessageVersion.Soap11 };
        return Loopback.StartAsync(
            0,
            app =>
                ((IApplicationBuilder)app).UseSoapEndpoint<IPrices>(
                    "/prices",
                    encoder,
                    SoapSerializer.DataContractSerializer
                ),
            services => services.AddSoapCore().AddSingleton<IPrices, Prices>()
        );
    }

    [GeneratedRegex(@"^export Soap__(\w+)='(.*)'$", RegexOptions.Multiline)]
    private static partial Regex DocumentedSetting();

    [DataContract(Name = "Line", Namespace = Namespace)]
    public sealed record Line(
        [property: DataMember(Order = 1)] string Sku,
        [property: DataMember(Order = 2)] decimal Quantity
    );

    [DataContract(Name = "Price", Namespace = Namespace)]
    public sealed record Price(
        [property: DataMember] string Sku,
        [property: DataMember] decimal Net,
        [property: DataMember] string Currency,
        [property: DataMember] string Text
    );

    private sealed class Prices : IPrices
    {
        public Price[] GetPrices(string customer, Line[] lines) =>
            [
                .. lines
                    .Where(line => !line.Sku.StartsWith('X'))
                    .Select(line => new Price(line.Sku, 1.25m, "EUR", $"{line.Quantity.Spelled()} for {customer}")),
            ];

        public Price? GetPrice(string sku) => GetPrices("", [new Line(sku, 1)]).SingleOrDefault();
    }
}
