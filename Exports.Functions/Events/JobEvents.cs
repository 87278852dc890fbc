using System.Text.Json.Serialization;
using Exports.Functions.Jobs;

namespace Exports.Functions.Events;

/// <summary>One event for one receiver.</summary>
/// <param name="Webhook">Null for Event Grid and Service Bus.</param>
/// <param name="CloudEvent">The JSON to send, fixed when the job ended, so that every delivery is the same.</param>
public sealed record Delivery(string? Webhook, string EventId, string CloudEvent)
{
    /// <summary>The event's type, where it goes to Service Bus.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? BusSubject { get; init; }
}

/// <summary>Gives each receiver a delivery job of its own, so that a slow one holds up nothing else.</summary>
public sealed class JobEvents(EventReceivers receivers, FileLinks links) : IJobFollowUps
{
    // A replayed job ends again, and that is another event.
    public IEnumerable<NewJob> After(Job ended) =>
        Deliveries($"exports.job.{ended.Status.Name()}", $"{ended.Id}-{ended.Replays}", ended, ended.EndedAt, () =>
            JobView.Of(ended, links)
        );

    internal IEnumerable<NewJob> Deliveries(
        string type,
        string id,
        Job subject,
        DateTimeOffset? time,
        Func<object> data
    )
    {
        var targets = TargetsOf(type, id);
        if (targets.Count == 0)
        {
            return [];
        }

        var cloudEvent = Json.Write(
            new
            {
                Specversion = "1.0",
                Id = id,
                Source = links.BaseUrl,
                Type = type,
                Subject = $"{subject.Kind}/{subject.Id}",
                Time = time,
                Datacontenttype = "application/json",
                Traceparent = subject.TraceParent,
                Data = data(),
            }
        );
        return targets.Select(target => new NewJob(EventJob.Kind, target with { CloudEvent = cloudEvent }));
    }

    /// <summary>A delivery, still without its event, for each receiver that wants this type.</summary>
    private List<Delivery> TargetsOf(string type, string eventId)
    {
        var targets = new List<Delivery>();
        foreach (var (name, webhook) in receivers.Webhooks)
        {
            if (EventTypes.Include(webhook.Types, type))
            {
                targets.Add(new Delivery(name, eventId, ""));
            }
        }

        if (receivers.EventGrid.Endpoint is not null && EventTypes.Include(receivers.EventGrid.Types, type))
        {
            targets.Add(new Delivery(Webhook: null, eventId, ""));
        }

        if (EventTypes.Include(receivers.BusTypes ?? "", type))
        {
            targets.Add(new Delivery(Webhook: null, eventId, "") { BusSubject = type });
        }

        return targets;
    }
}
