using Exports.Functions.Settings;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace Exports.Functions.Http;

public static class HttpRegistration
{
    // Kestrel's own limit would surface as a 500. Each route counts its bytes and answers 413 instead.
    public static IServiceCollection AddHttp(this IServiceCollection services, IConfiguration configuration) =>
        services
            .AddSettings<CorsSettings>(configuration, "Cors")
            .Configure<KestrelServerOptions>(kestrel => kestrel.Limits.MaxRequestBodySize = null);
}
