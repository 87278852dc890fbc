using Exports.Functions.Jobs;

namespace Exports.Functions.Events;

/// <summary>One event for one receiver.</summary>
/// <param name="Webhook">Null for Event Grid.</param>
/// <param name="CloudEvent">The JSON to send, fixed when the job ended, so that every delivery is the same.</param>
public sealed record Delivery(string? Webhook, string EventId, string CloudEvent);

/// <summary>Gives each receiver a delivery job of its own, so that a slow one holds up nothing else.</summary>
public sealed class JobEvents(EventReceivers receivers, FileLinks links) : IJobFollowUps
{
    public IEnumerable<NewJob> After(Job ended)
    {
        List<string?> targets = [.. receivers.Webhooks.Keys, .. receivers.EventGrid.Endpoint is null ? [] : new string?[] { null }];
        if (targets.Count == 0)
        {
            return [];
        }

        // A replayed job ends again, and that is another event.
        var id = $"{ended.Id}-{ended.Replays}";
        var cloudEvent = Json.Write(
            new
            {
                Specversion = "1.0",
                Id = id,
                Source = links.BaseUrl,
                Type = $"exports.job.{ended.Status.Name()}",
                Subject = $"{ended.Kind}/{ended.Id}",
                Time = ended.EndedAt,
                Datacontenttype = "application/json",
                Traceparent = ended.TraceParent,
                Data = JobView.Of(ended, links),
            }
        );
        return targets.Select(target => new NewJob(EventJob.Kind, new Delivery(target, id, cloudEvent)));
    }
}
