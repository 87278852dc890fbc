using System.Text.Json;
using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.Jobs;

namespace Exports.Functions.Mail;

/// <summary>Takes SendGrid's Event Webhook. Events come twice and out of order, so each only ever raises a mail's status.</summary>
public sealed class MailEvents(SendGridSettings settings, JobStore store, JobLifecycle lifecycle, TimeProvider clock)
{
    public const string JobIdArgument = "jobId";

    private const int MaxBodyBytes = 2 * 1024 * 1024;

    // SendGrid tries to deliver an event for a day.
    private static readonly TimeSpan MaxAge = TimeSpan.FromHours(25);

    [Function(nameof(ReceiveMailEvents)), AllowAnyone]
    public async Task<IResult> ReceiveMailEvents(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/mail/events")] HttpRequest request
    )
    {
        var body = await request.ReadBytesAsync(MaxBodyBytes);
        var key = settings.WebhookPublicKey;
        if (key is null || !EventSignature.IsValid(key, request, body, MaxAge, clock.GetUtcNow()))
        {
            const string Message = "The signature does not match SendGrid__WebhookPublicKey.";
            throw new ProblemException(403, "invalidSignature", Message);
        }

        var aFewAtOnce = new ParallelOptions { MaxDegreeOfParallelism = 8 };
        await Parallel.ForEachAsync(StatusesIn(body), aFewAtOnce, async (mail, _) =>
            await RaiseAsync(jobId: mail.Key, status: mail.Value)
        );
        return Results.NoContent();
    }

    private async Task RaiseAsync(string jobId, EmailStatus status)
    {
        if (await store.FindAsync(jobId) is not { } found)
        {
            return;
        }

        var raised = await store.UpdateAsync(found, job =>
            job.WithMailRaisedTo(status)?.WithHistory(clock.GetUtcNow(), $"mail{status}")
        );
        if (raised is null)
        {
            return;
        }

        // The job may be waiting for just this.
        await lifecycle.WakeAsync(raised);
        if (raised.Email!.SentFor is { } otherJobId)
        {
            await RaiseAsync(otherJobId, status);
        }
    }

    /// <summary>The highest status that the events give each job's mail.</summary>
    private static Dictionary<string, EmailStatus> StatusesIn(byte[] body)
    {
        Dictionary<string, EmailStatus> statuses = [];
        try
        {
            foreach (var entry in JsonElement.Parse(body).EnumerateArray())
            {
                // The account's other mail is reported here too, and has no job.
                if (!entry.TryGetProperty(JobIdArgument, out var id) || !entry.TryGetProperty("event", out var name))
                {
                    continue;
                }

                var jobId = id.ToString();
                var status = StatusAfter(name.ToString());
                if (status > statuses.GetValueOrDefault(jobId, EmailStatus.Pending))
                {
                    statuses[jobId] = status.Value;
                }
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw Problem.Invalid("The body must be a JSON array of events.");
        }

        return statuses;
    }

    private static EmailStatus? StatusAfter(string eventName) =>
        eventName switch
        {
            "processed" or "deferred" => EmailStatus.Accepted,
            "delivered" => EmailStatus.Delivered,
            "bounce" or "dropped" => EmailStatus.Bounced,
            _ => null,
        };
}
