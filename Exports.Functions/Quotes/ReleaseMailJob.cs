using Exports.Functions.Jobs;
using Exports.Functions.Mail;

namespace Exports.Functions.Quotes;

/// <summary>Mails a quote that was held. It shares the quote's files, and the quote's job shows how its mail went.</summary>
internal sealed class ReleaseMailJob(MailSender mail, QuoteReview review, JobStore store) : IJobKind
{
    public const string Kind = "quote-mail";

    public string Name => Kind;

    public IReadOnlyList<JobStep> Steps =>
        [mail.StepFor(WriteAsync, attach: _ => QuoteJob.PdfFile), new("report", ReportAsync)];

    public static Job For(Job quote, DateTimeOffset now) =>
        new NewJob(Kind, "").Besides(quote, now) with
        {
            ParentId = quote.Id,
            Email = quote.Email! with { SentFor = quote.Id },
            Files = [.. quote.Files.Where(file => file.Key is QuoteJob.QuoteFile or QuoteJob.PdfFile)],
        };

    private async Task<Letter> WriteAsync(JobRun run) => await review.LetterAsync(run, await QuoteJobAsync(run));

    private async Task ReportAsync(JobRun run) =>
        await store.UpdateAsync(await QuoteJobAsync(run), quote =>
            quote.Email?.Status < run.Job.Email!.Status
                ? quote with
                {
                    Email = quote.Email with { Status = run.Job.Email.Status },
                }
                : null
        );

    private async Task<Job> QuoteJobAsync(JobRun run) =>
        await store.FindAsync(run.Job.ParentId!, run.Cancellation)
        ?? throw new Quoting.InputException("quoteGone", "The quote is no longer kept.");
}
