using Exports.Functions.Jobs;

namespace Exports.Functions.Intake;

internal static class IntakeRegistration
{
    public static IServiceCollection AddIntake(this IServiceCollection services, IConfiguration configuration)
    {
        if (!string.IsNullOrEmpty(configuration["ServiceBus:Requests"]))
        {
            services.AddSingleton<BusRequests>();
        }

        services.AddSingleton<OwnDomains>();
        services.AddSingleton<ReplyMatcher>();
        services.AddSingleton<ReplyFiler>();
        services.AddSingleton<InboundMailJob>();
        return services.AddJobKind<InboundMailJob>();
    }
}
