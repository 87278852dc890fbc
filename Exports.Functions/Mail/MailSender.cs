using System.Net;
using Exports.Functions.Jobs;
using Exports.Quoting.Documents;
using SendGrid.Helpers.Mail;

namespace Exports.Functions.Mail;

/// <summary>
/// Sends a job's mail. SendGrid has no idempotency key, so the intent is recorded first. An attempt that finds an intent
/// with no outcome waits for the Event Webhook to settle it, where there is one, and otherwise sends again rather than lose the mail.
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

    /// <summary>A last step for any kind of job. It is left out of jobs that have no recipient.</summary>
    /// <param name="attach">One of the job's files. It goes as a link if it is too large.</param>
    public JobStep StepFor(Func<JobRun, Task<Letter>> write, Func<Job, string>? attach = null) =>
        new(
            Step,
            run => SendOnceAsync(run, write, attach?.Invoke(run.Job)),
            job => job.Email is { Status: not EmailStatus.Held }
        );

    public async Task SendOnceAsync(JobRun run, Func<JobRun, Task<Letter>> write, string? attach = null)
    {
        var email = run.Job.Email!;
        if (email.Status is EmailStatus.Held or >= EmailStatus.Accepted)
        {
            return;
        }

        if (
            email.Status == EmailStatus.Sending
            && settings.WebhookPublicKey is not null
            && email.SendingSince + settings.SettleWindow is { } until
            && until > clock.GetUtcNow()
        )
        {
            throw new JobWaitException(until);
        }

        var message = await ComposeAsync(run, await write(run), attach);
        await run.RecordAsync(job =>
            Unsettled(job, job.Email! with { Status = EmailStatus.Sending, SendingSince = clock.GetUtcNow() })
        );
        if (run.Job.Email!.Status == EmailStatus.Sending)
        {
            await PostAsync(run, message);
        }
    }

    private async Task PostAsync(JobRun run, SendGridRequest message)
    {
        Task RecordNotSent(EmailStatus status) =>
            run.RecordAsync(job => Unsettled(job, job.Email! with { Status = status, SendingSince = null }));
        using var http = clients.CreateClient(nameof(MailSender));
        using var request = message.ToHttp(settings);
        HttpResponseMessage response;
        try
        {
            // Not cancelled by a shutdown: hanging up would leave the outcome unknown.
            response = await http.SendAsync(request, CancellationToken.None);
        }
        catch (Exception error) when (error is HttpRequestException or OperationCanceledException or IOException)
        {
            var neverLeft =
                error is HttpRequestException
                {
                    HttpRequestError: HttpRequestError.ConnectionError
                        or HttpRequestError.NameResolutionError
                        or HttpRequestError.SecureConnectionError
                };
            await (neverLeft ? RecordNotSent(EmailStatus.Pending) : Task.CompletedTask);
            throw new JobFaultException(
                "mailUnavailable",
                CouldNotSend,
                $"SendGrid {(neverLeft ? "could not be reached" : "gave no answer, so the mail may have gone")}: {error.Message}"
            );
        }

        using var _ = response;
        if (response.IsSuccessStatusCode)
        {
            run.RecordWithStep(job => Unsettled(job, job.Email! with { Status = EmailStatus.Accepted }));
            return;
        }

        var passing =
            response.StatusCode
            is HttpStatusCode.TooManyRequests
                or HttpStatusCode.RequestTimeout
                or >= HttpStatusCode.InternalServerError;
        await RecordNotSent(passing ? EmailStatus.Pending : EmailStatus.Refused);
        throw new JobFaultException(
            passing ? "mailUnavailable" : "mailRefused",
            CouldNotSend,
            $"SendGrid answered {(int)response.StatusCode}: {await response.Content.ReadAsStringAsync()}"
        )
        {
            NeedsRepair = !passing,
            RetryAfter = response.Headers.RetryAfter?.Delta,
        };
    }

    private async Task<SendGridRequest> ComposeAsync(JobRun run, Letter letter, string? attach)
    {
        if (settings.ApiKey is null)
        {
            throw new JobFaultException("mailRefused", CouldNotSend, "The setting SendGrid__ApiKey is missing.")
            {
                NeedsRepair = true,
            };
        }

        var message = new SendGridMessage
        {
            From = new(settings.From, branding.SellerName),
            ReplyTo = settings.ReplyTo is null ? null : new(settings.ReplyTo),
        };
        var request = new SendGridRequest(message);
        message.AddTos([.. run.Job.Email!.To.Select(address => new SendGrid.Helpers.Mail.EmailAddress(address))]);
        message.AddGlobalCustomArg(MailEvents.JobIdArgument, run.Job.Id);

        if (letter.Thread is { } thread)
        {
            message.AddGlobalHeaders(thread.ReplyHeaders());
            letter = letter with { Subject = thread.ReplySubject ?? letter.Subject };
        }

        // Click tracking would send signed links through SendGrid.
        message.SetClickTracking(enable: false, enableText: false);
        if (attach is not null && run.Job.Files[attach] is var file && file.Length <= settings.MaxAttachmentBytes)
        {
            request.Attach(file.DownloadName, await run.ReadAsync(attach), JobApi.ContentTypeOf(attach));
        }
        else if (attach is not null)
        {
            var ((url, expiresAt), texts) = (links.Create(run.Job.Id, attach), branding.TextsFor(letter.Language));
            letter = letter with
            {
                Paragraphs =
                [
                    .. letter.Paragraphs,
                    texts["mail_tooLarge", FormattableString.Invariant($"{expiresAt:yyyy-MM-dd HH:mm}")],
                ],
                Button = new(texts["mail_download", run.Job.Files[attach].DownloadName], url),
            };
        }

        if (settings.TemplateId is not null && letter.TemplateData is { } data)
        {
            message.SetTemplateId(settings.TemplateId);
            message.SetTemplateData(
                new Dictionary<string, object?>(data)
                {
                    ["subject"] = letter.Subject,
                    ["downloadUrl"] = letter.Button?.Url,
                }
            );
        }
        else
        {
            (message.Subject, message.PlainTextContent, message.HtmlContent) = (
                letter.Subject,
                letter.ToText(branding.SellerName),
                letter.ToHtml(branding.SellerName, branding.AccentColor)
            );
        }

        return request;
    }

    // An event may have overtaken us, and knows better.
    private static Job Unsettled(Job job, EmailState next) =>
        job.Email!.Status >= EmailStatus.Accepted ? job : job with { Email = next };
}
