using Exports.Functions.Jobs;
using Exports.Functions.Mail;
using Exports.Functions.QuoteLife;
using Exports.Quoting;

namespace Exports.Functions.Quotes;

/// <summary>Mails a quote that has been released, or is sent again. It shares the files of the quote's own job.</summary>
internal sealed class QuoteMailJob(MailSender mail, QuoteReview review, JobStore store) : IJobKind
{
    public const string Kind = "quote-mail";

    public string Name => Kind;

    public IReadOnlyList<JobStep> Steps => [new(MailSender.Step, SendAsync), new("report", ReportAsync)];

    /// <summary>The change that hands a quote's mail to a new job of this kind.</summary>
    public static QuoteChange Start(SavedQuote quote, IReadOnlyList<string> to, DateTimeOffset now)
    {
        var email = new EmailState(to);
        var files = quote.Job.Files.Where(file => file.Key is QuoteJob.QuoteFile or QuoteJob.PdfFile);
        var sender = new NewJob(Kind, "").ToFollowUpOf(quote.Job, now) with
        {
            ParentId = quote.Id,
            Email = email with { SentFor = quote.Id },
            Files = [.. files],
        };

        var record = quote.Record.WithMail(quote.Id, new QuoteMail(sender.Id, QuoteMailStatus.Pending), now);
        return new QuoteChange(new SavedQuote(record, quote.Job with { Email = email }), sender);
    }

    private async Task SendAsync(JobRun run)
    {
        var quoteJob = await QuoteJobOfAsync(run);
        if (await review.IsStillToBeMailedAsync(run, quoteJob))
        {
            await mail.SendOnceAsync(run, _ => review.WriteLetterAsync(run, quoteJob), attach: QuoteJob.PdfFile);
        }
    }

    // Callers who poll the quote's job see there, too, that its mail has gone.
    private async Task ReportAsync(JobRun run)
    {
        var status = run.Job.Email!.Status;
        if (status >= EmailStatus.Accepted)
        {
            await store.UpdateAsync(await QuoteJobOfAsync(run), job => job.WithMailRaisedTo(status));
        }
    }

    private async Task<Job> QuoteJobOfAsync(JobRun run) =>
        await store.FindAsync(run.Job.ParentId!, run.Cancellation)
        ?? throw new InputException("quoteGone", "The quote is no longer kept.");
}
