using Exports.Functions.Access;
using Exports.Functions.Customers;
using Exports.Functions.Http;
using Exports.Functions.Intake;
using Exports.Functions.Jobs;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes;
using Exports.Quoting;
using Exports.Quoting.Reading.Mails;

namespace Exports.Functions.Desk;

/// <summary>Mails at the desk. A mail's id is that of the quote that it started, or that of an answer in a quote's history.</summary>
internal sealed class MailFunctions(
    JobStore store,
    JobBlobs blobs,
    JobFinder finder,
    JobApi jobs,
    InboundMailJob inbound,
    CustomerStore customers,
    Revisions revisions,
    QuoteLedger ledger
)
{
    private const int LongestText = 100_000;

    [Function(nameof(GetMail)), Allow(Role.Sales)]
    public async Task<IResult> GetMail(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/mails/{id}")] HttpRequest request,
        string id
    )
    {
        var (mail, origin) = await OpenAsync(id);
        var attachments = FilesIn(mail)
            .Select(file => new
            {
                file.Name,
                Size = file.Content.Length,
                file.IsDecoration,
            });
        return Reply.Ok(
            new
            {
                mail.From,
                origin?.Sender,
                mail.Subject,
                Text = Wording.Shorten(TextOf(mail), LongestText),
                Attachments = attachments,
            }
        );
    }

    [Function(nameof(GetMailAttachment)), Allow(Role.Sales)]
    public async Task<IResult> GetMailAttachment(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/mails/{id}/attachments/{place}")]
            HttpRequest request,
        string id,
        string place
    )
    {
        var files = FilesIn((await OpenAsync(id)).Mail);
        var file = (int.TryParse(place, out var number) ? files.ElementAtOrDefault(number - 1) : null)
            ?? throw Problem.NotFound("attachment");
        return Results.File(file.Content, "application/octet-stream", file.Name);
    }

    [Function(nameof(QuoteMail)), Allow(Role.Sales)]
    public async Task<IResult> QuoteMail(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/mails/{id}/quote")] HttpRequest request,
        string id
    )
    {
        var job = await store.FindAsync(id) is { Kind: InboundMailJob.Kind, IsExpired: false } found
            ? found
            : throw Problem.NotFound("mail");
        return jobs.Accepted(
            request,
            await inbound.RequestAsync(await InboundMailJob.FormOfAsync(job, blobs), HoldReason.FromAnswer)
        );
    }

    [Function(nameof(AssignSender)), Allow(Role.Sales)]
    public async Task<IResult> AssignSender(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/quotes/{id}/sender")] HttpRequest request,
        string id
    )
    {
        var job = await finder.GetQuoteAsync(id, request.Caller());
        var name = Customer.CheckedName((await request.ReadJsonAsync()).Only("customer").Text("customer") ?? "");
        if (job.Customer is not null || job.Input.As<QuoteInput>().Mail?.Sender is not { } sender)
        {
            throw Problem.Conflict("noSender", "The quote has a customer already, or came from no address.");
        }

        // A crash between the two leaves the contact, and the request can be repeated.
        var entry = await customers.UpdateAsync(name, known =>
            known with
            {
                Record = (known.Record ?? new(name)).WithContacts([sender]),
            }
        );
        var asTheirs = new RevisionRequest([], null, null, Reprice: true, []) { Customer = entry.Record!.Name };
        return jobs.Accepted(request, await revisions.SubmitAsync(job, asTheirs, request.Caller().Name));
    }

    [Function(nameof(MarkAnswersRead)), Allow(Role.Sales)]
    public async Task<IResult> MarkAnswersRead(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/quotes/{id}/answers/read")] HttpRequest request,
        string id
    )
    {
        await ledger.ChangeAsync(await finder.GetQuoteAsync(id, request.Caller()), (record, job, now) =>
            new(
                record.AnsweredAt is null
                    ? record
                    : (record with { AnsweredAt = null }).Noting(now, "answersRead", job.Id, request.Caller().Name),
                job
            )
        );
        return Results.NoContent();
    }

    private static IEnumerable<MailAttachment> FilesIn(MailFile mail) =>
        mail.Attachments.SelectMany(file => file.Mail is { } inner ? FilesIn(inner) : [file]);

    private static string TextOf(MailFile mail) =>
        string.Join(
            "\n\n",
            mail.Attachments.Select(file => file.Mail)
                .OfType<MailFile>()
                .Select(inner => $"From: {inner.From}\nSubject: {inner.Subject}\n\n{TextOf(inner)}")
                .Prepend(mail.PlainText())
        );

    private async Task<(MailFile Mail, MailOrigin? Origin)> OpenAsync(string id)
    {
        var job = await store.FindAsync(id);
        var first = job?.Kind == QuoteJob.Kind ? await store.FindAsync(QuoteRecord.IdOf(job)) : job;
        return first switch
        {
            { Kind: InboundMailJob.Kind, IsExpired: false } => (
                MailFile.Open((await InboundMailJob.FormOfAsync(first, blobs)).ToMime()),
                null
            ),
            { Kind: QuoteJob.Kind, IsExpired: false }
                when await blobs.ReadAsync(first.Files[Job.Upload]) is var upload && MailFile.Is(upload) => (
                MailFile.Open(upload),
                first.Input.As<QuoteInput>().Mail
            ),
            _ => throw Problem.NotFound("mail"),
        };
    }
}
