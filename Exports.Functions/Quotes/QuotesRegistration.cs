using Exports.Functions.Jobs;
using Exports.Functions.Quotes.Remote;
using Exports.Functions.Settings;
using Exports.Quoting.Documents;
using Exports.Quoting.Documents.Pdf;

namespace Exports.Functions.Quotes;

public static class QuotesRegistration
{
    public static IServiceCollection AddQuotes(this IServiceCollection services, IConfiguration configuration)
    {
        var quote = configuration.GetSection("Quote").Read<QuoteSettings>();
        var pricing = configuration.GetSection("Pricing").Read<PricingSettings>();
        if (pricing.Source == PriceSource.Http)
        {
            AddRemotePricing(services, pricing, new JsonPriceProtocol(pricing), pricing.BatchSize);
        }
        else if (pricing.Source == PriceSource.Soap)
        {
            var soap = configuration.GetSection("Soap").Read<SoapSettings>();
            var batchSize = soap.TakesBatches() ? pricing.BatchSize : 1;
            AddRemotePricing(services, pricing, new SoapPriceProtocol(pricing, soap), batchSize);
        }

        return services
            .AddSingleton(quote)
            .AddSingleton(pricing)
            .AddSingleton(quote.ToBranding() with { Phrasebook = configuration.GetSection("Texts").ReadTexts() })
            .AddSingleton<IQuoteRenderer, PdfQuoteRenderer>()
            .AddSingleton<PriceSources>()
            .AddSingleton<Quoter>()
            .AddSingleton<Reviser>()
            .AddSingleton<Rereader>()
            .AddSingleton<QuoteReview>()
            .AddJobKind<QuoteMailJob>();
    }

    private static void AddRemotePricing(
        IServiceCollection services,
        PricingSettings pricing,
        IPriceProtocol protocol,
        int batchSize
    )
    {
        PricingClient.AddTo(services, pricing);
        services.AddSingleton<RemotePricing>();
        services.AddSingleton(provider =>
        {
            var clients = provider.GetRequiredService<IHttpClientFactory>();
            return new PricingClient(clients, protocol, pricing, batchSize);
        });
    }
}
