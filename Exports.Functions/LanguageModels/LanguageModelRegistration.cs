using Azure.Core;
using Exports.Functions.Models;
using Exports.Functions.Settings;

namespace Exports.Functions.LanguageModels;

internal static class LanguageModelRegistration
{
    /// <summary>With no model set, nothing is registered, and its libraries are never loaded.</summary>
    public static IServiceCollection AddLanguageModel(this IServiceCollection services, IConfiguration configuration)
    {
        var settings = configuration.GetSection("Model").Read<ModelSettings>();
        if (settings.Endpoint is null)
        {
            return services;
        }

        services
            .AddHttpClient(nameof(LanguageModel), client => client.Timeout = Timeout.InfiniteTimeSpan)
            .WithoutRedirectsOrLogs();
        return services
            .AddSingleton(provider => new LanguageModel(
                settings,
                provider.GetRequiredService<IHttpClientFactory>(),
                provider.GetRequiredService<TokenCredential>()
            ))
            .AddSingleton(provider => new Transcriber(provider.GetRequiredService<LanguageModel>(), settings.MaxPages));
    }
}
