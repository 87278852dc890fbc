using Exports.Functions.Access;
using Exports.Functions.Customers;
using Exports.Functions.Desk;
using Exports.Functions.Events;
using Exports.Functions.Http;
using Exports.Functions.Intake;
using Exports.Functions.Jobs;
using Exports.Functions.LanguageModels;
using Exports.Functions.Mail;
using Exports.Functions.Operations;
using Exports.Functions.PriceLists;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes;
using Exports.Functions.Reports;
using Exports.Functions.Schedules;
using Exports.Functions.Settings;
using Exports.Functions.Storage;
using Exports.Functions.Web;

namespace Exports.Functions;

public static class Features
{
    /// <exception cref="SettingException">A setting is wrong.</exception>
    public static IServiceCollection AddExports(this IServiceCollection services, IConfiguration configuration)
    {
        configuration.RefuseUnresolvedSecrets();
        return services
            .AddSingleton(TimeProvider.System)
            .AddStorage(configuration)
            .AddHttp(configuration)
            .AddAccess(configuration)
            .AddJobs(configuration)
            .AddMail(configuration)
            .AddEvents(configuration)
            .AddOperations(configuration)
            .AddLanguageModel(configuration)
            .AddQuoteLife(configuration)
            .AddQuotes(configuration)
            .AddIntake(configuration)
            .AddSingleton<CustomerStore>()
            .AddSingleton<PartNumberStore>()
            .AddDesk()
            .AddSettings<WebSettings>(configuration, "Web")
            .AddSingleton<WebFiles>()
            .AddSingleton<PriceListStore>()
            .AddSingleton<PriceListCache>()
            .AddSingleton<PriceListImporter>()
            .AddSingleton<Scheduler>()
            .AddJobKind<QuoteJob>()
            .AddSingleton(new PartlyIndexedKind(QuoteJob.Kind))
            .AddJobKind<PriceListJob>()
            .AddJobKind<ExportJob>();
    }
}
