using Exports.Functions.Jobs;
using Exports.Functions.Settings;

namespace Exports.Functions.QuoteLife;

internal static class QuoteLifeRegistration
{
    public static IServiceCollection AddQuoteLife(this IServiceCollection services, IConfiguration configuration) =>
        services
            .AddSettings<ReviewSettings>(configuration, "Review")
            .AddSingleton<QuoteLedger>()
            .AddSingleton<QuoteFinder>()
            .AddSingleton<QuoteNews>()
            .AddSingleton<EarlierQuotes>()
            .AddSingleton<HeldAlerts>()
            .AddSingleton<SalesFigures>()
            .AddSingleton<IJobKeeper, QuoteKeeper>()
            .AddSingleton<IJobObserver, QuoteMailTracker>()
            .AddSingleton<IJobSearch, QuoteNumbers>()
            .AddJobKind<ExpiryJob>();
}
