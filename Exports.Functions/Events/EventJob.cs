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
            await (
                delivery switch
                {
                    { Webhook: not null } => PostAsync(http, delivery, run.Cancellation),
                    { BusSubject: null } => PublishAsync(http, delivery, run.Cancellation),
                    _ => (
                        bus ?? throw Fault(delivery, "It is no longer in the settings.", needsRepair: true)
                    ).SendEventAsync(
                        delivery.EventId,
                        delivery.BusSubject,
                        delivery.CloudEvent,
                        run.Job.TraceParent,
                        run.Job.TraceState,
                        run.Cancellation
                    ),
                }
            );
        }
        catch (Exception error)
            when (!run.Cancellation.IsCancellationRequested
                && (error is HttpRequestException or IOException || Storage.StorageAccount.IsOutage(error))
            )
        {
            throw Fault(delivery, error.Message);
        }
    }

    private async Task PostAsync(HttpClient http, Delivery delivery, CancellationToken cancellation)
    {
        var webhook = receivers.Webhooks.GetValueOrDefault(delivery.Webhook!)
            ?? throw Fault(delivery, "It is no longer in the settings.", needsRepair: true);
        using var request = new HttpRequestMessage(HttpMethod.Post, webhook.Url)
        {
            Content = new StringContent(delivery.CloudEvent, Encoding.UTF8, "application/cloudevents+json"),
        };
        var timestamp = $"{clock.GetUtcNow().ToUnixTimeSeconds()}";
        request.Headers.Add("webhook-id", delivery.EventId);
        request.Headers.Add("webhook-timestamp", timestamp);
        if (webhook.SigningKey() is { } key)
        {
            request.Headers.Add(
                "webhook-signature",
                $"v1,{Convert.ToBase64String(HMACSHA256.HashData(key, Encoding.UTF8.GetBytes($"{delivery.EventId}.{timestamp}.{delivery.CloudEvent}")))}"
            );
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
        var endpoint = receivers.EventGrid.Endpoint
            ?? throw Fault(delivery, "It is no longer in the settings.", needsRepair: true);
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

    private static JobFaultException Fault(
        Delivery delivery,
        string what,
        bool needsRepair = false,
        TimeSpan? retryAfter = null
    ) =>
        new(
            "deliveryFailed",
            "An event could not be delivered.",
            $"{(delivery.Webhook is { } name ? $"Webhook {name}" : delivery.BusSubject is null ? "Event Grid" : "Service Bus")}: {what}"
        )
        {
            NeedsRepair = needsRepair,
            RetryAfter = retryAfter,
        };
}
