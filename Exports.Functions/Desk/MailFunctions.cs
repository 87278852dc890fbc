using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.Intake;
using Exports.Functions.Jobs;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes;
using Exports.Quoting;
using Exports.Quoting.Reading.Mails;

namespace Exports.Functions.Desk;

/// <summary>Mails at the desk. A mail's id is that of the quote that it started, or that of a reply in a quote's history.</summary>
internal sealed class MailFunctions(
    JobStore store,
    JobBlobs blobs,
    JobApi jobs,
    InboundMailJob inbound,
    QuoteFinder quotes,
    QuoteLedger ledger
)
{
    private const int MaxTextLength = 100_000;

    [Function(nameof(GetMail)), Allow(Role.Sales)]
    public async Task<IResult> GetMail(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/mails/{id}")] HttpRequest request,
        string id
    )
    {
        var (mail, sender) = await OpenAsync(id);
        var text = Wording.Shorten(TextOf(mail), MaxTextLength);
        var attachments = FilesIn(mail)
            .ConvertAll(file => new AttachmentView(file.Name, file.Content.Length, file.IsDecoration));
        return Reply.Ok(new MailView(mail.From, sender, mail.Subject, text, attachments));
    }

    [Function(nameof(GetMailAttachment)), Allow(Role.Sales)]
    public async Task<IResult> GetMailAttachment(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/mails/{id}/attachments/{place}")]
            HttpRequest request,
        string id,
        string place
    )
    {
        var opened = await OpenAsync(id);
        var files = FilesIn(opened.Mail);
        if (!int.TryParse(place, out var number) || number < 1 || number > files.Count)
        {
            throw Problem.NotFound("attachment");
        }

        var file = files[number - 1];
        return Results.File(file.Content, "application/octet-stream", file.Name);
    }

    [Function(nameof(QuoteMail)), Allow(Role.Sales)]
    public async Task<IResult> QuoteMail(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/mails/{id}/quote")] HttpRequest request,
        string id
    )
    {
        var reply = await store.FindAsync(id);
        if (reply is not { Kind: InboundMailJob.Kind, IsExpired: false })
        {
            throw Problem.NotFound("mail");
        }

        var form = await InboundMailJob.FormOfAsync(reply, blobs);
        return jobs.Accepted(request, await inbound.RequestAsync(form, HoldReason.FromAnswer));
    }

    [Function(nameof(MarkAnswersRead)), Allow(Role.Sales)]
    public async Task<IResult> MarkAnswersRead(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/quotes/{id}/answers/read")] HttpRequest request,
        string id
    )
    {
        var quote = await quotes.GetAsync(id, request.Caller());
        await ledger.UpdateAsync(quote, (record, now) => record.RepliesRead(quote.Id, request.Caller().Name, now));
        return Results.NoContent();
    }

    /// <summary>Those of forwarded mails too.</summary>
    private static List<MailAttachment> FilesIn(MailFile mail)
    {
        List<MailAttachment> files = [];
        foreach (var attachment in mail.Attachments)
        {
            if (attachment.Mail is { } forwarded)
            {
                files.AddRange(FilesIn(forwarded));
            }
            else
            {
                files.Add(attachment);
            }
        }

        return files;
    }

    /// <summary>Followed by that of forwarded mails.</summary>
    private static string TextOf(MailFile mail)
    {
        List<string> parts = [mail.PlainText()];
        foreach (var attachment in mail.Attachments)
        {
            if (attachment.Mail is { } forwarded)
            {
                parts.Add($"From: {forwarded.From}\nSubject: {forwarded.Subject}");
                parts.Add(TextOf(forwarded));
            }
        }

        return string.Join("\n\n", parts);
    }

    private async Task<OpenedMail> OpenAsync(string id)
    {
        var job = await store.FindAsync(id);
        if (job?.Kind == QuoteJob.Kind)
        {
            // A revision's upload is its changes. The mail is the first quote's.
            job = await store.FindAsync(QuoteRecord.IdOf(job));
        }

        if (job is { Kind: InboundMailJob.Kind, IsExpired: false })
        {
            var form = await InboundMailJob.FormOfAsync(job, blobs);
            return new OpenedMail(MailFile.Open(form.ToMime()), Sender: null);
        }

        if (job is { Kind: QuoteJob.Kind, IsExpired: false })
        {
            var upload = await blobs.ReadAsync(job.Files[Job.Upload]);
            if (MailFile.Is(upload))
            {
                return new OpenedMail(MailFile.Open(upload), job.Input.As<QuoteInput>().Mail?.Sender);
            }
        }

        throw Problem.NotFound("mail");
    }

    /// <param name="Sender">The address that a request came from.</param>
    private sealed record OpenedMail(MailFile Mail, string? Sender);

    private sealed record MailView(
        string? From,
        string? Sender,
        string? Subject,
        string Text,
        IReadOnlyList<AttachmentView> Attachments
    );

    private sealed record AttachmentView(string? Name, int Size, bool IsDecoration);
}
