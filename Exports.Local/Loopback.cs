using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace Exports.Local;

/// <summary>A web server on 127.0.0.1 that reads no configuration and leaves signals to <see cref="LocalHost"/>.</summary>
public static class Loopback
{
    public static async Task<WebApplication> StartAsync(
        int port,
        Action<WebApplication> map,
        Action<IServiceCollection>? register = null,
        HttpProtocols protocols = HttpProtocols.Http1
    )
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.Limits.MaxRequestBodySize = null;
                kestrel.Listen(IPAddress.Loopback, port, listen => listen.Protocols = protocols);
            });
        builder.Services.AddRoutingCore().IgnoreSignals();
        register?.Invoke(builder.Services);
        var server = builder.Build();

        // A web page elsewhere can point its own name at 127.0.0.1. Its requests carry that name.
        server.Use(
            (context, next) =>
                context.Request.Host.Host is "127.0.0.1" or "localhost"
                    ? next(context)
                    : Results.BadRequest().ExecuteAsync(context)
        );
        map(server);
        try
        {
            await server.StartAsync();
            return server;
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            await server.DisposeAsync();
            throw new StartException(
                $"Port {port} is in use, or not allowed. Stop what is using it, or choose another with --port.",
                error
            );
        }
    }

    internal static IServiceCollection IgnoreSignals(this IServiceCollection services) =>
        services.AddSingleton<Microsoft.Extensions.Hosting.IHostLifetime, NoLifetime>();

    private sealed class NoLifetime : Microsoft.Extensions.Hosting.IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
