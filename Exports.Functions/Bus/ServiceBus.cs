using Azure.Core;
using Azure.Messaging.ServiceBus;

namespace Exports.Functions.Bus;

/// <summary>The seller's namespace. It is registered only where one is set, so that its libraries load only then.</summary>
public sealed class ServiceBus(BusSettings settings, TokenCredential identity) : IAsyncDisposable
{
    // Few and quick retries: a job has a back-off of its own, and the timer comes again in a minute.
    private static readonly ServiceBusClientOptions Options = new()
    {
        RetryOptions = { MaxRetries = 1, TryTimeout = TimeSpan.FromSeconds(15) },
    };

    private readonly ServiceBusClient client = settings.Connection is { } connection
        ? new(connection, Options)
        : new(settings.Namespace, identity, Options);

    private readonly Lock senderLock = new();
    private ServiceBusSender? sender;

    // The client closes its sender too.
    public ValueTask DisposeAsync() => client.DisposeAsync();

    internal static bool IsConnectionString(string text) =>
        Settings.Rule.Succeeds(() =>
            ServiceBusConnectionStringProperties.Parse(text).FullyQualifiedNamespace ?? throw new FormatException()
        );

    internal ServiceBusReceiver OpenRequests() => client.CreateReceiver(settings.Requests);

    /// <exception cref="IOException">It could not be sent.</exception>
    internal async Task SendEventAsync(
        string id,
        string type,
        string cloudEvent,
        string traceParent,
        string? traceState,
        CancellationToken cancellation
    )
    {
        var message = new ServiceBusMessage(cloudEvent)
        {
            MessageId = id,
            Subject = type,
            ContentType = "application/cloudevents+json",
        };
        message.ApplicationProperties["traceparent"] = traceParent;
        message.ApplicationProperties["Diagnostic-Id"] = traceParent;
        if (traceState is not null)
        {
            message.ApplicationProperties["tracestate"] = traceState;
        }

        try
        {
            await EventSender().SendMessageAsync(message, cancellation);
        }
        catch (Exception error) when (error is ServiceBusException or UnauthorizedAccessException or AggregateException)
        {
            throw new IOException(error.Message, error);
        }
    }

    // One is kept, since each opens a link of its own.
    private ServiceBusSender EventSender()
    {
        if (settings.Events is null)
        {
            throw new IOException("It is no longer in the settings.");
        }

        lock (senderLock)
        {
            return sender ??= client.CreateSender(settings.Events);
        }
    }
}
