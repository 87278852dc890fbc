using Exports.Functions.Access;
using Exports.Functions.Customers;
using Exports.Functions.Jobs;
using Exports.Functions.Mail;
using Exports.Functions.QuoteLife;
using Exports.Functions.Quotes;
using Exports.Functions.Storage;
using Exports.Quoting.Reading.Orders;

namespace Exports.Functions.Intake;

/// <param name="IsAnswer">The mail is a reply to that quote. Otherwise the quote was started for it.</param>
internal sealed record SortedMail(string QuoteId, bool IsAnswer);

/// <summary>
/// Decides what a stored mail is: a reply to a quote, or a request for one. What the mail says never chooses a customer
/// or a recipient; only its sender does.
/// </summary>
internal sealed class InboundMailJob(
    ReplyFiler replies,
    JobSubmitter submitter,
    JobBlobs blobs,
    OwnDomains ownDomains,
    CustomerStore customers,
    RateLimiter limiter,
    RateLimitSettings rateLimit,
    SendGridSettings settings
) : IJobKind
{
    public const string Kind = "mail";
    public const string Owner = MailKeys.Owner;

    private const int HeavyDeliveryBytes = 4 * 1024 * 1024;

    // Much of a mail is encoding, markup and pictures, so it may be larger than an upload before it counts as heavy.
    private const int HeavyRequestBytes = 4 * QuoteRequest.HeavyBytes;

    public string Name => Kind;

    public IReadOnlyList<JobStep> Steps => [new("sort", SortAsync)];

    /// <summary>The job for a delivery. Its upload is the posted form, and its input is the form's content type.</summary>
    public static async Task<NewJob> ForAsync(byte[] body, string? contentType)
    {
        var form = await ParseForm.ReadAsync(body, contentType);
        return new NewJob(Kind, contentType ?? "")
        {
            Owner = Owner,
            Upload = body,
            IdempotencyKey = new InboundMail(form, OwnDomains.None).ContentKey,
            IsHeavy = body.Length > HeavyDeliveryBytes,
        };
    }

    public static async Task<ParseForm> FormOfAsync(Job job, JobBlobs blobs)
    {
        var body = await blobs.ReadAsync(job.Files[Job.Upload]);
        return await ParseForm.ReadAsync(body, job.Input.GetString());
    }

    /// <summary>Starts the mail's quote. Its key comes from the mail, so a repeat after a crash starts no second one.</summary>
    /// <param name="heldFor">Any reason to hold the quote that is known already.</param>
    public async Task<Job> RequestAsync(ParseForm form, params HoldReason[] heldFor)
    {
        var mail = new InboundMail(form, ownDomains);
        var mime = form.ToMime();
        var customer = await FindCustomerAsync(mail);
        var reasons = await FindHoldReasonsAsync(mail, customer, heldFor);
        var input = new QuoteInput(null, 1, new ReadHints()) { Mail = new(mail.Sender, mail.Thread, reasons) };
        var quote = new NewJob(QuoteJob.Kind, input)
        {
            Owner = Owner,
            Upload = mime,
            Customer = customer,
            MailTo = mail.Sender is null ? [] : [mail.Sender],
            IdempotencyKey = MailKeys.OfQuote(mail.Key),
            IsHeavy = mime.Length > HeavyRequestBytes,
            IsWithheld = reasons.Count > 0,
        };
        var job = await submitter.SubmitOnceAsync(quote);
        if (job.Fingerprint == quote.Fingerprint() || await WasStartedByAsync(job, mime))
        {
            return job;
        }

        // Another mail had this Message-ID first. Replies in their thread find that one.
        return await submitter.SubmitOnceAsync(quote with { IdempotencyKey = MailKeys.OfQuote(mail.ContentKey) });
    }

    private async Task<bool> WasStartedByAsync(Job quote, byte[] mime)
    {
        if (quote.IsExpired)
        {
            return false;
        }

        var itsMail = await blobs.ReadAsync(quote.Files[Job.Upload]);
        return MailComparison.SayTheSame(itsMail, mime);
    }

    private async Task SortAsync(JobRun run)
    {
        var body = await run.ReadAsync(Job.Upload);
        var form = await ParseForm.ReadAsync(body, run.Job.Input.GetString());
        var repliedTo = await replies.TryFileAsync(form, run.Job);
        if (repliedTo is not null)
        {
            run.SetResult(new SortedMail(repliedTo, IsAnswer: true));
            return;
        }

        var quote = await RequestAsync(form);
        run.SetResult(new SortedMail(quote.Id, IsAnswer: false));
    }

    private async Task<string?> FindCustomerAsync(InboundMail mail)
    {
        if (!mail.IsProven)
        {
            return null;
        }

        return await customers.OfContactAsync(mail.Sender!);
    }

    private async Task<List<HoldReason>> FindHoldReasonsAsync(InboundMail mail, string? customer, HoldReason[] known)
    {
        var reasons = known.ToList();
        if (!mail.IsProven)
        {
            reasons.Add(HoldReason.UnprovenSender);
        }
        else if (customer is null)
        {
            reasons.Add(HoldReason.UnknownSender);
        }

        if (mail.IsAutomatic || ownDomains.IsAppsAddress(mail.PassedOnBy))
        {
            reasons.Add(HoldReason.AutomaticMail);
        }

        // Only a mail that would get a reply counts against the limits.
        if (reasons.Count == 0 && await ExceedsRateLimitAsync(mail.Sender!))
        {
            reasons.Add(HoldReason.TooManyMails);
        }

        return reasons;
    }

    private async Task<bool> ExceedsRateLimitAsync(string sender)
    {
        var sendersCounter = $"{Rows.Hash(sender)}-replies";
        if (await limiter.IsOverAsync(sendersCounter, settings.InboundRepliesPerHour, minutes: 60, default))
        {
            return true;
        }

        var counterOfAllMail = Rows.Hash(Owner);
        return await limiter.IsOverAsync(counterOfAllMail, rateLimit.PerMinute, minutes: 1, default);
    }
}
