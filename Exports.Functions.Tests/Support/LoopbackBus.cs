using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using Amqp;
using Amqp.Framing;
using Amqp.Handler;
using Amqp.Listener;
using Amqp.Sasl;
using Amqp.Types;

namespace Exports.Functions.Tests.Support;

/// <summary>Just enough AMQP for Service Bus's real client: the queues "events" and "requests".</summary>
public sealed class LoopbackBus : IMessageProcessor, IMessageSource, IRequestProcessor, IHandler, IAsyncDisposable
{
    private readonly ConcurrentQueue<Message> waiting = [];
    private readonly ContainerHost host;

    public LoopbackBus()
    {
        using (var free = new TcpListener(IPAddress.Loopback, 0))
        {
            free.Start();
            Port = ((IPEndPoint)free.LocalEndpoint).Port;
        }

        host = new ContainerHost(new Address($"amqp://127.0.0.1:{Port}"))
        {
            AddressResolver = (_, attach) => NameOf(attach),
        };
        host.Listeners[0].SASL.EnableMechanism("MSSBCBS", new AnyoneIsWelcome());
        host.Listeners[0].HandlerFactory = _ => this;
        host.RegisterRequestProcessor("$cbs", this);
        host.RegisterMessageProcessor("events", this);
        host.RegisterMessageSource("requests", this);
        host.Open();
    }

    public int Port { get; }

    public string Connection =>
        $"Endpoint=sb://127.0.0.1:{Port};SharedAccessKeyName=any;SharedAccessKey=any;UseDevelopmentEmulator=true";

    public ConcurrentQueue<Message> Events { get; } = [];

    /// <summary>Such as "m1 completed" or "m2 dead: invalidRequest".</summary>
    public ConcurrentQueue<string> Outcomes { get; } = [];

    public int Credit => 100;

    public void Request(string id, string body, string? traceParent = null) =>
        waiting.Enqueue(
            new Message
            {
                BodySection = new Data { Binary = Encoding.UTF8.GetBytes(body) },
                Properties = new() { MessageId = id },
                ApplicationProperties = new() { ["Diagnostic-Id"] = traceParent },
            }
        );

    public void Process(MessageContext messageContext)
    {
        Events.Enqueue(messageContext.Message);
        messageContext.Complete();
    }

    public void Process(RequestContext requestContext) =>
        requestContext.Complete(new Message { ApplicationProperties = new() { ["status-code"] = 200 } });

    public Task<ReceiveContext?> GetMessageAsync(ListenerLink link) =>
        Task.FromResult(waiting.TryDequeue(out var message) ? new ReceiveContext(link, message) : null);

    public void DisposeMessage(ReceiveContext receiveContext, DispositionContext dispositionContext)
    {
        var outcome = dispositionContext.DeliveryState switch
        {
            Accepted => "completed",
            Rejected rejected => $"dead: {rejected.Error.Info[new Symbol("DeadLetterReason")]}",
            _ => "abandoned",
        };
        Outcomes.Enqueue($"{receiveContext.Message.Properties.MessageId} {outcome}");
        dispositionContext.Complete();
    }

    public bool CanHandle(EventId id) => id is EventId.SendDelivery or EventId.LinkLocalOpen;

    // The client reads a delivery's tag as its lock's GUID.
    public void Handle(Event protocolEvent)
    {
        if (protocolEvent.Context is IDelivery delivery)
        {
            delivery.Tag = Guid.NewGuid().ToByteArray();
        }
        else if (protocolEvent.Context is Attach attach)
        {
            attach.MaxMessageSize = 256 * 1024;
        }
    }

    // Not IDisposable, since the host disposes of its processors as it closes.
    public async ValueTask DisposeAsync() => await Task.Run(host.Close);

    private static string NameOf(Attach attach) =>
        (attach.Role ? ((Source)attach.Source).Address : ((Target)attach.Target).Address).Split('/')[^1];

    private sealed class AnyoneIsWelcome() : SaslProfile("MSSBCBS")
    {
        protected override ITransport UpgradeTransport(ITransport transport) => transport;

        protected override DescribedList? GetStartCommand(string hostname) => null;

        protected override DescribedList OnCommand(DescribedList command) => new SaslOutcome { Code = SaslCode.Ok };
    }
}
