using System.Net;
using System.Security.Cryptography;
using System.Text;
using Azure;
using Azure.Core;
using Azure.Core.Pipeline;
using Azure.Messaging;
using Azure.Messaging.EventGrid;
using Exports.Functions.Bus;
using Exports.Functions.Jobs;

namespace Exports.Functions.Events;

/// <summary>Delivers one event, at least once. Retries, dead letters and replay are those of any job.</summary>
public sealed class EventJob(
    EventReceivers receivers,
    IHttpClientFactory clients,
    TokenCredential identity,
    TimeProvider clock,
    ServiceBus? bus = null
) : IJobKind
{
    public const string Kind = "event";

    public string Name => Kind;

    public IReadOnlyList<JobStep> Steps => [new("deliver", DeliverAsync)];

    private async Task DeliverAsync(JobRun run)
    {
        var delivery = run.Input<Delivery>();
        using var http = clients.CreateClient(nameof(EventJob));
        try
        {
            if (delivery.Webhook is not null)
            {
                await PostAsync(http, delivery, run.Cancellation);
            }
            else if (delivery.BusSubject is not null)
            {
                await SendToBusAsync(run, delivery);
            }
            else
            {
                await PublishAsync(http, delivery, run.Cancellation);
            }
        }
        catch (Exception error)
            when (!run.Cancellation.IsCancellationRequested
                && (error is HttpRequestException or IOException || Storage.StorageAccount.IsOutage(error))
            )
        {
            throw Fault(delivery, error.Message);
        }
    }

    private Task SendToBusAsync(JobRun run, Delivery delivery)
    {
        if (bus is null)
        {
            throw ReceiverIsGone(delivery);
        }

        return bus.SendEventAsync(
            delivery.EventId,
            delivery.BusSubject!,
            delivery.CloudEvent,
            run.Job.TraceParent,
            run.Job.TraceState,
            run.Cancellation
        );
    }

    private async Task PostAsync(HttpClient http, Delivery delivery, CancellationToken cancellation)
    {
        var webhook = receivers.Webhooks.GetValueOrDefault(delivery.Webhook!) ?? throw ReceiverIsGone(delivery);
        using var request = new HttpRequestMessage(HttpMethod.Post, webhook.Url)
        {
            Content = new StringContent(delivery.CloudEvent, Encoding.UTF8, "application/cloudevents+json"),
        };
        var timestamp = $"{clock.GetUtcNow().ToUnixTimeSeconds()}";
        request.Headers.Add("webhook-id", delivery.EventId);
        request.Headers.Add("webhook-timestamp", timestamp);
        if (webhook.SigningKey() is { } key)
        {
            var signed = Encoding.UTF8.GetBytes($"{delivery.EventId}.{timestamp}.{delivery.CloudEvent}");
            var signature = Convert.ToBase64String(HMACSHA256.HashData(key, signed));
            request.Headers.Add("webhook-signature", $"v1,{signature}");
        }

        if (webhook.Audience is { } audience)
        {
            request.Headers.Authorization = new(
                "Bearer",
                (await identity.GetTokenAsync(new TokenRequestContext([$"{audience}/.default"]), cancellation)).Token
            );
        }

        using var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
        if (!response.IsSuccessStatusCode)
        {
            throw Fault(
                delivery,
                $"It answered {(int)response.StatusCode}.",
                needsRepair: response.StatusCode == HttpStatusCode.Gone,
                response.Headers.RetryAfter?.Delta
            );
        }
    }

    private async Task PublishAsync(HttpClient http, Delivery delivery, CancellationToken cancellation)
    {
        var endpoint = receivers.EventGrid.Endpoint ?? throw ReceiverIsGone(delivery);
        var options = new EventGridPublisherClientOptions
        {
            Transport = new HttpClientTransport(http),
            Retry = { MaxRetries = 0 },
        };
        var topic = receivers.EventGrid.Key is { } key
            ? new EventGridPublisherClient(endpoint, new AzureKeyCredential(key), options)
            : new EventGridPublisherClient(endpoint, identity, options);
        await topic.SendEventAsync(CloudEvent.Parse(new BinaryData(delivery.CloudEvent)), cancellation);
    }

    private static string ReceiverOf(Delivery delivery)
    {
        if (delivery.Webhook is not null)
        {
            return $"Webhook {delivery.Webhook}";
        }

        return delivery.BusSubject is null ? "Event Grid" : "Service Bus";
    }

    private static JobFaultException ReceiverIsGone(Delivery delivery) =>
        Fault(delivery, "It is no longer in the settings.", needsRepair: true);

    private static JobFaultException Fault(
        Delivery delivery,
        string what,
        bool needsRepair = false,
        TimeSpan? retryAfter = null
    ) =>
        new("deliveryFailed", "An event could not be delivered.", $"{ReceiverOf(delivery)}: {what}")
        {
            NeedsRepair = needsRepair,
            RetryAfter = retryAfter,
        };
}
