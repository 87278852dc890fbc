using Exports.Functions.Jobs;
using Exports.Quoting.Documents;
using SendGrid.Helpers.Mail;
using SendGridAddress = SendGrid.Helpers.Mail.EmailAddress;

namespace Exports.Functions.Mail;

/// <summary>Turns a job's letter and one of its files into a request to SendGrid.</summary>
internal sealed class MailComposer(SendGridSettings settings, Branding branding, FileLinks links)
{
    public async Task<SendGridRequest> ComposeAsync(JobRun run, Letter letter, string? attach)
    {
        var message = Addressed(run.Job);
        var request = new SendGridRequest(message);
        if (letter.Thread is { } thread)
        {
            message.AddGlobalHeaders(thread.ReplyHeaders());
            letter = letter with { Subject = thread.ReplySubject() ?? letter.Subject };
        }

        if (attach is not null)
        {
            var file = run.Job.Files[attach];
            if (file.Length <= settings.MaxAttachmentBytes)
            {
                request.Attach(file.DownloadName, await run.ReadAsync(attach), JobApi.ContentTypeOf(attach));
            }
            else
            {
                letter = WithLinkTo(letter, run.Job, attach);
            }
        }

        SetContent(message, letter);
        return request;
    }

    private SendGridMessage Addressed(Job job)
    {
        var message = new SendGridMessage
        {
            From = new SendGridAddress(settings.From, branding.SellerName),
            ReplyTo = settings.ReplyTo is null ? null : new SendGridAddress(settings.ReplyTo),
        };
        message.AddTos(job.Email!.To.Select(address => new SendGridAddress(address)).ToList());
        message.AddGlobalCustomArg(MailEvents.JobIdArgument, job.Id);

        // Click tracking would send signed links through SendGrid.
        message.SetClickTracking(enable: false, enableText: false);
        return message;
    }

    private Letter WithLinkTo(Letter letter, Job job, string file)
    {
        var (url, expiresAt) = links.Create(job.Id, file);
        var texts = branding.TextsFor(letter.Language);
        var tooLarge = texts["mail_tooLarge", FormattableString.Invariant($"{expiresAt:yyyy-MM-dd HH:mm}")];
        return letter with
        {
            Paragraphs = [.. letter.Paragraphs, tooLarge],
            Button = new Letter.Link(texts["mail_download", job.Files[file].DownloadName], url),
        };
    }

    private void SetContent(SendGridMessage message, Letter letter)
    {
        if (settings.TemplateId is not null && letter.TemplateData is not null)
        {
            var data = new Dictionary<string, object?>(letter.TemplateData)
            {
                ["subject"] = letter.Subject,
                ["downloadUrl"] = letter.Button?.Url,
            };
            message.SetTemplateId(settings.TemplateId);
            message.SetTemplateData(data);
            return;
        }

        message.Subject = letter.Subject;
        message.PlainTextContent = letter.ToText(branding.SellerName);
        message.HtmlContent = letter.ToHtml(branding.SellerName, branding.AccentColor);
    }
}
