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
        if (pricing.Source != PriceSource.List)
        {
            var soap =
                pricing.Source == PriceSource.Soap ? configuration.GetSection("Soap").Read<SoapSettings>() : null;
            IPriceProtocol protocol = soap is null
                ? new JsonPriceProtocol(pricing)
                : new SoapPriceProtocol(pricing, soap);
            var batchSize = soap?.TakesBatches() == false ? 1 : pricing.BatchSize;
            PricingClient.AddTo(services, pricing);
            services
                .AddSingleton<RemotePricing>()
                .AddSingleton(provider => new PricingClient(
                    provider.GetRequiredService<IHttpClientFactory>(),
                    protocol,
                    pricing,
                    batchSize
                ));
        }

        return services
            .AddSingleton(quote)
            .AddSingleton(pricing)
            .AddSingleton(quote.ToBranding() with { Phrasebook = configuration.GetSection("Texts").ReadTexts() })
            .AddSingleton<IQuoteRenderer, PdfQuoteRenderer>()
            .AddSingleton<PriceSources>()
            .AddSingleton<Quoter>()
            .AddSingleton<Reviser>()
            .AddSingleton<QuoteReview>()
            .AddJobKind<ReleaseMailJob>();
    }
}
