using System.Net;
using Exports.Functions.Jobs;
using Exports.Quoting.Documents;

namespace Exports.Functions.Mail;

/// <summary>
/// Sends a job's mail. SendGrid has no idempotency key, so the intent is recorded first. An attempt that finds an
/// intent with no outcome waits for the Event Webhook to settle it, where there is one, and otherwise sends again
/// rather than lose the mail.
/// </summary>
public sealed class MailSender(
    IHttpClientFactory clients,
    SendGridSettings settings,
    Branding branding,
    FileLinks links,
    TimeProvider clock
)
{
    public const string Step = "email";

    private const string CouldNotSend = "The email could not be sent.";

    private readonly MailComposer composer = new(settings, branding, links);

    /// <summary>A last step for any kind of job. It is left out of jobs that have no recipient.</summary>
    /// <param name="attach">One of the job's files. It goes as a link if it is too large.</param>
    public JobStep StepFor(Func<JobRun, Task<Letter>> write, Func<Job, string>? attach = null) =>
        new(Step, run => SendOnceAsync(run, write, attach?.Invoke(run.Job)), When: HasMailToSend);

    public async Task SendOnceAsync(JobRun run, Func<JobRun, Task<Letter>> write, string? attach = null)
    {
        var email = run.Job.Email!;
        if (email.Status is EmailStatus.Held or >= EmailStatus.Accepted)
        {
            return;
        }

        WaitIfAnEventMayStillCome(email);
        if (settings.ApiKey is null)
        {
            throw Refused("The setting SendGrid__ApiKey is missing.");
        }

        var message = await composer.ComposeAsync(run, await write(run), attach);
        await run.RecordAsync(job => job.WithMailAt(EmailStatus.Sending, clock.GetUtcNow()));
        if (run.Job.Email!.Status == EmailStatus.Sending)
        {
            using var response = await PostAsync(run, message);
            await RecordOutcomeAsync(run, response);
        }
    }

    internal static bool HasMailToSend(Job job) => job.Email is { Status: not EmailStatus.Held };

    private void WaitIfAnEventMayStillCome(EmailState email)
    {
        if (email.Status != EmailStatus.Sending || settings.WebhookPublicKey is null)
        {
            return;
        }

        var until = email.SendingSince + settings.SettleWindow;
        if (until > clock.GetUtcNow())
        {
            throw new JobWaitException(until.Value);
        }
    }

    private async Task<HttpResponseMessage> PostAsync(JobRun run, SendGridRequest message)
    {
        using var http = clients.CreateClient(nameof(MailSender));
        using var request = message.ToHttp(settings);
        try
        {
            // Not cancelled by a shutdown: hanging up would leave the outcome unknown.
            return await http.SendAsync(request, CancellationToken.None);
        }
        catch (HttpRequestException error) when (NeverLeft(error))
        {
            await run.RecordAsync(job => job.WithMailAt(EmailStatus.Pending, sendingSince: null));
            throw Unavailable($"SendGrid could not be reached: {error.Message}");
        }
        catch (Exception error) when (error is HttpRequestException or OperationCanceledException or IOException)
        {
            throw Unavailable($"SendGrid gave no answer, so the mail may have gone: {error.Message}");
        }
    }

    private static async Task RecordOutcomeAsync(JobRun run, HttpResponseMessage response)
    {
        if (response.IsSuccessStatusCode)
        {
            run.RecordWithStep(job => job.WithMailRaisedTo(EmailStatus.Accepted) ?? job);
            return;
        }

        var detail = $"SendGrid answered {(int)response.StatusCode}: {await response.Content.ReadAsStringAsync()}";
        if (MayPass(response.StatusCode))
        {
            await run.RecordAsync(job => job.WithMailAt(EmailStatus.Pending, sendingSince: null));
            throw Unavailable(detail, response.Headers.RetryAfter?.Delta);
        }

        await run.RecordAsync(job => job.WithMailAt(EmailStatus.Refused, sendingSince: null));
        throw Refused(detail);
    }

    private static bool NeverLeft(HttpRequestException error) =>
        error.HttpRequestError
            is HttpRequestError.ConnectionError
                or HttpRequestError.NameResolutionError
                or HttpRequestError.SecureConnectionError;

    private static bool MayPass(HttpStatusCode status) =>
        status
            is HttpStatusCode.TooManyRequests
                or HttpStatusCode.RequestTimeout
                or >= HttpStatusCode.InternalServerError;

    private static JobFaultException Unavailable(string detail, TimeSpan? retryAfter = null) =>
        new("mailUnavailable", CouldNotSend, detail) { RetryAfter = retryAfter };

    private static JobFaultException Refused(string detail) =>
        new("mailRefused", CouldNotSend, detail) { NeedsRepair = true };
}
