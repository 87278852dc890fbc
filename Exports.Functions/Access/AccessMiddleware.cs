using System.Collections.Concurrent;
using System.Reflection;
using Exports.Functions.Http;
using Exports.Functions.Settings;
using Microsoft.Azure.Functions.Worker.Middleware;

namespace Exports.Functions.Access;

/// <summary>The one place where callers are identified and roles are checked. It denies by default.</summary>
public sealed class AccessMiddleware(Authenticator authenticator) : IFunctionsWorkerMiddleware
{
    private readonly ConcurrentDictionary<string, Attribute?> rules = [];

    public async Task Invoke(FunctionContext context, FunctionExecutionDelegate next)
    {
        var isHttp = context.FunctionDefinition.InputBindings.Values.Any(binding => binding.Type == "httpTrigger");
        if (isHttp && rules.GetOrAdd(context.FunctionDefinition.EntryPoint, RuleOf) is not AllowAnyoneAttribute and var rule)
        {
            var http = context.GetHttpContext()!;
            var caller = await authenticator.IdentifyAsync(http.Request)
                ?? throw new ProblemException(401, "unauthorized", "Send a valid API key or token as Authorization: Bearer.");
            if (rule is not AllowAttribute allow || caller.Role < allow.LeastRole)
            {
                throw Problem.Forbidden($"The {caller.Role.Name()} role may not do this.");
            }

            http.Features.Set(caller);
        }

        await next(context);
    }

    private static Attribute? RuleOf(string entryPoint)
    {
        var dot = entryPoint.LastIndexOf('.');
        var method = typeof(AccessMiddleware).Assembly.GetType(entryPoint[..dot])?.GetMethod(entryPoint[(dot + 1)..]);
        return (Attribute?)method?.GetCustomAttribute<AllowAttribute>() ?? method?.GetCustomAttribute<AllowAnyoneAttribute>();
    }
}

public sealed class Authenticator(ApiKeys keys, TokenValidator tokens)
{
    /// <summary>Null when the request has no valid key or token.</summary>
    public async Task<Caller?> IdentifyAsync(HttpRequest request) =>
        request.Headers.Authorization.ToString().Split(' ', 2, StringSplitOptions.TrimEntries) is [var scheme, { Length: > 0 } secret]
        && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase)
            ? keys.Find(secret) ?? await tokens.ValidateAsync(secret)
            : null;
}

public static class AccessRegistration
{
    public static IServiceCollection AddAccess(this IServiceCollection services, IConfiguration configuration)
    {
        services.AddHttpClient(nameof(TokenIssuer), client => client.Timeout = TimeSpan.FromSeconds(10)).RemoveAllLoggers();
        return services
            .AddSingleton(new ApiKeys(configuration.GetSection("Auth:ApiKeys").ReadEach<ApiKeySettings>()))
            .AddSettings<EntraSettings>(configuration, "Auth:Entra")
            .AddSettings<RateLimitSettings>(configuration, "RateLimit")
            .AddSingleton<TokenValidator>()
            .AddSingleton<Authenticator>()
            .AddSingleton<RateLimiter>();
    }
}
