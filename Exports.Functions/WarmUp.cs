using Exports.Functions.Jobs;
using Exports.Functions.PriceLists;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes;
using Exports.Quoting.Documents;
using Exports.Quoting.Documents.Pdf;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Orders;
using Exports.Quoting.Reading.PriceLists;
using Microsoft.Extensions.Hosting;

namespace Exports.Functions;

/// <summary>
/// Makes one quote in memory while a new worker waits for its host and its first message, so that the first real one finds
/// code compiled, and fonts and words loaded. It stores and sends nothing, and nothing waits for it.
/// </summary>
internal sealed class WarmUp(Branding branding, IHostApplicationLifetime lifetime, ILogger<WarmUp> logger)
    : IHostedService
{
    private static readonly Type[] Serialised =
    [
        typeof(Job),
        typeof(QuoteInput),
        typeof(JobView),
        typeof(PriceListInfo),
        typeof(QuoteSummary),
        typeof(QuoteRecord),
    ];

    public Task StartAsync(CancellationToken cancellationToken)
    {
        lifetime.ApplicationStarted.Register(() => Task.Run(TryAsync, CancellationToken.None));
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    internal static async Task<Quote> RehearseAsync(Branding branding)
    {
        var prices = new PriceBook(
            PriceListReader.Read([.. "sku,description,unit_price\nAB-1,Bolt,1.50\nAB-2,Nut,0.20"u8]).List
        );
        var order = OrderReader.Read([.. "sku,qty\nAB-1,10\nAB-2,20"u8], prices);
        var quote = Pricer.Price(order, prices, new PricingTerms(new DateOnly(2026, 1, 1))) with
        {
            Number = "Q-0000-0000",
        };
        Json.Write(new ReadOrder(order, null, null));
        Json.Write(quote);
        Array.ForEach(Serialised, type => Json.Options.GetTypeInfo(type));

        // Not the registered renderer, which may be a seller's own and do more than draw.
        new PdfQuoteRenderer(branding).Render(quote, new MemoryStream());
        await QuoteWorkbook.WriteAsync(quote, branding, new MemoryStream(), default);
        return quote;
    }

    private async Task TryAsync()
    {
        try
        {
            await RehearseAsync(branding);
        }
        catch (Exception error)
        {
            logger.LogWarning(error, "The warm-up failed, so the first quote will be slower");
        }
    }
}
