using Exports.Local.Worker;
using Exports.Local.Worker.Rpc;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Template;
using Yarp.ReverseProxy.Forwarder;

namespace Exports.Local.Triggers;

/// <summary>Sends each request to the worker twice over, as the real host does: as an invocation, and as itself.</summary>
internal sealed class HttpTriggers(WorkerSupervisor supervisor) : IAsyncDisposable
{
    private static readonly ForwarderRequestConfig Forwarding = new() { ActivityTimeout = TimeSpan.FromSeconds(230) };

    private readonly HttpMessageInvoker client = new(
        new SocketsHttpHandler
        {
            UseProxy = false,
            AllowAutoRedirect = false,
            UseCookies = false,
        }
    );
    private WebApplication? server;
    private List<(Function Function, TemplateMatcher Route, string[] Methods)>? routes;

    public string Url => server!.Urls.Single();

    public static async Task<HttpTriggers> StartAsync(int port, WorkerSupervisor supervisor)
    {
        var triggers = new HttpTriggers(supervisor);
        triggers.server = await Loopback.StartAsync(
            port,
            app => app.Run(triggers.HandleAsync),
            services => services.AddHttpForwarder()
        );
        return triggers;
    }

    public async ValueTask DisposeAsync()
    {
        await server!.DisposeAsync();
        client.Dispose();
    }

    private async Task HandleAsync(HttpContext context)
    {
        var worker = await supervisor.CurrentAsync(context.RequestAborted);
        if (Match(context.Request) is not var (function, values))
        {
            context.Response.StatusCode = StatusCodes.Status404NotFound;
            return;
        }

        var invocation = function.Invocation(
            new TypedData { Http = new Empty() },
            context.Request.Headers.TraceParent,
            context.Request.Headers.TraceState
        );
        foreach (var (name, value) in values.Where(entry => entry.Value is not null))
        {
            invocation.TriggerMetadata[name] = new TypedData { Text = $"{value}" };
        }

        context.Request.Headers["x-ms-invocation-id"] = invocation.InvocationId;
        var invoked = worker.Channel.InvokeAsync(invocation, context.RequestAborted);
        await context
            .RequestServices.GetRequiredService<IHttpForwarder>()
            .SendAsync(context, worker.HttpUri, client, Forwarding);
        if (
            await invoked is { Status: Result.Types.Status.Failure } failed
            && !context.RequestAborted.IsCancellationRequested
        )
        {
            Console.WriteLine($"{function.Name} failed: {failed.Exception?.Message}");
        }
    }

    // The real host takes the first match by function name, not the most specific one.
    private (Function, RouteValueDictionary)? Match(HttpRequest request)
    {
        routes ??=
        [
            .. supervisor
                .Functions.Where(function => function["type"] == "httpTrigger")
                .OrderBy(function => function.Name, StringComparer.OrdinalIgnoreCase)
                .Select(function =>
                    (
                        function,
                        new TemplateMatcher(TemplateParser.Parse(function["route"]), []),
                        function
                            .Trigger.GetProperty("methods")
                            .EnumerateArray()
                            .Select(method => method.GetString()!)
                            .ToArray()
                    )
                ),
        ];
        foreach (var (function, route, methods) in routes)
        {
            var values = new RouteValueDictionary();
            if (
                methods.Contains(request.Method, StringComparer.OrdinalIgnoreCase)
                && route.TryMatch(request.Path, values)
            )
            {
                return (function, values);
            }
        }

        return null;
    }
}
