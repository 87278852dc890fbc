using Azure.Storage.Queues.Models;
using Exports.Local.Worker;
using Exports.Local.Worker.Rpc;
using Microsoft.Azure.WebJobs;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Hosting;

namespace Exports.Local.Triggers;

/// <summary>Runs the queue listener that Azure runs, configured from host.json. Retries and poisoning are its own.</summary>
internal sealed class QueueTriggers : IAsyncDisposable
{
    private const string Overrides = "AzureFunctionsJobHost__";

    private readonly List<IHost> listeners = [];

    public static async Task<QueueTriggers> StartAsync(
        WorkerSupervisor worker,
        string app,
        IReadOnlyDictionary<string, string> settings,
        CancellationToken stopping
    )
    {
        var triggers = new QueueTriggers();
        foreach (var function in worker.Functions.Where(function => function["type"] == "queueTrigger"))
        {
            var queueOptions = OptionsOf(function["queueName"]!, app, settings);
            var forwarder = new QueueForwarder(message => ForwardAsync(worker, function, message, stopping));
            triggers.listeners.Add(
                new HostBuilder()
                    .ConfigureAppConfiguration(configuration => configuration.Sources.Clear())
                    .ConfigureWebJobs(jobs => jobs.AddAzureStorageQueues(queueOptions.Bind))
                    .ConfigureAppConfiguration(configuration =>
                        configuration.AddInMemoryCollection([
                            new("queue", function["queueName"]),
                            new("AzureWebJobsStorage", settings["AzureWebJobsStorage"]),
                        ])
                    )
                    .ConfigureServices(services =>
                        services
                            .IgnoreSignals()
                            .AddSingleton<ITypeLocator>(forwarder)
                            .AddSingleton<Microsoft.Azure.WebJobs.Host.IJobActivator>(forwarder)
                    )
                    .Build()
            );
        }

        await Task.WhenAll(triggers.listeners.Select(listener => listener.StartAsync(stopping)));
        return triggers;
    }

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAny(
            Task.WhenAll(listeners.Select(listener => listener.StopAsync())),
            Task.Delay(TimeSpan.FromSeconds(10))
        );
        listeners.ForEach(listener => listener.Dispose());
    }

    // Someone at a laptop waits for each job, so its queue is polled more often than in Azure. Nobody waits for a poison queue.
    private static IConfigurationSection OptionsOf(
        string queue,
        string app,
        IReadOnlyDictionary<string, string> settings
    ) =>
        new ConfigurationBuilder()
            .AddJsonFile(Path.Combine(app, "host.json"))
            .AddInMemoryCollection(
                queue.EndsWith("-poison", StringComparison.Ordinal)
                    ? []
                    : [new("extensions:queues:maxPollingInterval", "00:00:00.3")]
            )
            .AddInMemoryCollection(
                settings
                    .Where(setting => setting.Key.StartsWith(Overrides, StringComparison.OrdinalIgnoreCase))
                    .Select(setting =>
                        KeyValuePair.Create(
                            setting.Key[Overrides.Length..].Replace("__", ":", StringComparison.Ordinal),
                            (string?)setting.Value
                        )
                    )
            )
            .Build()
            .GetSection("extensions:queues");

    private static async Task ForwardAsync(
        WorkerSupervisor worker,
        Function function,
        QueueMessage message,
        CancellationToken stopping
    )
    {
        var invocation = function.Invocation(new TypedData { Text = message.Body.ToString() });
        invocation.TriggerMetadata["Id"] = new TypedData { Text = message.MessageId };
        var result = await worker.InvokeAsync(invocation, stopping);
        if (result.Status != Result.Types.Status.Success)
        {
            Console.WriteLine(
                $"{function.Name} failed on delivery {message.DequeueCount}: {result.Exception?.Message.Split('\n')[0]}"
            );
            throw new InvalidOperationException(result.Exception?.Message);
        }
    }
}

/// <summary>The one WebJobs function of a listener's host.</summary>
public sealed class QueueForwarder(Func<QueueMessage, Task> forward)
    : ITypeLocator,
        Microsoft.Azure.WebJobs.Host.IJobActivator
{
    public Task ForwardAsync([QueueTrigger("%queue%")] QueueMessage message) => forward(message);

    IReadOnlyList<Type> ITypeLocator.GetTypes() => [typeof(QueueForwarder)];

    T Microsoft.Azure.WebJobs.Host.IJobActivator.CreateInstance<T>() => (T)(object)this;
}
