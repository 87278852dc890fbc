using System.Text.Json;
using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.Jobs;

namespace Exports.Functions.Mail;

/// <summary>Takes SendGrid's Event Webhook. Events come twice and out of order, so each only ever raises a mail's status.</summary>
public sealed class MailEvents(SendGridSettings settings, JobStore store, JobLifecycle lifecycle, TimeProvider clock)
{
    public const string JobIdArgument = "jobId";

    [Function(nameof(ReceiveMailEvents)), AllowAnyone]
    public async Task<IResult> ReceiveMailEvents(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/mail/events")] HttpRequest request
    )
    {
        var body = await request.ReadBytesAsync(2 * 1024 * 1024);
        if (
            settings.WebhookPublicKey is not { } key
            || !EventSignature.IsValid(key, request, body, TimeSpan.FromHours(25), clock.GetUtcNow())
        )
        {
            throw new ProblemException(
                403,
                "invalidSignature",
                "The signature does not match SendGrid__WebhookPublicKey."
            );
        }

        await Parallel.ForEachAsync(
            Read(body).GroupBy(news => news.JobId, news => news.Status),
            new ParallelOptions { MaxDegreeOfParallelism = 8 },
            async (news, _) => await RaiseAsync(news.Key, news.Max())
        );
        return Results.NoContent();
    }

    private async Task RaiseAsync(string jobId, EmailStatus status)
    {
        if (
            await store.FindAsync(jobId) is { } found
            && await store.UpdateAsync(found, job =>
                job.Email?.Status < status
                    ? (job with { Email = job.Email with { Status = status } }).Noting(
                        clock.GetUtcNow(),
                        $"mail{status}"
                    )
                    : null
            )
                is { } raised
        )
        {
            await lifecycle.WakeAsync(raised);
            await (raised.Email!.SentFor is { } other ? RaiseAsync(other, status) : Task.CompletedTask);
        }
    }

    // The account's other mail is reported here too, and has no job.
    private static List<(string JobId, EmailStatus Status)> Read(byte[] body)
    {
        try
        {
            return
            [
                .. from entry in JsonElement.Parse(body).EnumerateArray()
                let jobId = entry.TryGetProperty(JobIdArgument, out var id) ? id.ToString() : null
                let status = entry.TryGetProperty("event", out var name) ? StatusAfter(name.ToString()) : null
                where jobId is not null && status is not null
                select (jobId, status.Value),
            ];
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw Problem.Invalid("The body must be a JSON array of events.");
        }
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
