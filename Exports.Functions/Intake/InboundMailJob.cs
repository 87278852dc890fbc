using Exports.Functions.Access;
using Exports.Functions.Customers;
using Exports.Functions.Jobs;
using Exports.Functions.Mail;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes;
using Exports.Functions.Storage;
using Exports.Quoting.Reading.Orders;

namespace Exports.Functions.Intake;

/// <param name="IsAnswer">Otherwise the quote was started for it.</param>
internal sealed record SortedMail(string QuoteId, bool IsAnswer);

/// <summary>Decides what a stored mail is: an answer to a quote, or a request. What it says never chooses a customer or a recipient.</summary>
internal sealed class InboundMailJob(
    Answers answers,
    JobSubmitter submitter,
    CustomerStore customers,
    RateLimiter limiter,
    RateLimitSettings rate,
    SendGridSettings settings
) : IJobKind
{
    public const string Kind = "mail";
    public const string Owner = Answers.Owner;

    public string Name => Kind;

    public IReadOnlyList<JobStep> Steps => [new("sort", SortAsync)];

    public static async Task<NewJob> ForAsync(byte[] body, string? contentType)
    {
        var mail = new InboundMail(await ParseForm.ReadAsync(body, contentType));
        return new(Kind, contentType ?? "")
        {
            Owner = Owner,
            Upload = body,
            IdempotencyKey = mail.Key,
            IsHeavy = body.Length > 4 * 1024 * 1024,
        };
    }

    public static async Task<ParseForm> FormOfAsync(Job job, JobBlobs blobs) =>
        await ParseForm.ReadAsync(await blobs.ReadAsync(job.Files[Job.Upload]), job.Input.GetString());

    /// <summary>Under the mail's key, so that a crash after it starts no second quote.</summary>
    /// <param name="heldFor">Any reason that is known already.</param>
    public async Task<Job> RequestAsync(ParseForm form, params HoldReason[] heldFor)
    {
        var (mail, mime) = (new InboundMail(form), form.ToMime());
        var customer = mail.IsProven ? await customers.OfContactAsync(mail.Sender!) : null;
        var isOurs = new[] { settings.From, settings.ReplyTo }.Contains(
            mail.Sender ?? "",
            StringComparer.OrdinalIgnoreCase
        );
        List<HoldReason> reasons =
        [
            .. heldFor,
            .. !mail.IsProven ? [HoldReason.UnprovenSender]
            : customer is null ? [HoldReason.UnknownSender]
            : Array.Empty<HoldReason>(),
            .. mail.IsAutomatic || isOurs ? [HoldReason.AutomaticMail] : Array.Empty<HoldReason>(),
        ];
        reasons.AddRange(reasons.Count == 0 && await IsOneTooManyAsync(mail.Sender!) ? [HoldReason.TooManyMails] : []);
        return await submitter.SubmitOnceAsync(
            new(
                QuoteJob.Kind,
                new QuoteInput(null, 1, new ReadHints()) { Mail = new(mail.Sender, mail.Thread, reasons) }
            )
            {
                Owner = Owner,
                Upload = mime,
                Customer = customer,
                MailTo = mail.Sender is null || isOurs ? [] : [mail.Sender],
                IdempotencyKey = Answers.RequestKey(mail.Key),
                IsHeavy = mime.Length > 4 * QuoteRequest.HeavyBytes,
                IsWithheld = reasons.Count > 0,
            }
        );
    }

    private async Task SortAsync(JobRun run)
    {
        var form = await ParseForm.ReadAsync(await run.ReadAsync(Job.Upload), run.Job.Input.GetString());
        run.SetResult(
            await answers.TryFileAsync(form, run.Job) is { } answered
                ? new SortedMail(answered, true)
                : new((await RequestAsync(form)).Id, false)
        );
    }

    private async Task<bool> IsOneTooManyAsync(string sender) =>
        await limiter.IsOverAsync($"{Rows.Hash(sender)}-replies", settings.InboundRepliesPerHour, minutes: 60, default)
        || await limiter.IsOverAsync(Rows.Hash(Owner), rate.PerMinute, minutes: 1, default);
}
