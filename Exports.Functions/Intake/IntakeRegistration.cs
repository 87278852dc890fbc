using Exports.Functions.Jobs;

namespace Exports.Functions.Intake;

internal static class IntakeRegistration
{
    public static IServiceCollection AddIntake(this IServiceCollection services, IConfiguration configuration)
    {
        if (configuration["ServiceBus:Requests"] is [_, ..])
        {
            services.AddSingleton<BusRequests>();
        }

        return services.AddSingleton<Answers>().AddSingleton<InboundMailJob>().AddJobKind<InboundMailJob>();
    }
}
