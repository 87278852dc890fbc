using Exports.Functions.Customers;
using Exports.Functions.Jobs;

namespace Exports.Functions.Desk;

internal static class DeskRegistration
{
    public static IServiceCollection AddDesk(this IServiceCollection services) =>
        services
            .AddSingleton<Decisions>()
            .AddSingleton<Revisions>()
            .AddSingleton<RememberedParts>()
            .AddSingleton<HabitStore>()
            .AddSingleton<Lessons>()
            .AddSingleton<QuoteVisitors>()
            .AddJobKind<RememberPartsJob>();
}
