using System.Collections.Concurrent;
using System.Reflection;
using Exports.Functions.Http;
using Microsoft.Azure.Functions.Worker.Middleware;

namespace Exports.Functions.Access;

/// <summary>The one place where callers are identified and roles are checked. It denies by default.</summary>
public sealed class AccessMiddleware(Authenticator authenticator) : IFunctionsWorkerMiddleware
{
    private readonly ConcurrentDictionary<string, Attribute?> rules = [];

    public async Task Invoke(FunctionContext context, FunctionExecutionDelegate next)
    {
        var isHttp = context.FunctionDefinition.InputBindings.Values.Any(binding => binding.Type == "httpTrigger");
        if (
            isHttp
            && rules.GetOrAdd(context.FunctionDefinition.EntryPoint, RuleOf) is not AllowAnyoneAttribute and var rule
        )
        {
            var http = context.GetHttpContext()!;
            var caller = await authenticator.IdentifyAsync(http.Request)
                ?? throw new ProblemException(
                    401,
                    "unauthorized",
                    "Send a valid API key or token as Authorization: Bearer."
                );
            if (rule is not AllowAttribute allow || !caller.IsAtLeast(allow.LeastRole))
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
        return (Attribute?)method?.GetCustomAttribute<AllowAttribute>()
            ?? method?.GetCustomAttribute<AllowAnyoneAttribute>();
    }
}
