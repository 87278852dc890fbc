using System.Diagnostics;
using Exports.Functions.Settings;
using Exports.Functions.Storage;
using Exports.Functions.Telemetry;
using Exports.Quoting;
using Microsoft.Azure.Functions.Worker.Middleware;

namespace Exports.Functions.Http;

/// <summary>What every HTTP function shares: a span, common headers, and errors as problem details.</summary>
public sealed class HttpMiddleware(CorsSettings cors, ILogger<HttpMiddleware> logger) : IFunctionsWorkerMiddleware
{
    private readonly string[] origins = SettingsReader.Split(cors.Origins);

    public async Task Invoke(FunctionContext context, FunctionExecutionDelegate next)
    {
        if (context.GetHttpContext() is not { } http)
        {
            await next(context);
            return;
        }

        using var span = Tracing.Continue(
            context.FunctionDefinition.Name,
            ActivityKind.Internal,
            context.TraceContext.TraceParent,
            context.TraceContext.TraceState
        );
        AddHeaders(http);
        try
        {
            await next(context);
        }
        catch (Exception error) when (!http.Response.HasStarted)
        {
            var problem = ToProblem(error);
            if (problem.Status >= 500 && !http.RequestAborted.IsCancellationRequested)
            {
                span?.SetStatus(ActivityStatusCode.Error);
                logger.LogError(error, "{Function} answered {Status}", context.FunctionDefinition.Name, problem.Status);
            }

            await problem.WriteAsync(http.Response);
        }
    }

    private static ProblemException ToProblem(Exception error) =>
        error switch
        {
            // The worker wraps what a function of an internal class throws.
            AggregateException { InnerExceptions: [var only] } when !StorageAccount.IsOutage(error) => ToProblem(only),
            ProblemException problem => problem,
            InputException input => new(
                input.Code is "tooManyRows" or "unzippedTooLarge" ? 413 : 422,
                input.Code,
                input.Message
            )
            {
                Choices = input.Choices,
                Needs = input.Needs,
            },
            Jobs.JobFaultException fault => new(503, fault.Code, fault.Message, fault.RetryAfter),
            _ when StorageAccount.IsOutage(error) => Problem.Unavailable(
                "Storage is not answering, so the request may not have been carried out. Send it again shortly."
            ),
            _ => new(500, "internalError", "Something went wrong on our side. Quote the trace id if you report it."),
        };

    private void AddHeaders(HttpContext http)
    {
        var headers = http.Response.Headers;
        (headers.XContentTypeOptions, headers.CacheControl, headers["Referrer-Policy"], headers.Vary) = (
            "nosniff",
            "no-store",
            "no-referrer",
            "Origin"
        );
        if (origins.Contains(http.Request.Headers.Origin.ToString()))
        {
            headers.AccessControlAllowOrigin = http.Request.Headers.Origin;
            headers.AccessControlAllowMethods = "GET, POST, PUT, DELETE";
            headers.AccessControlAllowHeaders =
                "Authorization, Content-Type, Idempotency-Key, If-Match, If-None-Match, traceparent, tracestate";
            headers.AccessControlExposeHeaders = "Location, Retry-After, Content-Disposition, ETag";
        }
    }
}
