using Exports.Functions.Settings;

namespace Exports.Functions.Access;

public static class AccessRegistration
{
    public static IServiceCollection AddAccess(this IServiceCollection services, IConfiguration configuration)
    {
        services
            .AddHttpClient(nameof(TokenIssuer), client => client.Timeout = TimeSpan.FromSeconds(10))
            .RemoveAllLoggers();
        return services
            .AddSingleton(new ApiKeys(configuration.GetSection("Auth:ApiKeys").ReadEach<ApiKeySettings>()))
            .AddSettings<EntraSettings>(configuration, "Auth:Entra")
            .AddSettings<RateLimitSettings>(configuration, "RateLimit")
            .AddSingleton<TokenValidator>()
            .AddSingleton<Authenticator>()
            .AddSingleton<RateLimiter>();
    }
}
