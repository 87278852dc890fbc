using System.Diagnostics;
using System.Threading.Channels;
using Exports.Local.Worker.Rpc;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace Exports.Local.Worker;

/// <summary>One life of the built app, started as the Functions host starts it.</summary>
internal sealed class WorkerProcess : IAsyncDisposable
{
    public const string AppAssembly = "Exports.Functions.dll";

    private readonly WebApplication server;
    private readonly Process process;

    private WorkerProcess(WorkerChannel channel, WebApplication server, Process process)
    {
        Channel = channel;
        this.server = server;
        this.process = process;
        Exited = CloseChannelOnExitAsync();
    }

    public WorkerChannel Channel { get; }

    public Task Exited { get; }

    /// <summary>The worker's own web server, to which HTTP requests are forwarded.</summary>
    public string HttpUri { get; private set; } = "";

    public List<Function> Functions { get; } = [];

    public static async Task<WorkerProcess> StartAsync(
        string app,
        IReadOnlyDictionary<string, string> settings,
        CancellationToken cancellation
    )
    {
        var channel = new WorkerChannel();
        var server = await Loopback.StartAsync(
            0,
            routes => routes.MapGrpcService<WorkerChannel>(),
            services => services.AddSingleton(channel).AddGrpc(grpc => grpc.MaxReceiveMessageSize = null),
            HttpProtocols.Http2
        );
        var starting = Stopwatch.StartNew();
        var process = Children.Start(
            StartInfo(app, settings, server.Urls.Single()),
            Console.WriteLine,
            "The dotnet command was not found."
        );
        var worker = new WorkerProcess(channel, server, process);
        try
        {
            await worker.ShakeHandsAsync(app).WaitAsync(cancellation);
            Console.WriteLine($"Worker started (process {process.Id}) in {starting.ElapsedMilliseconds} ms.");
            return worker;
        }
        catch (Exception error)
        {
            await worker.DisposeAsync();
            throw error is ChannelClosedException { InnerException: { } cause } ? cause : error;
        }
    }

    public async ValueTask DisposeAsync()
    {
        Channel.Send(new StreamingMessage { Terminate = new Empty() });
        await process.WaitOrKillAsync(TimeSpan.FromSeconds(10));
        await Exited;
        process.Dispose();
        await server.DisposeAsync();
    }

    private static ProcessStartInfo StartInfo(string app, IReadOnlyDictionary<string, string> settings, string hostUrl)
    {
        var start = new ProcessStartInfo(
            "dotnet",
            [
                AppAssembly,
                "--functions-uri",
                hostUrl,
                "--functions-worker-id",
                $"{Guid.NewGuid()}",
                "--functions-request-id",
                $"{Guid.NewGuid()}",
                "--functions-grpc-max-message-length",
                $"{int.MaxValue}",
            ]
        )
        {
            WorkingDirectory = app,
        };
        foreach (var (name, value) in settings)
        {
            start.Environment[name] = value;
        }

        foreach (
            var name in new[]
            {
                "FUNCTIONS_APPLICATION_DIRECTORY",
                "FUNCTIONS_WORKER_DIRECTORY",
                "AzureWebJobsScriptRoot",
            }
        )
        {
            start.Environment[name] = app;
        }

        start.Environment["DOTNET_STARTUP_HOOKS"] = typeof(StartupHook).Assembly.Location;
        start.Environment["no_proxy"] = start.Environment["NO_PROXY"] =
            $"127.0.0.1,localhost,{settings.GetValueOrDefault("NO_PROXY")}".TrimEnd(',');
        return start;
    }

    private async Task ShakeHandsAsync(string app)
    {
        var init = await Channel.AskAsync(
            new()
            {
                InitRequest = new()
                {
                    HostVersion = "4.0.0",
                    WorkerDirectory = app,
                    FunctionAppDirectory = app,
                },
            }
        );
        Require(init.InitResponse.Result);
        HttpUri = init.InitResponse.Capabilities["HttpUri"];

        var metadata = await Channel.AskAsync(new() { MetadataRequest = new() { FunctionAppDirectory = app } });
        Require(metadata.MetadataResponse.Result);
        foreach (var function in metadata.MetadataResponse.Functions)
        {
            var load = await Channel.AskAsync(
                new()
                {
                    LoadRequest = new() { FunctionId = function.FunctionId, Metadata = function },
                }
            );
            Require(load.LoadResponse.Result);
            Functions.Add(Function.From(function));
        }
    }

    private static void Require(Result result)
    {
        if (result.Status != Result.Types.Status.Success)
        {
            throw new StartException($"The app did not start: {result.Exception?.Message}");
        }
    }

    private async Task CloseChannelOnExitAsync()
    {
        await process.WaitForExitAsync();
        Channel.Close();
    }
}
