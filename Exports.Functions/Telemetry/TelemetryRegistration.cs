using OpenTelemetry;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Exports.Functions.Telemetry;

public static class TelemetryRegistration
{
    /// <summary>Sends telemetry where the settings say. With none, nothing leaves the process.</summary>
    public static IServiceCollection AddTelemetryExport(this IServiceCollection services, IConfiguration configuration)
    {
        services.PostConfigure<LoggerFilterOptions>(logging =>
        {
            // The SDK's own rule would drop everything below a warning.
            foreach (
                var rule in logging
                    .Rules.Where(rule =>
                        rule.ProviderName?.EndsWith("ApplicationInsightsLoggerProvider", StringComparison.Ordinal)
                        == true
                    )
                    .ToList()
            )
            {
                logging.Rules.Remove(rule);
            }

            logging
                .AddFilter(null, LogLevel.Warning)
                .AddFilter("Exports", LogLevel.Information)
                .AddFilter("Polly", LogLevel.None);

            // The worker brings Data Protection along, and nothing here uses it.
            logging.AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error);
        });

        if (!string.IsNullOrEmpty(configuration["OTEL_EXPORTER_OTLP_ENDPOINT"]))
        {
            services.AddSingleton(
                Sdk.CreateTracerProviderBuilder()
                    .ConfigureResource(resource => resource.AddService("exports"))
                    .SetSampler(new AlwaysOnSampler())
                    .AddSource(Tracing.SourceName)
                    .AddOtlpExporter()
                    .Build()
            );
        }

        return string.IsNullOrEmpty(configuration["APPLICATIONINSIGHTS_CONNECTION_STRING"])
            ? services
            : services.AddApplicationInsights();
    }

    private static IServiceCollection AddApplicationInsights(this IServiceCollection services) =>
        services
            .AddApplicationInsightsTelemetryWorkerService(insights =>
            {
                // Sampling would break "one trace for each job". The others call addresses of their own, or add only noise.
                insights.EnableAdaptiveSampling = false;
                insights.EnableQuickPulseMetricStream = false;
                insights.EnableAzureInstanceMetadataTelemetryModule = false;
                insights.EnableAppServicesHeartbeatTelemetryModule = false;
                insights.EnableHeartbeat = false;
                insights.EnablePerformanceCounterCollectionModule = false;
                insights.EnableEventCounterCollectionModule = false;
            })
            .ConfigureFunctionsApplicationInsights()
            .AddApplicationInsightsTelemetryProcessor<PrivacyFilter>()
            .AddHostedService<ApplicationInsightsBridge>();
}
