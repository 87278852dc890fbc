using Exports.Functions.Settings;

namespace Exports.Functions.Operations;

public static class OperationsRegistration
{
    public static IServiceCollection AddOperations(this IServiceCollection services, IConfiguration configuration) =>
        services
            .AddSettings<AlertSettings>(configuration, "Alerts")
            .AddSingleton<Overview>()
            .AddSingleton<DeadLetterAlerts>();
}
